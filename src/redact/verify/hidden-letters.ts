// Finds the letters of a page, and of its annotations, that paint hides.
import type { PDFDict } from 'pdf-lib';
import { indexBoxes } from '../../pdf/content/box-index.ts';
import { areaOf, boundsOf, type Box, centreOf, transformBox } from '../../pdf/content/geometry.ts';
import { glyphBox, glyphMatrix } from '../../pdf/content/glyphs.ts';
import type { ContentReader } from '../../pdf/content/reader.ts';
import { boxesMeet } from '../../pdf/content/region.ts';
import type { Content, TextRun } from '../../pdf/content/types.ts';
import { dictsAt } from '../../pdf/document/index.ts';
import { heightOf } from '../../pdf/fonts/extent.ts';
import { paintOfAnnotation } from '../../pdf/paint/annotations.ts';
import { type Brush, type Coat, coatsOf, holdsPoint } from '../../pdf/paint/coats.ts';
import { colourOfPaint } from '../../pdf/paint/colours.ts';
import { transparencyOf } from '../../pdf/paint/transparency.ts';
import { typedBlocksOf } from '../../pdf/paint/typed-blocks.ts';
import { type Hiding, type Layer, type Letter, looksAlike, whatHides } from './letter-cover.ts';

export interface HiddenLetter extends Hiding {
  box: Box;
  /** Its place among all the letters and digits that are drawn. */
  index: number;
  startsWord: boolean;
  endsWord: boolean;
}

const LETTER = /[\p{L}\p{N}\ufffd]/u;
/** More than a page may draw, so that an annotation's things all come after those before it. */
const ORDERS_PER_SHEET = 2 ** 22;
/** A run may be long enough to pass thousands of covers. */
const GLYPHS_AT_ONCE = 24;
/** As a part of the font's ascent: between the height of small letters and that of capitals. */
const BODY = 0.75;
/** In points. Smaller print may vanish under a table's rule by chance. */
const LEAST_HEIGHT = 3.5;
const [STROKED, INVISIBLE, CLIPPING] = [1, 3, 4];

const isLetter = ({ glyphs }: Content, glyph: number): boolean => LETTER.test(glyphs.char[glyph]?.text ?? '');

function inkOf(run: TextRun): Letter['ink'] {
  const { state, source } = run;
  const mode = state.renderMode % CLIPPING;
  const [paint, own] = mode === STROKED ? [state.stroke, state.strokeAlpha] : [state.fill, state.fillAlpha];
  const { alpha, blend } = transparencyOf(run, own);
  if (mode === INVISIBLE || (mode === 0 && alpha === 0)) return 'none';
  return (mode <= STROKED && blend === 'normal' && colourOfPaint(paint, source)) || 'unknown';
}

function bodyOf(content: Content, glyph: number): Box {
  const { font } = content.runs[content.glyphs.run[glyph]].state;
  const { width } = content.glyphs.char[glyph];
  const box = font.vertical
    ? glyphBox(content, glyph)
    : transformBox(glyphMatrix(content, glyph), [0, 0, width, BODY * heightOf(font)]);
  if (Math.max(box[2] - box[0], box[3] - box[1]) >= LEAST_HEIGHT) return box;
  const [, middle] = centreOf(box);
  return [box[0], middle - LEAST_HEIGHT / 2, box[2], middle + LEAST_HEIGHT / 2];
}

/** Some scanners store a page as strips. */
function isScan({ kind, box }: Coat, page: Box): boolean {
  const spans = (axis: number): boolean => box[axis + 2] - box[axis] > 0.9 * (page[axis + 2] - page[axis]);
  return kind === 'picture' && (spans(0) || spans(1) || areaOf(box) > areaOf(page) / 2);
}

