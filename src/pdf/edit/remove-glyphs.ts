import { invert, transformPoint } from '../content/geometry.ts';
import { shownItems } from '../content/shown-items.ts';
import type { Content, Source, TextRun } from '../content/types.ts';
import { type ContentEdit, editedBytes, newEdit, replaceSpan } from './content-edit.ts';
import { writeNumber, writeNumbers } from './syntax.ts';
import { closeEmptiedClips } from './text-clip.ts';
import { clearGap, writeSpacing } from './text-gap.ts';

/** The TJ number that takes the pen from the start of its line to where the run begins. */
function offsetInLine({ lineMatrix, textMatrix, state }: TextRun): number {
  const inverse = invert(lineMatrix);
  if (!inverse) return 0;
  const [x, y] = transformPoint(inverse, textMatrix[4], textMatrix[5]);
  const offset = (-1000 * (state.font.vertical ? y : x / state.horizontalScale)) / state.fontSize;
  return Number.isFinite(offset) ? offset : 0;
}

/** The run as a TJ with one number for each gap, and none for a gap at its end. */
function showKept(content: Content, run: TextRun, removed: ReadonlySet<number>, offset: number): string {
  let [array, shift] = ['', offset];
  for (const item of shownItems(content, run)) {
    if (typeof item === 'number') shift += item;
    else if (removed.has(item.glyph)) shift += item.displacement;
    else {
      const number = writeNumber(shift, 4);
      if (number !== '0') array += `${array && '>'}${number}<`;
      array = (array || '<') + item.hex;
      shift = 0;
    }
  }
  const last = shift === 0 || removed.has(run.endGlyph - 1) ? '' : writeNumber(shift, 4);
  return `[${array}>${last}]TJ`;
}

function rewriteRun(edit: ContentEdit, run: TextRun, removed: ReadonlySet<number>, placed: boolean): void {
  const parts: string[] = [];
  if (run.operator === '"') parts.push(writeSpacing(run.state.wordSpacing, run.state.charSpacing));
  if (!placed) parts.push(`${writeNumbers(run.lineMatrix, 10)} Tm`);
  else if (run.operator === "'" || run.operator === '"') parts.push('T*');
  parts.push(showKept(edit.content, run, removed, placed ? 0 : offsetInLine(run)));
  replaceSpan(edit, run, parts.join(' '));
}

function removeFromSource(
  edit: ContentEdit,
  runs: TextRun[],
  removed: ReadonlySet<number>,
  losses: Map<TextRun, number>,
): void {
  const [{ source }] = runs;
  let keptUpTo = 0;
  let removedUpTo: number | undefined;
  const closeGap = (end: number): boolean =>
    removedUpTo === undefined || clearGap(edit, { source, start: keptUpTo, end }, removedUpTo);

  for (const run of runs) {
    if (losses.get(run) === run.endGlyph - run.firstGlyph) {
      removedUpTo = run.end;
      continue;
    }
    const placed = closeGap(run.start);
    const onlyNeedsLine = !losses.has(run) && /^T/.test(run.operator) && !placed && offsetInLine(run) === 0;
    if (onlyNeedsLine)
      replaceSpan(
        edit,
        { source, start: run.start, end: run.start },
        `${writeNumbers(run.lineMatrix, 10)} Tm`,
      );
    else if (losses.has(run) || !placed) rewriteRun(edit, run, removed, placed);
    keptUpTo = run.end;
    removedUpTo = losses.has(run) && removed.has(run.endGlyph - 1) ? run.end : undefined;
  }
  closeGap(source.bytes.length);
}

/** Takes the glyphs out. Every other glyph keeps its code and its place. Call it once for an edit. */
export function removeGlyphs(edit: ContentEdit, removed: ReadonlySet<number>): void {
  const { runs, glyphs } = edit.content;
  const losses = new Map<TextRun, number>();
  const runsBySource = new Map<Source, TextRun[]>();
  for (const glyph of removed) {
    const run = runs[glyphs.run[glyph]];
    losses.set(run, (losses.get(run) ?? 0) + 1);
    if (!runsBySource.has(run.source)) runsBySource.set(run.source, []);
  }
  for (const run of runs) if (run.endGlyph > run.firstGlyph) runsBySource.get(run.source)?.push(run);
  for (const own of runsBySource.values()) removeFromSource(edit, own, removed, losses);
  closeEmptiedClips(edit, (glyph) => removed.has(glyph));
}

/** The bytes of one stream without these glyphs, for changing that stream in place. */
export function withoutGlyphs(content: Content, source: Source, glyphs: ReadonlySet<number>): Uint8Array {
  const edit = newEdit(content);
  removeGlyphs(edit, glyphs);
  return editedBytes(edit, source);
}
