// Tiling patterns under a mark. Some producers draw a picture, or a whole page, as one tile.
import type { PDFRef, PDFStream } from 'pdf-lib';
import { groupBy } from '../../core/groups.ts';
import {
  boundsOf,
  type Box,
  IDENTITY,
  intersectBoxes,
  invert,
  type Matrix,
  multiply,
  transformBox,
} from '../../pdf/content/geometry.ts';
import { glyphsOf, runBox } from '../../pdf/content/glyphs.ts';
import { readOperations } from '../../pdf/content/lexer.ts';
import { cornersOf, hasArea } from '../../pdf/content/region.ts';
import { listWith } from '../../pdf/content/resources.ts';
import type { Content, Drawn, ImagePlacement, Operand, Source } from '../../pdf/content/types.ts';
import { matrixAt, newStream, numberAt, rectangleAt, setAt, streamAt } from '../../pdf/document/index.ts';
import { type ContentEdit, replaceSpan } from '../../pdf/edit/content-edit.ts';
import { copiesOf, type Rewriter } from '../../pdf/edit/rewriter.ts';
import { writeOperand } from '../../pdf/edit/syntax.ts';
import { isStencil } from '../../pdf/images/colour-space.ts';
import { paintedBox } from './remove-art.ts';
import { showsOnlyWithin, type Zone } from './zones.ts';

/** All that is painted with one pattern that one stream chooses. */
interface PatternUse {
  source: Source;
  name: string;
  pattern: PDFStream;
  box: Box;
  zones: Zone[];
  isAllCovered: boolean;
}

/** One thing's fill or stroke, where that is a pattern. */
interface Painting {
  drawn: Drawn;
  paint: 'fill' | 'stroke';
  box: Box;
  /** Letters and lines show too little of a pattern to count as showing it. */
  isThin: boolean;
  /** For letters: whether they are all removed. */
  isGone?: boolean;
}

/** By text rendering mode. */
const FILLS_LETTERS = [0, 2, 4, 6];
const STROKES_LETTERS = [1, 2, 5, 6];

function takesFill(image: ImagePlacement): boolean {
  return image.kind === 'xobject'
    ? isStencil(image.stream)
    : (image.dict.get('IM') ?? image.dict.get('ImageMask')) === true;
}

export function hasPattern({ state }: Drawn): boolean {
  return state.fill.pattern !== undefined || state.stroke.pattern !== undefined;
}

function paintingsIn(content: Content, removed: ReadonlySet<number>): Painting[] {
  const paintings: Painting[] = [];
  const add = (painting: Painting): void => {
    if (painting.drawn.state[painting.paint].pattern !== undefined) paintings.push(painting);
  };
  for (const drawn of content.images.filter(hasPattern)) {
    if (takesFill(drawn)) add({ drawn, paint: 'fill', box: drawn.box, isThin: false });
  }
  for (const drawn of content.paths.filter(hasPattern)) {
    if (drawn.filled) add({ drawn, paint: 'fill', box: drawn.box, isThin: false });
    if (drawn.stroked) add({ drawn, paint: 'stroke', box: paintedBox(drawn), isThin: true });
  }
  for (const drawn of content.runs.filter(hasPattern)) {
    const glyphs = glyphsOf(drawn);
    if (glyphs.length === 0) continue;
    const isGone = glyphs.every((glyph) => removed.has(glyph));
    const letters = { drawn, box: runBox(content, drawn), isThin: true, isGone };
    if (FILLS_LETTERS.includes(drawn.state.renderMode)) add({ ...letters, paint: 'fill' });
    if (STROKES_LETTERS.includes(drawn.state.renderMode)) add({ ...letters, paint: 'stroke' });
  }
  return paintings;
}

/** The stream that chose the paint, which a form inherits. */
function chooserOf({ drawn: { source, state }, paint }: Painting): Source {
  while (source.invocation?.state[paint] === state[paint]) source = source.invocation.source;
  return source;
}

