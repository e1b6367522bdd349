// In a justified paragraph, the line before a line break is stretched to the margin, unless it ends in a tab.
import type { Edit, Step } from '../word/edit/types.ts';
import type { Story, WordDocument } from '../word/stories/types.ts';
import { defaultParagraphStyle, styleChain } from '../word/styles.ts';
import { attribute, child, childrenNamed, valueOf } from '../word/xml/read.ts';

const BREAK_AFTER_TEXT = /(?<=[^\t\r\n])(?=[\r\n\v\u2028])/g;

function wouldStretch({ file }: WordDocument, { paragraphs }: Story, index: number): boolean {
  const { element } = paragraphs[index];
  const holders = [
    element,
    ...styleChain(file, valueOf(element, 'w:pPr', 'w:pStyle') ?? defaultParagraphStyle(file)),
  ];
  const alignment = holders.map((holder) => valueOf(holder, 'w:pPr', 'w:jc')).find(Boolean);
  // A tab would draw its leader.
  const stops = holders.flatMap((holder) => childrenNamed(child(holder, 'w:pPr', 'w:tabs'), 'w:tab'));
  return alignment === 'both' && stops.every((stop) => (attribute(stop, 'w:leader') ?? 'none') === 'none');
}

/** Ends the lines of new text with a tab where they would be stretched. */
export function withUnstretchedLines(document: WordDocument, edit: Edit): Edit {
  const hasBreak = (step: Step): step is Step & { type: 'replace-text' } =>
    step.type === 'replace-text' && step.text.search(BREAK_AFTER_TEXT) >= 0;
  const story = edit.steps.some(hasBreak) && document.stories.find(({ id }) => id === edit.story);
  if (!story) return edit;
  const steps = edit.steps.map((step) =>
    hasBreak(step) && wouldStretch(document, story, step.paragraph)
      ? { ...step, text: step.text.replace(BREAK_AFTER_TEXT, '\t') }
      : step,
  );
  return { ...edit, steps };
}
