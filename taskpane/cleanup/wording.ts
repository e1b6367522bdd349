// The engine's rules and places in an author's words.
import { WORDS, type Words } from '../../src/pane/cleanup.ts';
import { type Change, plural, type Skipped } from '../../src/pane/core.ts';
import { describePlace, isBlank, oneLine } from '../../src/pane/word.ts';
import { anchorOf } from './choices.ts';
import type { Task } from './stages.ts';

const STRIPPED: Record<string, Words | undefined> = {
  comments: { one: 'comment', done: 'removed' },
  revisions: { one: 'tracked change', done: 'accepted' },
  hidden: { one: 'piece of hidden text', many: 'pieces of hidden text', done: 'removed' },
};

/** Counted in units that mean nothing to an author. */
const METADATA = 'author names and editing history';

const EXCERPT_LENGTH = 48;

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

/** What a task is about, in a line. */
export function labelOf(task: Task): string {
  const { story, from, to, steps, include, token } = task;
  if (include) return include.path;
  if (token !== undefined) {
    const [step] = steps;
    if (step.type !== 'replace-text') return `${token} in the address of a link`;
    return `${textOfTask(task)} → ${excerpt(step.text) || '(nothing)'}`;
  }
  if (!isBlank(textOfTask(task))) {
    const following = story.paragraphs.slice(
      from.paragraph + 1,
      Math.min(to.paragraph + 1, from.paragraph + 9),
    );
    return excerpt([textOfTask(task), ...following.map(({ text }) => text)].join(' '));
  }
  if (anchorOf(task) < 0) return 'At the start';
  const before = excerpt(story.paragraphs[anchorOf(task)].text);
  return before ? `After “${before}”` : 'After a picture or break';
}

export function placeOf({ story, from }: Task): string {
  return describePlace(story, from.paragraph);
}
