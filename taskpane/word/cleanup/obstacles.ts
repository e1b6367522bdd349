// The edits that cannot be made in the open document. The preview marks them, and the cleaned copy makes them.
import type { CleanOptions } from '../../../src/pane/cleanup.ts';
import {
  child,
  closest,
  covers,
  elementAt,
  fieldPartsToKeep,
  findAll,
  paragraphsIn,
  type Step,
  type Story,
  type XmlElement,
} from '../../../src/pane/word.ts';
import { isList, type Task } from '../../cleanup/stages.ts';
import { supportsWordApi } from '../host.ts';
import { isNote } from './reach.ts';

/** What `operations.ts` can turn into calls. A rule that plans any other step leads to the copy. */
const IN_PLACE = new Set<Step['type']>([
  'replace-text',
  'remove-span',
  'remove-paragraph',
  'remove-block',
  'join-paragraphs',
]);

const LINK = 'The pane cannot change the address of a link in Word.';
const REASONS: Partial<Record<Step['type'], string>> = {
  'replace-link': LINK,
  'replace-field-code': LINK,
  'put-object': 'The pane cannot put a picture in the open document.',
  'swap-piece': 'The pane cannot replace a merge field or a picture in the open document.',
  'replace-source': 'Word lets the pane edit only the text of paragraphs.',
  'end-with-section': 'Word would change the page layout if the pane removed the last section.',
};
const ANY_OTHER = 'Word does not let the pane make this change in the open document.';

function isEmpty(control: XmlElement): boolean {
  return !!child(control, 'w:sdtPr', 'w:showingPlcHdr') || findAll(control, 'w:t').length === 0;
}

function controlsRemovedBy({ paragraphs, root }: Story, step: Step): XmlElement[] {
  if (step.type === 'remove-block') return findAll(elementAt(root, step.at), 'w:sdt');
  if (step.type !== 'remove-paragraph' && step.type !== 'remove-span') return [];
  const controls = findAll(paragraphs[step.paragraph].element, 'w:sdt');
  return step.type === 'remove-span' ? controls.filter((control) => covers(step.source, control)) : controls;
}

function removesEndOfControl(story: Story, step: Step): boolean {
  if (step.type !== 'remove-paragraph') return false;
  const { parent } = story.paragraphs[step.paragraph].element;
  return parent?.name === 'w:sdtContent' && paragraphsIn(story, parent).at(-1)?.index === step.paragraph;
}

/** Word takes a control along with its last paragraph or with a control in it, and may refuse an empty one. */
function endangersControl(story: Story, step: Step): boolean {
  return (
    removesEndOfControl(story, step) ||
    controlsRemovedBy(story, step).some((control) => isEmpty(control) || closest(control.parent, 'w:sdt'))
  );
}

/** Places are found by searching for their text, and this has none. */
function removesBreakAlone({ paragraphs }: Story, step: Step): boolean {
  if (step.type !== 'remove-span') return false;
  const { pieces } = paragraphs[step.paragraph];
  return pieces.some(({ element }) => element.name === 'w:br' && covers(element, step.source));
}

/** Why Word's API cannot carry out a task, where that is known without asking Word. */
export function obstacleTo(task: Task, options: CleanOptions): string | undefined {
  const { story, steps, include } = task;
  if (isList(task)) return 'The pane cannot repeat a section in the open document.';
  if (story.kind === 'text-box') return 'Word does not let the pane edit text boxes.';
  if (isNote(story) && !supportsWordApi('1.5'))
    return 'This version of Word does not let the pane edit notes.';
  if (include) {
    if (include.field !== undefined && !include.isAlone)
      return 'The pane cannot replace a field inside a sentence.';
    const hasOwnPages = options.keepIncludedHeaders && !include.source.lines;
    return hasOwnPages ? 'Word inserts a file without its headers and footers.' : undefined;
  }
  const beyond = steps.find(({ type }) => !IN_PLACE.has(type));
  if (beyond) return REASONS[beyond.type] ?? ANY_OTHER;
  if (steps.some((step) => step.type === 'remove-span' && fieldPartsToKeep(story, step.source).length > 0))
    return 'Removing only a part of a field would break it.';
  if (steps.some((step) => removesBreakAlone(story, step)))
    return 'Word does not let the pane pick a page break out of a paragraph.';
  if (steps.some((step) => endangersControl(story, step)))
    return 'Word could remove the wrong content control here.';
  return undefined;
}
