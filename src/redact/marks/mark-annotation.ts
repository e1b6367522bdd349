// Redact annotations (ISO 32000-2, 12.5.6.23), read and written.
import { type PDFDict, type PDFObject, PDFRef } from 'pdf-lib';
import { latin1Bytes } from '../../core/bytes.ts';
import { LABEL_ALIGNMENTS } from '../../core/choices.ts';
import { badInput } from '../../core/errors.ts';
import { boundsOf, IDENTITY, transformBox } from '../../pdf/content/geometry.ts';
import { readOperations } from '../../pdf/content/lexer.ts';
import { hasArea } from '../../pdf/content/region.ts';
import {
  arrayAt,
  booleanAt,
  bytesAt,
  deleteAt,
  dictAt,
  dictsAt,
  matrixAt,
  name,
  nameAt,
  newStream,
  numberAt,
  numbersAt,
  type PdfPage,
  rawAt,
  rectangleAt,
  resolve,
  setAt,
  streamAt,
  textAt,
  textString,
} from '../../pdf/document/index.ts';
import { writeNumber } from '../../pdf/edit/syntax.ts';
import { contrastTo, writeFill } from '../pdf/colour.ts';
import type { Look } from '../pdf/look.ts';
import { type Stamp, uprightQuad, writeQuad } from '../pdf/overlay.ts';

const PRINTABLE = 4;
const OUTLINE = [1, 0, 0];
const COLOUR_LENGTHS = new Set([1, 3, 4]);

export function marksOn(page: PdfPage): PDFDict[] {
  return dictsAt(page.dict, 'Annots').filter((annotation) => nameAt(annotation, 'Subtype') === 'Redact');
}

/** Most writers put the corners in reading order. The standard goes around the quad instead. */
function inReadingOrder(quad: number[]): number[] {
  const [x0, y0, x1, y1, x2, y2, x3, y3] = quad;
  const goesAround = (x1 - x0) * (x3 - x2) + (y1 - y0) * (y3 - y2) < 0;
  return goesAround ? [x3, y3, x2, y2, x0, y0, x1, y1] : quad;
}

export function coversAnything(quad: number[]): boolean {
  return hasArea(boundsOf(quad));
}

export function quadsOfMark(mark: PDFDict, page: PdfPage): number[][] {
  const points = numbersAt(mark, 'QuadPoints') ?? [];
  const count = points.length % 8 === 0 ? points.length / 8 : 0;
  const quads = Array.from({ length: count }, (_, at) => inReadingOrder(points.slice(8 * at, 8 * at + 8)));
  // Some writers fill QuadPoints with zeros when the rectangle says it all.
  if (quads.some(coversAnything)) return quads;
  const rect = rectangleAt(mark, 'Rect');
  if (rect) return [uprightQuad(rect, page.rotate)];
  if (quads.length > 0) return quads;
  throw badInput(
    'damaged-mark',
    `A mark on page ${page.number} does not say where it is. Delete it and mark the place again.`,
  );
}

export function lookOfMark(mark: PDFDict): Look {
  const fill = numbersAt(mark, 'IC') ?? [];
  const look: Look = {
    fill: COLOUR_LENGTHS.has(fill.length) ? fill : [],
    label: textAt(mark, 'OverlayText') ?? '',
    repeat: booleanAt(mark, 'Repeat') ?? false,
    align: LABEL_ALIGNMENTS[numberAt(mark, 'Q') ?? 0] ?? 'left',
  };
  for (const { operator, operands } of readOperations(bytesAt(mark, 'DA') ?? new Uint8Array())) {
    const numbers = operands.filter((operand) => typeof operand === 'number');
    if (operator === 'Tf' && numbers[0] > 0) look.labelSize = numbers[0];
    if (/^(g|rg|k)$/.test(operator) && COLOUR_LENGTHS.has(numbers.length)) look.labelColour = numbers;
  }
  return look;
}

