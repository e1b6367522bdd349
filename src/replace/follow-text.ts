// Underlines, highlights and links keep to the words that they belong to when a line is set anew.
import { memoized } from '../core/memo.ts';
import { band, indexBy } from '../pdf/content/box-index.ts';
import { type Box, invert, type Matrix, multiply, transformBox } from '../pdf/content/geometry.ts';
import { deleteAt, dictsAt, nameAt, type PdfPage, rectangleAt, setAt } from '../pdf/document/index.ts';
import { replacePath, writePath } from '../pdf/edit/replace-path.ts';
import { writeNumbers } from '../pdf/edit/syntax.ts';
import type { PageFilling } from './filling.ts';
import type { Line, View } from './lines.ts';

/** Takes what lies on the line to where its words now are, in user space. Nothing, if it is not of the line. */
function stretchFor(
  { turn }: View,
  line: Line,
  box: Box,
  newPlace: (x: number) => number,
): Matrix | undefined {
  const [left, bottom, right, top] = transformBox(turn, box);
  const { start, end, baseline, size } = line;
  const slack = 0.35 * size;
  const isOfLine =
    left > start - slack &&
    right < end + slack &&
    bottom > baseline - 0.45 * size &&
    top < baseline + 1.2 * size;
  const back = invert(turn);
  if (!isOfLine || !back) return undefined;
  const scale = right - left > slack ? Math.max(newPlace(right) - newPlace(left), 0.01) / (right - left) : 1;
  return multiply(multiply(turn, [scale, 0, 0, 1, newPlace(left) - left * scale, 0]), back);
}

const pathsOf = memoized(({ content, turn }: View) =>
  indexBy(content.paths, ({ box }) => transformBox(turn, box)),
);

/** Links move only along their line, so the heights at which they are indexed stay true. */
const linksOf = memoized((page: PdfPage) =>
  memoized(({ turn }: View) =>
    indexBy(
      dictsAt(page.dict, 'Annots').filter((annotation) => nameAt(annotation, 'Subtype') === 'Link'),
      (link) => transformBox(turn, rectangleAt(link, 'Rect') ?? [0, 0, 0, 0]),
    ),
  ),
);

/** `newPlace` maps a place along the old line to the same place in the new. */
export function followText(
  { edit, page }: PageFilling,
  view: View,
  line: Line,
  newPlace: (x: number) => number,
): void {
  const row = band(line.baseline - line.size, line.baseline + 2 * line.size);
  for (const path of pathsOf(view)(row)) {
    const stretch = path.clip ? undefined : stretchFor(view, line, path.box, newPlace);
    const toOwnSpace = stretch && invert(path.state.ctm);
    if (!stretch || !toOwnSpace) continue;
    const matrix = multiply(multiply(path.state.ctm, stretch), toOwnSpace);
    replacePath(edit, path, `q ${writeNumbers(matrix)} cm ${writePath(path)} Q`);
  }
  for (const link of linksOf(page)(view)(row)) {
    const box = rectangleAt(link, 'Rect');
    const stretch = box && stretchFor(view, line, box, newPlace);
    if (!box || !stretch) continue;
    setAt(link, 'Rect', link.context.obj([...transformBox(stretch, box)]));
    deleteAt(link, 'QuadPoints');
  }
}
