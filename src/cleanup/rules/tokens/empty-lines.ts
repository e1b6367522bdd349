// Takes away the lines that held only tokens, all of which came out empty.
import { groupBy } from '../../../core/groups.ts';
import type { Edit, Step } from '../../../word/edit/types.ts';
import { protectionOf } from '../../../word/protection.ts';
import { sectionBreakIn } from '../../../word/stories/blocks.ts';
import { covers, isBlank } from '../../../word/stories/places.ts';
import type { Paragraph, Span, WordDocument } from '../../../word/stories/types.ts';
import { findAll } from '../../../word/xml/read.ts';
import type { CleanOptions } from '../../options.ts';

function isEmptied({ steps }: Edit): boolean {
  const kept = steps.filter((step) => step.type !== 'swap-piece' || !isBlank(step.text));
  return kept.every((step) => step.type === 'replace-text' && isBlank(step.text));
}

function linesOf({ text }: Paragraph): Span[] {
  let start = 0;
  return text.split('\n').map((line) => ({ start, end: (start += line.length + 1) - 1 }));
}

function isEmptyLine({ text }: Paragraph, line: Span, edits: Edit[]): boolean {
  const own = edits.filter(({ from, to }) => covers(line, { start: from.offset, end: to.offset }));
  const rest = own.reduceRight(
    (left, { from, to }) => left.slice(0, from.offset) + left.slice(to.offset),
    text.slice(0, line.end),
  );
  return own.length > 0 && own.every(isEmptied) && isBlank(rest.slice(line.start));
}

/** Whether nothing else goes with it: a section break, a control, or a field or tracked deletion that shows no text. */
function holdsOnly({ element, pieces }: Paragraph, edits: Edit[]): boolean {
  const isFilled = (piece: Span): boolean =>
    edits.some(({ touches }) => touches.some((span) => covers(span, piece)));
  const others = pieces.filter(({ kind }) => kind === 'field' || kind === 'deleted');
  return (
    !sectionBreakIn(element) &&
    findAll(element, 'w:lock').length === 0 &&
    others.every((piece) => isFilled(piece.element))
  );
}

function stepsFor(paragraph: Paragraph, edits: Edit[]): Step[] {
  const lines = linesOf(paragraph);
  const isEmpty = lines.map((line) => isEmptyLine(paragraph, line, edits));
  if (isEmpty.every(Boolean))
    return holdsOnly(paragraph, edits) ? [{ type: 'remove-paragraph', paragraph: paragraph.index }] : [];
  // A line takes the break after it. Those at the end take the one before.
  const lastKept = isEmpty.lastIndexOf(false);
  return lines.flatMap((line, index): Step | [] => {
    const start = index < lastKept ? line.end : line.start - 1;
    return isEmpty[index]
      ? { type: 'replace-text', paragraph: paragraph.index, start, end: start + 1, text: '' }
      : [];
  });
}

export function withoutEmptyLines(document: WordDocument, all: Edit[], options: CleanOptions): Edit[] {
  const stories = new Map(document.stories.map((story) => [story.id, story]));
  const inText = all.filter(
    ({ from, to, steps }) =>
      from.paragraph === to.paragraph && (from.offset < to.offset || steps[0]?.type === 'swap-piece'),
  );
  const merged = new Map<Edit, Edit[]>();
  for (const group of groupBy(inText, ({ story, from }) => `${story} ${from.paragraph}`).values()) {
    const edits = group.toSorted((a, b) => a.from.offset - b.from.offset);
    const first = edits.find(isEmptied);
    const story = stories.get(edits[0].story)!;
    const paragraph = story.paragraphs[edits[0].from.paragraph];
    if (!first || protectionOf(document, options)(story.part, paragraph.element)) continue;
    const steps = stepsFor(paragraph, edits);
    if (steps[0]?.type !== 'remove-paragraph') {
      merged.set(first, [{ ...first, steps: [...first.steps, ...steps] }]);
      continue;
    }
    for (const edit of edits) merged.set(edit, []);
    const count = edits.reduce((sum, edit) => sum + edit.count, 0);
    merged.set(first, [{ ...first, steps, count, label: `${paragraph.text.trim()} → (no line)` }]);
  }
  return all.flatMap((edit) => merged.get(edit) ?? edit);
}
