// Whether what a source holds fits on the host's pages.
import { descendants, find, type XmlNode } from './nodes.ts';

const EMU_PER_TWIP = 635;
/** In twentieths of a point. A table's cell margins may reach this far beyond the text. */
const OVERHANG = 300;

function twips(holder: XmlNode | undefined, key: string, usual = 0): number {
  const value = holder?.attributes[key];
  return value === undefined ? usual : parseFloat(value) * (value.endsWith('pt') ? 20 : 1);
}

export function isLandscape(section: XmlNode): boolean {
  const size = find(section, 'w:pgSz');
  return twips(size, 'w:w') > twips(size, 'w:h');
}

function textWidth(section: XmlNode): number {
  const margins = find(section, 'w:pgMar');
  return (
    twips(find(section, 'w:pgSz'), 'w:w', 12240) -
    twips(margins, 'w:left', 1440) -
    twips(margins, 'w:right', 1440)
  );
}

function widthOf(block: XmlNode): number {
  if (block.name === 'wp:extent') return twips(block, 'cx') / EMU_PER_TWIP;
  return find(block, 'w:tblGrid')?.children.reduce((sum, column) => sum + twips(column, 'w:w'), 0) ?? 0;
}

/** A table or picture that was made for a turned page needs it. On a like page, only one that would be cut off. */
export function needsOwnPaper(body: XmlNode, own: XmlNode, host: XmlNode): boolean {
  if (textWidth(own) <= textWidth(host)) return false;
  const isTurned = isLandscape(own) !== isLandscape(host);
  const room = textWidth(host) + (isTurned ? OVERHANG : twips(find(host, 'w:pgMar'), 'w:right', 1440));
  const shrinks = (block: XmlNode): boolean =>
    !isTurned && find(block, 'w:tblPr', 'w:tblW')?.attributes['w:type'] === 'pct';
  return descendants(body, 'w:tbl', 'wp:extent').some((block) => widthOf(block) > room && !shrinks(block));
}