/** The mark's own overlay, which is drawn from the lower left corner of its rectangle. */
export function stampOfMark(mark: PDFDict, page: PdfPage): Stamp | undefined {
  const [stream, stored] = [streamAt(mark, 'RO'), rawAt(mark, 'RO')];
  if (!stream) return undefined;
  const [left, bottom] = rectangleAt(mark, 'Rect') ?? boundsOf(quadsOfMark(mark, page).flat());
  setAt(stream, 'Subtype', name('Form'));
  // Acrobat's forms have their box in page coordinates, with or without a matrix that undoes that.
  const box = transformBox(
    matrixAt(stream, 'Matrix') ?? IDENTITY,
    rectangleAt(stream, 'BBox') ?? [0, 0, 0, 0],
  );
  const isPlaced = Math.hypot(box[0] - left, box[1] - bottom) < Math.hypot(box[0], box[1]);
  const form = stored instanceof PDFRef ? stored : mark.context.register(stream);
  return { form, matrix: isPlaced ? IDENTITY : [1, 0, 0, 1, left, bottom] };
}

export function setMarkQuads(mark: PDFDict, quads: readonly (readonly number[])[]): void {
  const { context } = mark;
  const points = quads.flat().map((value) => Number(value.toFixed(3)));
  const [left, bottom, right, top] = boundsOf(points);
  const rect = [left - 1, bottom - 1, right + 1, top + 1];
  const outline = latin1Bytes(`${OUTLINE.join(' ')} RG 1 w\n${quads.map(writeQuad).join('\n')}\nS`);
  const form = newStream(context, outline, context.obj({ Type: 'XObject', Subtype: 'Form', BBox: rect }));
  setAt(mark, 'Rect', context.obj(rect));
  setAt(mark, 'QuadPoints', context.obj(points));
  setAt(mark, 'AP', context.obj({ N: context.register(form) }));
  deleteAt(mark, 'RO');
}

export function setMarkLook(mark: PDFDict, look: Look): void {
  const { context } = mark;
  deleteAt(mark, 'IC', 'OverlayText', 'Repeat', 'RO');
  if (look.fill.length > 0)
    setAt(mark, 'IC', context.obj(look.fill.map((value) => Number(value.toFixed(4)))));
  if (look.label) setAt(mark, 'OverlayText', textString(look.label));
  if (look.repeat) setAt(mark, 'Repeat', context.obj(true));
  setAt(mark, 'Q', context.obj(LABEL_ALIGNMENTS.indexOf(look.align)));
  const colour = writeFill(look.labelColour ?? contrastTo(look.fill));
  setAt(mark, 'DA', textString(`${colour} /Helv ${writeNumber(look.labelSize ?? 0)} Tf`));
}

/** The list is replaced, not changed, because pages may share one. */
function setAnnotations(page: PdfPage, change: (stored: PDFObject[]) => PDFObject[]): void {
  const annotations = change(arrayAt(page.dict, 'Annots')?.asArray() ?? []);
  if (annotations.length > 0) setAt(page.dict, 'Annots', page.dict.context.obj(annotations));
  else deleteAt(page.dict, 'Annots');
}

/** A mark never quotes what it covers: that would be one more copy to remove. */
export function addMarks(
  page: PdfPage,
  marks: readonly { id: string; quads: (readonly number[])[]; look: Look }[],
): void {
  if (marks.length === 0) return;
  const { context } = page.dict;
  const added = marks.map(({ id, quads, look }) => {
    const entries = { Type: 'Annot', Subtype: 'Redact', F: PRINTABLE, C: OUTLINE, P: page.ref };
    const mark = context.obj({ ...entries, NM: textString(id) });
    setMarkQuads(mark, quads);
    setMarkLook(mark, look);
    return context.register(mark);
  });
  setAnnotations(page, (stored) => [...stored, ...added]);
}

/** Takes marks off the page, with their pop-up windows and the replies to them. */
export function removeMarks(page: PdfPage, marks: readonly PDFDict[]): void {
  if (marks.length === 0) return;
  const gone = new Set<PDFObject | undefined>(marks);
  const annotations = dictsAt(page.dict, 'Annots');
  for (let size = 0; size < gone.size;) {
    size = gone.size;
    for (const annotation of annotations) {
      const owner = dictAt(annotation, 'IRT') ?? dictAt(annotation, 'Parent');
      if (owner && gone.has(owner) && nameAt(annotation, 'Subtype') !== 'Redact') gone.add(annotation);
    }
  }
  setAnnotations(page, (stored) => stored.filter((item) => !gone.has(resolve(page.dict.context, item))));
}
