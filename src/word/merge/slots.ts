// A slot is an empty `w:t` with a number, left in a paragraph where content is to go.
// Text cannot be replaced by an element, so a slot may also be spelled out as characters.
import { isContent } from '../stories/content.ts';
import type { Host } from './host.ts';
import { clone, descendants, find, node, prune, type XmlNode } from './nodes.ts';
import { freshId } from './taken.ts';

/** Noncharacters: Unicode keeps them for a program's own use, so no text has them. */
const [OPEN, CLOSE] = ['\ufdd0', '\ufdd1'];
const SPELLED_OUT = new RegExp(`${OPEN}(\\d+)${CLOSE}`);
const SLOT = 'slot';

export function slotText(index: number): string {
  return `${OPEN}${index}${CLOSE}`;
}

export function slotXml(index: number): string {
  return `<w:t ${SLOT}="${slotText(index)}"/>`;
}

export function hasSlot(xml: string): boolean {
  return SPELLED_OUT.test(xml);
}

export function slotNumber(slot: XmlNode): number {
  return Number(SPELLED_OUT.exec(slot.attributes[SLOT] ?? '')?.[1]);
}

function withSlotsApart(next: XmlNode): XmlNode[] {
  if (next.name !== 'w:t' || !hasSlot(next.text ?? '')) return [next];
  return (next.text ?? '').split(SPELLED_OUT).flatMap((piece, index) => {
    if (index % 2 === 1) return node('w:t', { [SLOT]: slotText(Number(piece)) });
    return piece === '' ? [] : node('w:t', { 'xml:space': 'preserve' }, [], piece);
  });
}

/** The paragraph's slots in order, each now an element of its own. */
export function slotsIn(paragraph: XmlNode): XmlNode[] {
  for (const run of descendants(paragraph, 'w:r')) run.children = run.children.flatMap(withSlotsApart);
  return descendants(paragraph, 'w:t').filter(({ attributes }) => attributes[SLOT] !== undefined);
}

/** The nodes from `root` down to the parent of `target`. */
export function pathTo(root: XmlNode, target: XmlNode): XmlNode[] {
  if (root.children.includes(target)) return [root];
  for (const next of root.children) {
    const path = pathTo(next, target);
    if (path.length > 0) return [root, ...path];
  }
  return [];
}

const isProperties = ({ name }: XmlNode): boolean => name.endsWith('Pr');

/** A copy of properties may not repeat the id of a revision in them. */
export function cloneProperties(host: Host, properties: XmlNode): XmlNode {
  const copy = clone(properties);
  prune(copy, ({ attributes }) => {
    if (attributes['w:author'] !== undefined) attributes['w:id'] = freshId(host.taken, 'annotation');
  });
  return copy;
}

/** Wraps each side again, unless it has nothing in it. A control or a field is not made twice. */
function rewrap(host: Host, wrapper: XmlNode, before: XmlNode[], after: XmlNode[]): XmlNode[][] {
  const properties = wrapper.children.filter(isProperties);
  const [hasBefore, hasAfter] = [before, after].map((side) => side.some(isContent));
  const around = (side: XmlNode[]): XmlNode => ({ ...wrapper, children: [...properties, ...side] });
  if (!hasBefore || !hasAfter)
    return [hasBefore ? [around(before)] : before, hasAfter ? [around(after)] : after];
  if (/^w:(sdt|sdtContent|fldSimple)$/.test(wrapper.name)) return [[around(before)], after];
  const attributes = { ...wrapper.attributes };
  if (attributes['w:id'] !== undefined) attributes['w:id'] = freshId(host.taken, 'annotation');
  const copies = properties.map((next) => cloneProperties(host, next));
  return [[around(before)], [{ ...wrapper, attributes, children: [...copies, ...after] }]];
}

/** What `path[0]` holds before the slot and after it, without its own properties. */
export function splitAt(host: Host, [parent, ...below]: XmlNode[], slot: XmlNode): [XmlNode[], XmlNode[]] {
  const content = parent.children.filter((next) => !isProperties(next));
  const at = content.indexOf(below[0] ?? slot);
  const [before, after] = below.length > 0 ? rewrap(host, below[0], ...splitAt(host, below, slot)) : [[], []];
  return [
    [...content.slice(0, at), ...before],
    [...after, ...content.slice(at + 1)],
  ];
}

/** Puts the content of one paragraph in the slot's place, inside as many of the slot's wrappers as allow it. */
export function fillInline(host: Host, paragraph: XmlNode, slot: XmlNode, content: XmlNode[]): void {
  const path = pathTo(paragraph, slot);
  const hasLink = descendants(node('', {}, content), 'w:hyperlink').length > 0;
  const isPlain = (next: XmlNode): boolean => /^w:(r|ins)$/.test(next.name) || !isContent(next);
  const mustLeave = (wrapper: XmlNode): boolean =>
    /^w:(r|ins|moveTo)$/.test(wrapper.name) ||
    (wrapper.name === 'w:hyperlink' && hasLink) ||
    (find(wrapper, 'w:sdtPr', 'w:text') !== undefined && !content.every(isPlain));
  const from = path.slice(path.findIndex(mustLeave) - 1);
  const [before, after] = splitAt(host, from, slot);
  from[0].children = [...from[0].children.filter(isProperties), ...before, ...content, ...after];
}