/** `removed` are the glyphs that go. */
export function patternUsesUnder(
  content: Content,
  covered: Map<Drawn, Zone[]>,
  removed: ReadonlySet<number>,
): PatternUse[] {
  const isCovered = ({ drawn, box, isGone }: Painting): boolean =>
    isGone ??
    covered.get(drawn)?.some((zone) => showsOnlyWithin(zone, cornersOf(box), drawn.state.clip)) ??
    false;
  const byName = groupBy(paintingsIn(content, removed), ({ drawn, paint }) => drawn.state[paint].pattern);

  return [...byName].flatMap(([name = '', paintings]) => {
    const isAllCovered = paintings.every(isCovered);
    return [...groupBy(paintings, chooserOf)].flatMap(([source, own]) => {
      const pattern = streamAt(listWith(source, 'Pattern', name), name);
      const zones = [...new Set(own.flatMap(({ drawn }) => covered.get(drawn) ?? []))];
      if (!pattern || zones.length === 0) return [];
      const showing = own.filter(({ drawn, isThin }) => !isThin || covered.has(drawn));
      const box = boundsOf(showing.flatMap(({ box, drawn }) => intersectBoxes(box, drawn.state.clip ?? box)));
      // What runs off the page shows no second tile.
      const onPage = intersectBoxes(box, content.box);
      return [{ source, name, pattern, box: hasArea(onPage) ? onPage : box, zones, isAllCovered }];
    });
  });
}

/** The part of a tile, at most, that a shape may reach into the next one without repeating the pattern. */
const TILE_OVERLAP = 0.02;

/**
 * The shift, in the space of the stream that uses it, from the pattern's cell to the one tile that
 * shows. A pattern that repeats has none: what it shows under a mark it also shows beside it.
 */
export function shiftToOnlyTile({ pattern, source, box }: PatternUse): Matrix | undefined {
  const matrix = matrixAt(pattern, 'Matrix') ?? IDENTITY;
  const [fromPage, cell] = [invert(multiply(matrix, source.matrix)), rectangleAt(pattern, 'BBox')];
  if (!fromPage || !cell) return undefined;
  const painted = transformBox(fromPage, box);
  const [x, y] = ['XStep', 'YStep'].map((key, axis) => {
    const step = Math.abs(numberAt(pattern, key) || Infinity);
    const slack = TILE_OVERLAP * (cell[axis + 2] - cell[axis]);
    const first = Math.ceil((painted[axis] + slack - cell[axis + 2]) / step);
    const last = Math.floor((painted[axis + 2] - slack - cell[axis]) / step);
    return first === last ? first && first * step : undefined;
  });
  if (x === undefined || y === undefined) return undefined;
  return [1, 0, 0, 1, x * matrix[0] + y * matrix[2], x * matrix[1] + y * matrix[3]];
}

/** A pattern that draws nothing, for operators that go on naming one. */
export function blankPattern(rewriter: Rewriter, pattern: PDFStream): PDFRef {
  const { context } = rewriter.pdf;
  const blank = newStream(context, new Uint8Array(), pattern.dict);
  setAt(blank, 'Resources', context.obj({}));
  copiesOf(rewriter, pattern);
  return context.register(blank);
}

/** Makes the stream paint with other patterns wherever it chose these. Their new names are operands. */
export function switchPatterns(
  edit: ContentEdit,
  source: Source,
  newNames: ReadonlyMap<Operand, string>,
): void {
  for (const { operator, operands, start, end } of readOperations(source.bytes)) {
    const newName = (operator === 'scn' || operator === 'SCN') && newNames.get(operands[operands.length - 1]);
    if (!newName) continue;
    replaceSpan(
      edit,
      { source, start, end },
      [...operands.slice(0, -1).map(writeOperand), newName, operator].join(' '),
    );
  }
}