/** Nothing, if they plainly hide no letter: most paint near text is a background in another colour. */
async function layersOf(coats: Coat[], order: number, ink: Letter['ink'], page: Box): Promise<Layer[]> {
  function mayHide(coat: Coat): boolean {
    if (coat.order > order || ink === 'none') return true;
    if (ink === 'unknown') return false;
    return coat.colour ? looksAlike(coat.colour, ink) : coat.kind !== 'flat' && !isScan(coat, page);
  }
  const layers: Layer[] = [];
  for (const coat of coats.some(mayHide) ? coats : []) {
    const isOver = coat.order > order;
    // A backdrop is not worth decoding for text that is printed on it.
    const isBackdrop = isScan(coat, page) && !isOver && ink !== 'none';
    const unread: Brush = () => ({ alpha: 1, colour: undefined, piece: { kind: 'picture', box: coat.box } });
    layers.push({
      coat,
      isOver,
      isScan: isScan(coat, page),
      brush: isBackdrop ? unread : await coat.brush(),
    });
  }
  return layers;
}

/** Stretches of the letters and digits of one run. */
function* stretchesOf(content: Content): Generator<[TextRun, number[]]> {
  const blocks = typedBlocksOf(content);
  for (const run of content.runs) {
    let letters: number[] = [];
    for (let glyph = run.firstGlyph; glyph < run.endGlyph; glyph++) {
      if (isLetter(content, glyph) && !blocks.has(glyph)) letters.push(glyph);
      if (letters.length === 0 || (letters.length < GLYPHS_AT_ONCE && glyph < run.endGlyph - 1)) continue;
      yield [run, letters];
      letters = [];
    }
  }
}

function hidingOf(
  content: Content,
  glyph: number,
  ink: Letter['ink'],
  layers: Layer[],
): (Hiding & { box: Box }) | undefined {
  const box = bodyOf(content, glyph);
  const own = layers.filter(({ coat }) => boxesMeet(coat.box, box));
  const hiding = own.length > 0 ? whatHides({ box, ink }, own) : undefined;
  // What overflows a text box is cut off, whatever lies there.
  const { clip = box } = content.runs[content.glyphs.run[glyph]].state;
  return hiding && holdsPoint(clip, ...centreOf(box)) ? { box, ...hiding } : undefined;
}

/** The same for the same letter at about the same place. A number, since there may be millions. */
function placeKey({ glyphs: { char, x, y } }: Content, glyph: number): number {
  return (
    (Math.round(x[glyph]) * 2 ** 21 + Math.round(y[glyph])) * 2 ** 10 +
    (char[glyph].text.charCodeAt(0) % 2 ** 10)
  );
}

export async function findHiddenLetters(
  reader: ContentReader,
  content: Content,
  page: PDFDict,
): Promise<HiddenLetter[]> {
  const annotations = dictsAt(page, 'Annots').flatMap(
    (annotation) => paintOfAnnotation(reader, annotation) ?? [],
  );
  const sheets = [content, ...annotations];
  const coats = sheets.flatMap((sheet, index) =>
    coatsOf({ reader, context: page.context }, sheet).map((coat) => ({
      ...coat,
      order: index * ORDERS_PER_SHEET + coat.order,
    })),
  );
  if (coats.length === 0) return [];
  const coatsAt = indexBoxes(coats.sort((one, other) => one.order - other.order));
  const hidden = new Map<number, HiddenLetter>();
  let count = 0;
  for (const [position, sheet] of sheets.entries()) {
    for (const [run, glyphs] of stretchesOf(sheet)) {
      // Such letters are a window on what is painted next.
      if (run.state.renderMode === CLIPPING + INVISIBLE) continue;
      const ink = inkOf(run);
      const near = coatsAt(
        boundsOf([glyphs[0], glyphs[glyphs.length - 1]].flatMap((glyph) => bodyOf(sheet, glyph))),
      );
      const layers =
        near.length > 0
          ? await layersOf(near, position * ORDERS_PER_SHEET + run.order, ink, content.box)
          : [];
      for (const glyph of glyphs) {
        const index = count++;
        if (layers.length === 0 && hidden.size === 0) continue;
        const hiding = layers.length > 0 ? hidingOf(sheet, glyph, ink, layers) : undefined;
        // Flattening transparency draws a letter, a box, and the same letter again.
        const key = placeKey(sheet, glyph);
        if (hiding)
          hidden.set(key, {
            index,
            startsWord: !isLetter(sheet, glyph - 1),
            endsWord: !isLetter(sheet, glyph + 1),
            ...hiding,
          });
        else if (ink !== 'none') hidden.delete(key);
      }
    }
  }
  return [...hidden.values()].sort((one, other) => one.index - other.index);
}
