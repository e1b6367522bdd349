// The engine's rules one at a time, so that the author can leave edits out and Word can carry them out.
import {
  type CleanOptions,
  type Directive,
  expandSections,
  findDirectives,
  loadIncludeExpander,
  loadIncludePlanner,
  type PlannedInclude,
  planRule,
  type Rule,
  sections,
  type Stage,
} from '../../src/pane/cleanup.ts';
import { addReport, emptyReport, type Report, warn } from '../../src/pane/core.ts';
import {
  applyEdits,
  copyPackage,
  type Edit,
  readDocument,
  type Story,
  type WordDocument,
} from '../../src/pane/word.ts';

export interface Task extends Omit<Edit, 'story'> {
  story: Story;
  /** An include has no steps: whoever applies it does the merging. */
  include?: PlannedInclude & Required<Pick<PlannedInclude, 'source'>>;
}

export interface StagePlan {
  tasks: Task[];
  report: Report;
  /** Files that includes need and the author has not chosen. */
  missing: string[];
}

/** A list has no steps either. Only the engine can repeat it. */
export function isList({ rule, steps }: Task): boolean {
  return rule === sections.name && steps.length === 0;
}

export function tasksOf(edits: readonly Edit[], { stories }: WordDocument): Task[] {
  const byId = new Map(stories.map((story) => [story.id, story]));
  return edits.map((edit) => ({ ...edit, story: byId.get(edit.story)! }));
}

/** The directives that the tasks of the includes stand for. */
export function directivesOf(
  tasks: readonly Task[],
  { stories }: WordDocument,
  options: CleanOptions,
): Directive[] {
  const placeOf = ({ story, from }: Pick<Task, 'story' | 'from'>): string =>
    `${story.id} ${from.paragraph} ${from.offset}`;
  const chosen = new Set(tasks.map(placeOf));
  return findDirectives(stories, options).filter((directive) => chosen.has(placeOf(directive)));
}

export async function planStage(
  document: WordDocument,
  stage: Stage | Rule,
  options: CleanOptions,
): Promise<StagePlan> {
  if ('plan' in stage) {
    const report = emptyReport();
    const edits = await planRule(document, stage, options, report);
    return { tasks: tasksOf(edits, document), report, missing: [] };
  }
  if (findDirectives(document.stories, options).length === 0)
    return { tasks: [], report: emptyReport(), missing: [] };
  const { planIncludes } = await loadIncludePlanner();
  const { includes, missing, report } = await planIncludes(document, options);
  const stories = new Map(document.stories.map((story) => [story.id, story]));
  const tasks = includes.flatMap(({ source, ...include }): Task | [] => {
    const { from, to, count } = include;
    const story = stories.get(include.story)!;
    return source
      ? { rule: stage.name, story, from, to, count, steps: [], touches: [], include: { ...include, source } }
      : [];
  });
  return { tasks, report, missing };
}

/** The document as the engine leaves it after these tasks of one stage. `document` stays as it is. */
export async function afterTasks(
  document: WordDocument,
  tasks: readonly Task[],
  options: CleanOptions,
  report: Report = emptyReport(),
): Promise<WordDocument> {
  if (tasks.length === 0) return document;
  const copy = { ...document, file: copyPackage(document.file) };
  if (tasks[0].include) {
    const { expandDirectives } = await loadIncludeExpander();
    const merging = emptyReport();
    await expandDirectives(copy, directivesOf(tasks, copy, options), options, merging);
    for (const warning of merging.warnings) warn(report, warning);
  } else if (tasks.some(isList)) {
    const expanding = emptyReport();
    await expandSections(copy, options, expanding);
    for (const warning of expanding.warnings) warn(report, warning);
  } else {
    applyEdits(
      copy,
      tasks.map((task) => ({ ...task, story: task.story.id })),
      options,
      report,
    );
  }
  return readDocument(copy.file);
}

/** Adds a stage's warnings and skipped edits to those of the whole job. */
export function addFindings(report: Report, { report: findings }: Pick<StagePlan, 'report'>): void {
  addReport(report, { ...findings, changes: [] });
}
