// Tells a paragraph that is blank from one that only looks it.
import { hasOwnDeletedMark, isOwnRevision } from '../word/edit/revisions.ts';
import type { Package } from '../word/package/parts.ts';
import { isBlank } from '../word/stories/places.ts';
import { bookmarkName, isRangeMarker, rangesIn } from '../word/stories/ranges.ts';
import type { Paragraph, Piece, Story } from '../word/stories/types.ts';
import { paragraphProperty, runProperty } from '../word/styles.ts';
import type { XmlElement } from '../word/xml/parse.ts';
import { attribute, child, findAll, isOn, valueOf } from '../word/xml/read.ts';

export interface BlankContext {
  file: Package;
  story: Story;
  /** When edits are tracked, those that cleancopy has already tracked count as made. */
  track: boolean;
}

/** `anchor` is blank but for one end of a bookmark or another range: it stays, and is no text. */
export type Blankness = 'blank' | 'anchor' | 'content';

const REVISIONS = ['w:ins', 'w:del', 'w:moveFrom', 'w:moveTo', 'w:pPrChange', 'w:rPrChange'];
const NO_BORDER = new Set(['nil', 'none']);
const NO_FILL = /^(auto|ffffff)$/i;

export function isSettled({ track }: BlankContext, revision: XmlElement): boolean {
  return track && isOwnRevision(revision);
}

export function mergesWithNext({ track }: BlankContext, { element }: Paragraph): boolean {
  return track && hasOwnDeletedMark(element);
}

function hasVisibleFormatting(file: Package, paragraph: XmlElement): boolean {
  const property = (...path: string[]): XmlElement | undefined => paragraphProperty(file, paragraph, ...path);
  const shading = property('w:shd');
  const isShaded =
    !NO_FILL.test(attribute(shading, 'w:fill') ?? 'auto') || !/^(clear|nil)$/.test(valueOf(shading) ?? 'nil');
  return (
    isShaded ||
    (valueOf(property('w:numPr', 'w:numId')) ?? '0') !== '0' ||
    isOn(property('w:pageBreakBefore')) ||
    property('w:framePr') !== undefined ||
    (property('w:pBdr')?.children.some((side) => !NO_BORDER.has(valueOf(side) ?? 'nil')) ?? false)
  );
}

/** Underlined spaces and tabs with a leader are lines to write or sign on. */
export function drawsLine(
  { file }: BlankContext,
  paragraph: Paragraph,
  { element, start, end }: Piece,
): boolean {
  if (start === end) return false;
  const underline = runProperty(file, element.parent, 'w:u');
  if (underline && valueOf(underline) !== 'none') return true;
  const stops =
    element.name === 'w:tab' ? paragraphProperty(file, paragraph.element, 'w:tabs')?.children : [element];
  return stops?.some((stop) => (attribute(stop, 'w:leader') ?? 'none') !== 'none') ?? false;
}

/** Word drops `_GoBack` wherever the author last typed: it marks nothing. */
function isLastEditMarker({ story }: BlankContext, marker: XmlElement): boolean {
  if (!marker.name.startsWith('w:bookmark')) return false;
  if (marker.name === 'w:bookmarkStart') return attribute(marker, 'w:name') === '_GoBack';
  const range = rangesIn(story.root).find((candidate) => bookmarkName(candidate) === '_GoBack');
  return range?.closing === marker;
}

/** A link or control that goes once cleancopy's tracked deletions are accepted. */
function isSettledAway(context: BlankContext, element: XmlElement): boolean {
  const { name, children } = element;
  if (!context.track || name === 'w:fldSimple') return false;
  if (name.startsWith('w:customXmlDelRange')) return name.endsWith('End') || isSettled(context, element);
  const deletions = name === 'w:sdt' ? findAll(element, 'w:customXmlDelRangeStart') : children;
  return deletions.some((deletion) => isSettled(context, deletion));
}

export function blanknessOf(context: BlankContext, paragraph: Paragraph): Blankness {
  const { element, text, pieces } = paragraph;
  if (element.children.length === 0) return 'blank';
  if (!isBlank(text)) return 'content';
  const isSpace = (piece: Piece): boolean =>
    piece.kind === 'deleted'
      ? isSettled(context, piece.element)
      : (piece.kind === 'text' || piece.kind === 'character') && !drawsLine(context, paragraph, piece);
  if (!pieces.every(isSpace)) return 'content';
  if (mergesWithNext(context, paragraph)) return 'blank';
  if (child(element, 'w:pPr', 'w:sectPr') || hasVisibleFormatting(context.file, element)) return 'content';
  if (!findAll(element, ...REVISIONS).every((revision) => isSettled(context, revision))) return 'content';
  // A line break with `clear` moves the text below a floating picture.
  if (pieces.some((piece) => (attribute(piece.element, 'w:clear') ?? 'none') !== 'none')) return 'content';

  const others = element.children.filter(
    (next) => !/^w:(pPr|r|proofErr|ins|del)$/.test(next.name) && !isSettledAway(context, next),
  );
  if (!others.every(isRangeMarker)) return 'content';
  return others.every((marker) => isLastEditMarker(context, marker)) ? 'blank' : 'anchor';
}
