// Styles are matched by name, since ids differ between languages. The host's win; missing ones are copied.
import { documentPart } from '../package/open.ts';
import { stylesOf } from '../styles.ts';
import type { XmlElement } from '../xml/parse.ts';
import { attribute, isTrue, valueOf } from '../xml/read.ts';
import { append } from './draft.ts';
import { perHost, sharedDraft } from './host.ts';
import { copyOf, find, node, removeChildren, setChild, valueNode, wordNames } from './nodes.ts';
import { freshName } from './taken.ts';
import type { Transfer } from './transfer.ts';

export const STYLE_REFERENCES = new Set(wordNames('pStyle rStyle tblStyle basedOn next link'));

interface KnownStyle {
  id: string;
  type: string;
}

const typeOf = (style: XmlElement): string => attribute(style, 'w:type') ?? 'paragraph';

/** Without the aliases that may follow a comma. */
export function styleName(style: XmlElement): string {
  return (valueOf(style, 'w:name') ?? attribute(style, 'w:styleId') ?? '').split(',')[0].trim();
}

/** By name in lower case. Of two with one name the last counts, as in Word. Defaults are also under `,type`. */
const knownStyles = perHost((host) => {
  const known = new Map<string, KnownStyle>();
  for (const [id, style] of stylesOf(host.file)) {
    const type = typeOf(style);
    known.set(styleName(style).toLowerCase(), { id, type });
    if (isTrue(attribute(style, 'w:default'))) known.set(`,${type}`, { id, type });
  }
  return known;
});

/** Whether this transfer brought the style in, rather than finding it there. */
export function wasCopied({ ids }: Transfer, sourceId: string): boolean {
  return ids.has(`copied ${sourceId}`);
}

function copyStyle(transfer: Transfer, style: XmlElement, sourceId: string, name: string): string {
  const { host, source, ids } = transfer;
  const id = freshName(host.taken, 'style', sourceId);
  knownStyles(host).set(name.toLowerCase(), { id, type: typeOf(style) });
  ids.set(`style ${sourceId}`, id).set(`copied ${sourceId}`, id);
  const copy = copyOf(style);
  Object.assign(copy.attributes, { 'w:styleId': id, 'w:default': undefined });
  if (name !== styleName(style) || !find(copy, 'w:name'))
    setChild(copy, valueNode('w:name', name), () => true);
  const draft = sharedDraft(host, 'styles');
  const from = documentPart(source, 'styles');
  if (from) transfer.adopt(node('', {}, [copy]), from, draft);
  // The two halves of a linked style point at each other, and the host's half points elsewhere.
  if (!wasCopied(transfer, valueOf(style, 'w:link') ?? '')) removeChildren(copy, 'w:link');
  append(draft, copy);
  return id;
}

/** The host's id for a style of the source, or undefined if neither defines it. */
export function adoptStyle(transfer: Transfer, sourceId: string): string | undefined {
  const { host, source, ids } = transfer;
  if (ids.has(`style ${sourceId}`)) return ids.get(`style ${sourceId}`);
  const style = stylesOf(source).get(sourceId);
  if (!style) return stylesOf(host.file).has(sourceId) ? sourceId : undefined;
  const known = knownStyles(host);
  const type = typeOf(style);
  let name = styleName(style);
  // Word allows a name only once, whatever the type.
  while ((known.get(name.toLowerCase())?.type ?? type) !== type) name += ` (${type})`;
  const isDefault = isTrue(attribute(style, 'w:default'));
  const match = known.get(name.toLowerCase()) ?? (isDefault ? known.get(`,${type}`) : undefined);
  ids.set(`style ${sourceId}`, match?.id);
  return match?.id ?? copyStyle(transfer, style, sourceId, name);
}
