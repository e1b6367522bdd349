// Writes text-showing operators back with glyphs removed, moved and added. New text stays at its place in
// the stream, so it has the old text's colour, clip, layer and tag, and is read in the same order.
import { invert, type Matrix, multiply } from '../pdf/content/geometry.ts';
import { resourceDict } from '../pdf/content/resources.ts';
import { shownItems } from '../pdf/content/shown-items.ts';
import type { TextRun } from '../pdf/content/types.ts';
import { type ContentEdit, replaceSpan } from '../pdf/edit/content-edit.ts';
import { addResource, referenceTo, type Rewriter } from '../pdf/edit/rewriter.ts';
import { writeName, writeNumber, writeNumbers } from '../pdf/edit/syntax.ts';
import { closeEmptiedClips } from '../pdf/edit/text-clip.ts';
import { writeSpacing } from '../pdf/edit/text-gap.ts';
import type { SetText } from './fonts/typeface.ts';

/** A distance in the page's user space. */
export type Offset = readonly [x: number, y: number];

interface NewText extends SetText {
  /** From the place of the glyph that it is drawn with. */
  offset: Offset;
  /** Of the old text's size. */
  scale: number;
}

/** All by glyph index. */
export interface TextEdits {
  removed: Set<number>;
  moved: Map<number, Offset>;
  added: Map<number, NewText[]>;
}

const STILL: Offset = [0, 0];

/** The text matrix for a pen that has gone `advance` TJ units along the run, and then by `offset`. */
function placeAt({ textMatrix, matrix, state }: TextRun, advance: number, [dx, dy]: Offset): string {
  const [a, b, c, d] = invert(matrix) ?? [0, 0, 0, 0];
  const along = (-advance / 1000) * state.fontSize;
  const [x, y] = state.font.vertical ? [0, along] : [along * state.horizontalScale, 0];
  const shift: Matrix = [1, 0, 0, 1, x + dx * a + dy * c, y + dx * b + dy * d];
  return `${writeNumbers(multiply(shift, textMatrix), 8)} Tm`;
}

function ownFontName(rewriter: Rewriter, { state, source }: TextRun): string {
  const { dict } = state.font;
  // A form may show text in a font that was chosen outside it, by a name that means another inside.
  if (!dict || resourceDict(source, 'Font', state.fontName) === dict) return writeName(state.fontName);
  return addResource(rewriter, source, 'Font', referenceTo(dict));
}

function drawNew(rewriter: Rewriter, run: TextRun, advance: number, text: NewText): string {
  const { state, source } = run;
  const own = ownFontName(rewriter, run);
  const font = text.face.ref ? addResource(rewriter, source, 'Font', text.face.ref) : own;
  const size = state.fontSize * text.scale;
  return [
    `${font} ${writeNumber(size)} Tf ${writeSpacing(0, text.letterSpacing * size)}`,
    `${placeAt(run, advance, text.offset)} ${text.operand}TJ`,
    `${own} ${writeNumber(state.fontSize, 10)} Tf ${writeSpacing(state.wordSpacing, state.charSpacing)}`,
  ].join('\n');
}

function rewriteRun(
  rewriter: Rewriter,
  edit: ContentEdit,
  run: TextRun,
  { removed, moved, added }: TextEdits,
): string {
  const parts = run.operator === '"' ? [writeSpacing(run.state.wordSpacing, run.state.charSpacing)] : [];
  let advance = 0;
  let open: { place: string; offset: Offset; array: string } | undefined;
  const close = (): void => {
    if (open) parts.push(`${open.place} [${open.array.replaceAll('><', '')}]TJ`);
    open = undefined;
  };
  for (const item of shownItems(edit.content, run)) {
    if (typeof item === 'number') {
      if (open) open.array += ` ${writeNumber(item, 10)} `;
      advance += item;
      continue;
    }
    const offset = moved.get(item.glyph) ?? STILL;
    const isRemoved = removed.has(item.glyph);
    if (isRemoved || open?.offset[0] !== offset[0] || open.offset[1] !== offset[1]) close();
    for (const text of added.get(item.glyph) ?? []) parts.push(drawNew(rewriter, run, advance, text));
    if (!isRemoved)
      (open ??= { place: placeAt(run, advance, offset), offset, array: '' }).array += `<${item.hex}>`;
    advance += item.displacement;
  }
  close();
  return [...parts, `${writeNumbers(run.lineMatrix, 10)} Tm`].join('\n');
}

export function rewriteRuns(rewriter: Rewriter, edit: ContentEdit, edits: TextEdits): void {
  const { runs, glyphs } = edit.content;
  const changed = new Set([...edits.removed, ...edits.moved.keys()].map((glyph) => glyphs.run[glyph]));
  runs.forEach((run, index) => {
    // A rewritten run leaves the pen at the start of its line, so one that carried on from it needs placing.
    const carriesOn =
      changed.has(index - 1) && run.textMatrix.some((value, at) => value !== run.lineMatrix[at]);
    if (carriesOn) changed.add(index);
    if (changed.has(index)) replaceSpan(edit, run, rewriteRun(rewriter, edit, run, edits));
  });
  closeEmptiedClips(edit, (glyph) => edits.removed.has(glyph) && !edits.added.get(glyph)?.length);
}
