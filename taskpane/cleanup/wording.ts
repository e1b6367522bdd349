// The engine's rules and places in an author's words.
import { TIDY_RULES, type Words, wordsWith } from '../../src/pane/cleanup.ts';
import { type Change, plural, type Skipped } from '../../src/pane/core.ts';
import { changedText, describePlace, oneLine, type TextChange } from '../../src/pane/word.ts';
import { anchorOf, removesBlank, textBefore } from './choices.ts';
import type { Task } from './stages.ts';

const STRIPPED: Record<string, Words | undefined> = {
  comments: { one: 'comment', done: 'removed' },
  revisions: { one: 'tracked change', done: 'accepted' },
  hidden: { one: 'piece of hidden text', many: 'pieces of hidden text', done: 'removed' },
};

/** Counted in units that mean nothing to an author. */
const METADATA = 'author names and editing history';

const EXCERPT_LENGTH = 48;
const CONTEXT_LENGTH = 16;

/** Those of the rules, whose edits can be tracked. */
export const WORDS = wordsWith(TIDY_RULES);

const wordsFor = (rule: string): Words | undefined => WORDS.get(rule) ?? STRIPPED[rule];

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Such as "3 tokens". */
export function countOf({ rule, count }: Change): string {
  if (rule === 'metadata') return METADATA;
  const words = wordsFor(rule);
  return words ? plural(count, words.one, words.many) : `${rule.replaceAll('-', ' ')}: ${count}`;
}

/** Such as "tokens". */
export function nameOfRule(rule: string): string {
  return countOf({ rule, count: 2 }).replace(/^2 /, '');
}

export function describeChange(change: Change): string {
  return capitalised(`${countOf(change)} ${wordsFor(change.rule)?.done ?? 'removed'}`);
}

export function describeSkipped(skipped: Skipped): string {
  return `${countOf(skipped)} in ${skipped.reason} (${skipped.where})`;
}

function excerpt(text: string): string {
  const characters = [...oneLine(text.slice(0, 10 * EXCERPT_LENGTH))];
  if (characters.length <= EXCERPT_LENGTH) return characters.join('');
  return `${characters
    .slice(0, EXCERPT_LENGTH)
    .join('')
    .replace(/[\s.,]+$/, '')}…`;
}

/** The text that a task takes out of its first paragraph. */
export function textOfTask({ story, from, to }: Task): string {
  return story.paragraphs[from.paragraph].text.slice(
    from.offset,
    to.paragraph === from.paragraph ? to.offset : undefined,
  );
}

/** The words around a change, before and after it. Spaces that go are shown as dots. */
function rewording({ story, from, to }: Task, changes: TextChange[]): string {
  const { text } = story.paragraphs[from.paragraph];
  const [before, after] = [
    text.slice(0, from.offset).slice(-CONTEXT_LENGTH),
    text.slice(to.offset, to.offset + CONTEXT_LENGTH),
  ];
  const [start, end] = [
    from.offset - /\S* ?$/.exec(before)![0].length,
    to.offset + /^ ?\S*/.exec(after)![0].length,
  ];
  const shown = (list: TextChange[]): string =>
    oneLine(changedText(text, list).slice(start, end - text.length || undefined));
  const visible = changes.map((change) => ({
    ...change,
    text: text.slice(change.start, change.end).replace(/\s/g, '·'),
  }));
  return [visible, changes].map((list) => shown(list).replace(/^(.{24}).{2,}(.{24})$/u, '$1…$2')).join(' → ');
}

/** What a task is about, in a line. */
export function labelOf(task: Task): string {
  const { story, from, to, steps, include, token } = task;
  if (include) return include.path;
  if (task.label) return task.label;
  if (token !== undefined) {
    const [step] = steps;
    if (step.type !== 'replace-text') return `${token} in the address of a link`;
    return `${textOfTask(task)} → ${excerpt(step.text) || '(nothing)'}`;
  }
  const inOneLine = from.paragraph === to.paragraph && !textOfTask(task).includes('\n');
  if (inOneLine && steps.every((step) => step.type === 'replace-text')) return rewording(task, steps);
  if (oneLine(textOfTask(task)) !== '') {
    const following = story.paragraphs.slice(
      from.paragraph + 1,
      Math.min(to.paragraph + 1, from.paragraph + 9),
    );
    return excerpt([textOfTask(task), ...following.map(({ text }) => text)].join(' '));
  }
  // A paragraph that holds only a page break goes by the text before it, like a blank one.
  const isBare = !removesBlank(task) && steps[0]?.type === 'remove-paragraph';
  const anchor = isBare ? (textBefore(story)[from.paragraph - 1] ?? -1) : anchorOf(task);
  if (anchor < 0) return 'At the start';
  const before = excerpt(story.paragraphs[anchor].text);
  return before ? `After “${before}”` : 'After a picture or break';
}

export function placeOf({ story, from }: Task): string {
  return describePlace(story, from.paragraph);
}
