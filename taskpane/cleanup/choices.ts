// Names for tasks, by which the author's ticks outlast a new plan.
import type { Stage } from '../../src/pane/cleanup.ts';
import { memoized } from '../../src/pane/core.ts';
import { isBlank, type Story } from '../../src/pane/word.ts';
import type { Task } from './stages.ts';

/** For each stage in which something is unticked: the keys of the tasks that are ticked, and of the rest. */
export type Choices = Partial<Record<string, { ticked: Set<string>; unticked: Set<string> }>>;

function counter(): (key: string) => number {
  const counts = new Map<string, number>();
  return (key) => counts.set(key, (counts.get(key) ?? 0) + 1).get(key)!;
}

/** For each paragraph, the last up to it that is not blank. */
export const textBefore = memoized(({ paragraphs }: Story) => {
  let last = -1;
  return paragraphs.map(({ text, index }) => (last = isBlank(text) ? last : index));
});

/** Whether all that a task does is remove a paragraph with no text. */
export function removesBlank({ story, steps }: Task): boolean {
  const [step] = steps;
  return (
    steps.length === 1 && step.type === 'remove-paragraph' && isBlank(story.paragraphs[step.paragraph].text)
  );
}

/** The paragraph that a task is known by. A run of blanks goes by the text before it: -1 if there is none. */
export function anchorOf(task: Task): number {
  const { story, from } = task;
  return removesBlank(task) ? textBefore(story)[from.paragraph] : from.paragraph;
}

/** Tasks that are ticked together, such as a run of blanks or both copies of a text box, share a key. */
export function keysOf(tasks: readonly Task[], paragraphNames: (story: Story) => string[]): string[] {
  const count = counter();
  return tasks.map((task) => {
    const key = [task.rule, paragraphNames(task.story)[anchorOf(task)], task.token].join('\n');
    return removesBlank(task) ? key : `${key}\n${count(`${task.story.isDuplicate}${key}`)}`;
  });
}

/** Names that hold for any copy of the document with the same text, whatever Word has done to its markup. */
export const namesByText = memoized(({ where, paragraphs }: Story) => {
  const count = counter();
  return paragraphs.map(({ text }) => `${where}\n${count(text)}\n${text}`);
});

/** `unknown` are tasks that the preview did not have, in a stage where the author has said no to something. */
export function choose(stage: Stage, tasks: Task[], choices: Choices): { chosen: Task[]; unknown: Task[] } {
  const choice = choices[stage.name];
  if (!choice) return { chosen: tasks, unknown: [] };
  const keys = keysOf(tasks, namesByText);
  return {
    chosen: tasks.filter((_, index) => choice.ticked.has(keys[index])),
    unknown: tasks.filter((_, index) => !choice.ticked.has(keys[index]) && !choice.unticked.has(keys[index])),
  };
}
