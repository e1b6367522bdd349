// Tiling patterns under a mark. Some producers draw a picture, or a whole page, as one tile.
import type { PDFRef, PDFStream } from 'pdf-lib';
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
import type { Content, Drawn, Path, Source } from '../content/types.ts';
import { dictAt, newStream, numberAt, numbersAt, rectangleAt, setAt, streamAt } from '../document/index.ts';
import { type ContentEdit, replaceSpan } from '../edit/content-edit.ts';
import { copiesOf, type Rewriter } from '../edit/rewriter.ts';
import { writeOperand } from '../edit/syntax.ts';
import { showsOnlyWithin, type Zone } from './zones.ts';

/** All that one stream fills with one pattern. */
interface PatternUse {
  source: Source;
  name: string;
  pattern: PDFStream;
  box: Box;
  zones: Zone[];
  isAllCovered: boolean;
}

function describeUse(content: Content, first: Path, name: string, covered: Map<Drawn, Zone[]>): PatternUse[] {
  const { source } = first;
  const pattern = streamAt(dictAt(source.resources, 'Pattern'), name);
  if (!pattern) return [];
  const usesIt = ({ state }: Drawn): boolean => state.fill.pattern === name;
  const shapes = content.paths.filter((path) => path.filled && usesIt(path));
  const own = shapes.filter((path) => path.source === source);
  const isCovered = (path: Path): boolean =>
    covered.get(path)?.some((zone) => showsOnlyWithin(zone, cornersOf(path.box), path.state.clip)) ?? false;
  const box = boundsOf(own.flatMap(({ box, state }) => intersectBoxes(box, state.clip ?? box)));
  const zones = [...new Set(own.flatMap((path) => covered.get(path) ?? []))];
  const isAllCovered = shapes.every(isCovered) && !content.runs.some(usesIt) && !content.images.some(usesIt);
  return [{ source, name, pattern, box, zones, isAllCovered }];
}

export function patternUsesUnder(content: Content, covered: Map<Drawn, Zone[]>): PatternUse[] {
  const seen = new Map<Source, Set<string>>();
  return content.paths.flatMap((path) => {
    const name = path.state.fill.pattern;
    if (name === undefined || !path.filled || !covered.has(path) || seen.get(path.source)?.has(name))
      return [];
    seen.set(path.source, (seen.get(path.source) ?? new Set<string>()).add(name));
    return describeUse(content, path, name, covered);
  });
}

/** The part of a tile, at most, that a shape may reach into the next one without repeating the pattern. */
const TILE_OVERLAP = 0.02;

/**
 * The shift, in the space of the stream that uses it, from the pattern's cell to the one tile that
 * shows. A pattern that repeats has none: what it shows under a mark it also shows beside it.
 */
export function shiftToOnlyTile({ pattern, source, box }: PatternUse): Matrix | undefined {
  const numbers = numbersAt(pattern, 'Matrix');
  const matrix = numbers?.length === 6 ? (numbers as unknown as Matrix) : IDENTITY;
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

/** Makes the stream fill with another pattern wherever it chose this one. */
export function switchPattern(edit: ContentEdit, { source, name }: PatternUse, replacement: string): void {
  for (const { operator, operands, start, end } of readOperations(source.bytes)) {
    if (operator !== 'scn' || operands.at(-1) !== name) continue;
    replaceSpan(
      edit,
      { source, start, end },
      [...operands.slice(0, -1).map(writeOperand), replacement, 'scn'].join(' '),
    );
  }
}
