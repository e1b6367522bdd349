// Takes the directives out of a document, and leaves a numbered slot in the place of each.
import type { Report } from '../../../core/report.ts';
import { applyEdits, type ApplyOptions, declareWordPrefix } from '../../../word/edit/apply.ts';
import { BLOCK_KINDS } from '../../../word/edit/block-steps.ts';
import type { Edit, Step } from '../../../word/edit/types.ts';
import { isOneParagraph } from '../../../word/merge/content.ts';
import { slotText, slotXml } from '../../../word/merge/slots.ts';
import { splicePart } from '../../../word/package/parts.ts';
import { isContent } from '../../../word/stories/content.ts';
import { readDocument } from '../../../word/stories/document.ts';
import { covers, isBlank, overlaps, paragraphsIn } from '../../../word/stories/places.ts';
import type { Field, Story, WordDocument } from '../../../word/stories/types.ts';
import type { XmlElement } from '../../../word/xml/parse.ts';
import { child, findAll, outerXml } from '../../../word/xml/read.ts';
import { insertAt, type Splice } from '../../../word/xml/splice.ts';
import { type Include, RULE } from './load.ts';

function slotAfter({ marks, end }: Field, index: number): Splice {
  if (marks[0].name === 'w:fldChar') return insertAt(end, slotXml(index));
  const look = child(findAll(marks[0], 'w:r')[0], 'w:rPr');
  return insertAt(
    end,
    `<w:r>${look && !child(look, 'w:rPrChange') ? outerXml(look) : ''}${slotXml(index)}</w:r>`,
  );
}

/** Slots take up no text, so every position in the document holds for the one that is returned. */
function withFieldSlots(document: WordDocument, includes: readonly Include[]): WordDocument {
  const slots = includes.flatMap(({ story, field }, index) =>
    field === undefined ? [] : { part: story.part, splice: slotAfter(story.fields[field], index) },
  );
  for (const part of new Set(slots.map((slot) => slot.part))) {
    const splices = slots.filter((slot) => slot.part === part).map(({ splice }) => splice);
    splicePart(document.file, part, [...splices, ...declareWordPrefix(part)]);
  }
  return slots.length > 0 ? readDocument(document.file) : document;
}

function removalSteps(story: Story, field: Field, container: XmlElement): Step[] {
  const { from, to } = field;
  const reached = container.children.filter(
    (next) => overlaps(next, field) && isContent(next) && !/^w:tbl(Grid|PrEx)$/.test(next.name),
  );
  return reached.flatMap((element): Step | Step[] => {
    const paragraphs = paragraphsIn(story, element);
    if (element.name === 'w:p') {
      const { index, text, pieces } = paragraphs[0];
      const start = index === from.paragraph ? from.offset : 0;
      const isBefore = pieces.some(
        (piece) => piece.element.end <= field.start && (piece.kind !== 'text' || piece.start === piece.end),
      );
      if (index < to.paragraph && isBlank(text.slice(0, start)) && !isBefore)
        return { type: 'remove-paragraph', paragraph: index };
      const end = index === to.paragraph ? to.offset : text.length;
      return { type: 'remove-span', paragraph: index, start, end, source: field };
    }
    if (!covers(field, element) || element.name === 'w:tc') return removalSteps(story, field, element);
    const first = paragraphs[0]?.index ?? from.paragraph;
    const block = BLOCK_KINDS[element.name] ?? 'other';
    return { type: 'remove-block', block, at: element.start, first, last: first + paragraphs.length - 1 };
  });
}

function fieldSteps(story: Story, field: Field, { included }: Include): Step[] {
  const steps = removalSteps(story, field, story.root);
  const [first, last] = [field.from, field.to].map(({ paragraph }) => story.paragraphs[paragraph]);
  const joinsSentence =
    first !== last &&
    steps[0].type === 'remove-span' &&
    first.element.parent === last.element.parent &&
    included &&
    isOneParagraph(included.file);
  return joinsSentence
    ? [...steps, { type: 'join-paragraphs', paragraph: first.index, next: last.index }]
    : steps;
}

/** Each slot has the index of its include. */
export function clearDirectives(
  original: WordDocument,
  includes: readonly Include[],
  options: ApplyOptions,
  report: Report,
): void {
  const document = withFieldSlots(original, includes);
  const stories = new Map(original.stories.map(({ id }, index) => [id, document.stories[index]]));
  const edits = includes.map((include, index): Edit => {
    const { from, to } = include;
    const story = stories.get(include.story.id) ?? document.body;
    const field = include.field === undefined ? undefined : story.fields[include.field];
    const steps: Step[] = field
      ? fieldSteps(story, field, include)
      : [
          {
            type: 'replace-text',
            paragraph: from.paragraph,
            start: from.offset,
            end: to.offset,
            text: slotText(index),
          },
        ];
    return { rule: RULE, story: story.id, from, to, steps, touches: field ? [field] : [], count: 0 };
  });
  applyEdits(document, edits, options, report);
}
