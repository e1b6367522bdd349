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
} from '../content/geometry.ts';
import { readOperations } from '../content/lexer.ts';
import { cornersOf } from '../content/region.ts';
import { listWith } from '../content/resources.ts';
import type { Content, Drawn, ImagePlacement, Operand, Path, Source } from '../content/types.ts';
import { matrixAt, newStream, numberAt, rectangleAt, setAt, streamAt } from '../document/index.ts';
import { type ContentEdit, replaceSpan } from '../edit/content-edit.ts';
import { copiesOf, type Rewriter } from '../edit/rewriter.ts';
import { writeOperand } from '../edit/syntax.ts';
import { isStencil } from '../images/colour-space.ts';
import { showsOnlyWithin, type Zone } from './zones.ts';

/** All that is filled with one pattern that one stream chooses. */
interface PatternUse {
  source: Source;
  name: string;
  pattern: PDFStream;
  box: Box;
  zones: Zone[];
  isAllCovered: boolean;
}

type Shape = Path | ImagePlacement;

function takesFill(shape: Shape): boolean {
  if ('filled' in shape) return shape.filled;
  return shape.kind === 'xobject'
    ? isStencil(shape.stream)
    : (shape.dict.get('IM') ?? shape.dict.get('ImageMask')) === true;
}

/** The stream that chose the fill, which a form inherits. */
function chooserOf({ source, state }: Shape): Source {
  while (source.invocation?.state.fill === state.fill) source = source.invocation.source;
  return source;
}

export function patternUsesUnder(content: Content, covered: Map<Drawn, Zone[]>): PatternUse[] {
  const patternOf = ({ state }: Drawn): string | undefined => state.fill.pattern;
  const filled = [...content.paths, ...content.images].filter(
    (shape) => patternOf(shape) !== undefined && takesFill(shape),
  );
  if (filled.length === 0) return [];
  const usedByText = new Set(content.runs.map(patternOf));
  const isCovered = (shape: Shape): boolean =>
    covered.get(shape)?.some((zone) => showsOnlyWithin(zone, cornersOf(shape.box), shape.state.clip)) ??
    false;

  return [...groupBy(filled, patternOf)].flatMap(([name = '', shapes]) => {
    const isAllCovered = shapes.every(isCovered) && !usedByText.has(name);
    return [...groupBy(shapes, chooserOf)].flatMap(([source, own]) => {
      const pattern = streamAt(listWith(source, 'Pattern', name), name);
      const zones = [...new Set(own.flatMap((shape) => covered.get(shape) ?? []))];
      const box = boundsOf(own.flatMap(({ box, state }) => intersectBoxes(box, state.clip ?? box)));
      return pattern && zones.length > 0 ? [{ source, name, pattern, box, zones, isAllCovered }] : [];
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

/** Makes the stream fill with other patterns wherever it chose these. Their new names are operands. */
export function switchPatterns(
  edit: ContentEdit,
  source: Source,
  newNames: ReadonlyMap<Operand, string>,
): void {
  for (const { operator, operands, start, end } of readOperations(source.bytes)) {
    const newName = operator === 'scn' && newNames.get(operands[operands.length - 1]);
    if (!newName) continue;
    replaceSpan(
      edit,
      { source, start, end },
      [...operands.slice(0, -1).map(writeOperand), newName, 'scn'].join(' '),
    );
  }
}
