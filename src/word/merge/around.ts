// What becomes of the paragraph that held a slot, once blocks go in its place: the text before the slot
// and the text after it are paragraphs of their own, and a side with no text leaves none.
import { AFTER_FORMATTING } from '../edit/tracked-marks.ts';
import { isContent, WRAPPERS } from '../stories/content.ts';
import { isBlank } from '../stories/places.ts';
import type { Host } from './host.ts';
import {
  descendants,
  find,
  node,
  paragraphProperties,
  removeChildren,
  setChild,
  type XmlNode,
} from './nodes.ts';
import { cloneProperties } from './slots.ts';
import { asDeleted, markOf, revision, trackMark } from './track.ts';

export interface Surroundings {
  host: Host;
  track: boolean;
  /** The host's paragraph, for its attributes and properties. */
  paragraph: XmlNode;
}

export type BlockKind = 'paragraph' | 'table' | 'none';

/** An element of the host, or a node on its way there. */
interface Block {
  name: string;
  children: readonly Block[];
}

const DELETIONS = /^w:(del|moveFrom)$/;
const WITHOUT_WIDTH = /^w:(fldChar|instrText|commentReference)$/;
const MARK_REVISIONS = ['w:ins', 'w:del', 'w:moveFrom', 'w:moveTo'];

function isSpace({ name, text = '' }: XmlNode): boolean {
  return name === 'w:tab' || (name === 'w:t' && isBlank(text));
}

export function hasText(nodes: readonly XmlNode[]): boolean {
  return nodes.filter(isContent).some((next) => {
    if (DELETIONS.test(next.name) || WITHOUT_WIDTH.test(next.name) || isSpace(next)) return false;
    return next.name === 'w:r' || WRAPPERS.has(next.name) ? hasText(next.children) : true;
  });
}

/** What must stay of a side that has no text: markers, the marks of fields and tracked deletions. */
export function residueOf({ host, track }: Surroundings, side: XmlNode[]): XmlNode[] {
  return side.flatMap((next) => {
    if (next.name === 'w:proofErr') return [];
    if (next.name !== 'w:r' || !next.children.filter(isContent).every(isSpace)) return next;
    return track ? asDeleted(host, next) : [];
  });
}

/** The kind of block at one end of `blocks`, looking into content controls. */
export function kindAt(blocks: readonly Block[], end: 0 | -1): BlockKind {
  const block = blocks.filter(isContent).at(end);
  if (!block) return 'none';
  if (block.name === 'w:p') return 'paragraph';
  return block.name === 'w:tbl' ? 'table' : kindAt(block.children, end);
}

/** A paragraph like the host's for the text before a slot. The host's own mark stays with the last text. */
export function headParagraph({ host, track, paragraph }: Surroundings, content: XmlNode[]): XmlNode {
  const properties = find(paragraph, 'w:pPr');
  const copy = properties && cloneProperties(host, properties);
  removeChildren(copy, 'w:sectPr');
  removeChildren(find(copy, 'w:rPr'), ...MARK_REVISIONS);
  const head = node('w:p', {}, [...(copy ? [copy] : []), ...content]);
  if (track) trackMark(host, head, 'w:ins');
  return head;
}

/** Puts the residue from before a slot at the start of `blocks`. Returns what cannot go there. */
export function putInFront({ track }: Surroundings, blocks: XmlNode[], residue: XmlNode[]): XmlNode[] {
  const first = blocks.find(isContent);
  const fits = (next: XmlNode): boolean =>
    !isContent(next) || (first?.name === 'w:p' && !(track && DELETIONS.test(next.name)));
  if (!first) return residue;
  if (first.name === 'w:p') first.children.splice(find(first, 'w:pPr') ? 1 : 0, 0, ...residue.filter(fits));
  else blocks.unshift(...residue.filter(fits));
  return residue.filter((next) => !fits(next));
}

function formattingOf(paragraph: XmlNode): XmlNode[] {
  return find(paragraph, 'w:pPr')?.children.filter(({ name }) => !AFTER_FORMATTING.has(name)) ?? [];
}

/** The source's last paragraph takes over the host's mark, with its section break and its revisions. */
function takeOverMark({ host, track, paragraph }: Surroundings, last: XmlNode): void {
  const section = find(paragraph, 'w:pPr', 'w:sectPr');
  if (section) setChild(paragraphProperties(last), section, (name) => name === 'w:pPrChange');
  if (!track) return;
  const mark = markOf(last);
  removeChildren(mark, ...MARK_REVISIONS);
  mark.children.unshift(...descendants(markOf(paragraph), ...MARK_REVISIONS));
  const old = formattingOf(paragraph);
  if (old.length + formattingOf(last).length === 0) return;
  const change =
    find(paragraph, 'w:pPr', 'w:pPrChange') ?? revision(host, 'w:pPrChange', [node('w:pPr', {}, old)]);
  setChild(paragraphProperties(last), change, () => false);
}

/** Ends `blocks` with what is left of the host's paragraph. `before` and `after` are its neighbours. */
export function putTail(
  surroundings: Surroundings,
  blocks: XmlNode[],
  tail: XmlNode[],
  { before, after }: { before: BlockKind; after: BlockKind },
): void {
  const { host, track, paragraph } = surroundings;
  const keep = (content: XmlNode[]): void => {
    paragraph.children = [...paragraph.children.filter(({ name }) => name === 'w:pPr'), ...content];
    blocks.push(paragraph);
  };
  if (hasText(tail)) return keep(tail);
  const residue = residueOf(surroundings, tail);
  const last = blocks.findLast(isContent);
  const ending = last ? kindAt(blocks, -1) : before;
  const isNeeded =
    after === 'none' ||
    (after === 'table' && ending === 'table') ||
    find(paragraph, 'w:pPr', 'w:sectPr') !== undefined ||
    residue.some((next) => isContent(next) && !(track && DELETIONS.test(next.name)));
  const canTakeOver = last?.name === 'w:p' && !find(last, 'w:pPr', 'w:sectPr');
  if (canTakeOver && (isNeeded || !track || after === 'table')) {
    last.children.push(...residue);
    takeOverMark(surroundings, last);
  } else if (isNeeded || track) {
    keep(residue);
    if (!isNeeded) trackMark(host, paragraph, 'w:del');
  } else {
    blocks.push(...residue);
  }
}
