// Tries the whole job on a copy, to show what it would do.
import {
  checkOptions,
  type CleanOptions,
  findDirectives,
  type FormField,
  sectionFields,
  sections,
  stagesFor,
  tokenFields,
  tokens,
} from '../../src/pane/cleanup.ts';
import { countChange, emptyReport, memoized, type Report } from '../../src/pane/core.ts';
import { describePlace, type Story, type WordDocument } from '../../src/pane/word.ts';
import { explain } from '../ui/explain.ts';
import { type Choices, keysOf, namesByText } from './choices.ts';
import { type HiddenContent, hiddenContentOf, stripped } from './hidden-content.ts';
import { originsOf, withOrigins } from './origins.ts';
import { addFindings, afterTasks, planStage, type Task } from './stages.ts';
import { labelOf, textOfTask } from './wording.ts';

/** Paragraphs of the document as it was read, and text to look for in the first of them. */
export interface Place {
  story: number;
  first: number;
  last: number;
  text?: string;
  /** Which of the same texts in that paragraph, from 0. */
  occurrence?: number;
}

/** One line of the preview, with one tick. */
export interface Item {
  id: string;
  rule: string;
  count: number;
  label: string;
  where: string;
  place?: Place;
  /** Why Word will not be able to do it. */
  obstacle?: string;
  /** It follows from the values, and has no tick. */
  isFixed: boolean;
}

export interface Preview {
  items: Item[];
  tokens: FormField[];
  hidden: HiddenContent[];
  hasIncludes: boolean;
  missing: string[];
  /** Its changes count the ticked items. */
  report: Report;
  choices: Choices;
  /** What stops the job, such as a block without its end marker. */
  problem?: string;
}

interface PreviewRequest {
  document: WordDocument;
  options: CleanOptions;
  unticked: ReadonlySet<string>;
  obstacleTo?: (task: Task) => string | undefined;
}

const labelled = new WeakMap<WordDocument, WordDocument>();
const origins = memoized(originsOf);
const namesByOrigin = memoized((story: Story) =>
  origins(story).map((origin, index) => (origin ? Object.values(origin).join() : namesByText(story)[index])),
);

function placeInOriginal(task: Task, original: WordDocument): Pick<Item, 'place' | 'where'> {
  const [from, to] = [task.from, task.to].map(({ paragraph }) => origins(task.story)[paragraph]);
  if (!from || !to) return { where: 'in an included file' };
  const story = original.stories[from.story];
  const [first, last] = [from, to].map(({ paragraph }) => Math.min(paragraph, story.paragraphs.length - 1));
  const place: Place = { story: from.story, first, last };
  const where = describePlace(story, first);
  if (from.included) return { place, where: `included at ${where}` };
  const { text } = task.story.paragraphs[task.from.paragraph];
  if (task.token === undefined || text !== story.paragraphs[first].text) return { place, where };
  const token = textOfTask(task);
  return {
    place: { ...place, text: token, occurrence: text.slice(0, task.from.offset).split(token).length - 1 },
    where,
  };
}

function itemsOf(tasks: Task[], ids: string[], { document, obstacleTo }: PreviewRequest): Item[] {
  const items = new Map<string, Item>();
  tasks.forEach((task, index) => {
    if (task.count === 0) return;
    const { rule, count } = task;
    const id = ids[index];
    const item = items.get(id) ?? {
      id,
      rule,
      count: 0,
      label: labelOf(task),
      isFixed: rule === sections.name,
      obstacle: obstacleTo?.(task),
      ...placeInOriginal(task, document),
    };
    item.count += count;
    if (item.place && items.has(id))
      item.place.last = placeInOriginal(task, document).place?.last ?? item.place.last;
    items.set(id, item);
  });
  return [...items.values()];
}

/** A name that is also shown as text needs a text field, which serves its sections too. */
function distinct(fields: FormField[]): FormField[] {
  const byName = new Map<string, FormField>();
  for (const field of fields) {
    if (byName.get(field.name)?.kind !== 'list' && (field.kind !== 'switch' || !byName.has(field.name)))
      byName.set(field.name, field);
  }
  return [...byName.values()];
}

async function tryStages(request: PreviewRequest, preview: Preview): Promise<void> {
  const { document: original, options, unticked } = request;
  preview.hidden = await hiddenContentOf(original);
  checkOptions(options);
  const directives = findDirectives(original.stories, options);
  // A token in a directive's path needs a field, although the directive is gone by the time tokens are filled.
  const inPaths = tokenFields(original, options, (id, paragraph) =>
    directives.some(({ story, from }) => story.id === id && from.paragraph === paragraph),
  );
  preview.tokens = distinct(tokenFields(original, options));
  const ofSections = sectionFields(original, options);
  preview.tokens = distinct([...ofSections, ...preview.tokens]);
  preview.hasIncludes = directives.length > 0;

  let document = labelled.get(original) ?? labelled.set(original, withOrigins(original)).get(original)!;
  const stages = await stagesFor(options);
  for (const stage of stages) {
    document = await stripped(stage.strippedBefore, document, options, preview.report);
    if (stage === tokens)
      preview.tokens = distinct([
        ...ofSections,
        ...sectionFields(document, options),
        ...inPaths,
        ...tokenFields(document, options),
      ]);
    const plan = await planStage(document, stage, options);
    addFindings(preview.report, plan);
    preview.missing.push(...plan.missing);
    const ids = keysOf(plan.tasks, namesByOrigin);
    preview.items = preview.items.concat(itemsOf(plan.tasks, ids, request));
    const isTicked = (_: unknown, index: number): boolean => !unticked.has(ids[index]);
    const ticked = plan.tasks.filter(isTicked);
    for (const { rule, count } of ticked) countChange(preview.report, rule, count);
    if (ticked.length < plan.tasks.length) {
      const keys = keysOf(plan.tasks, namesByText);
      const rest = new Set(keys.filter((key, index) => !isTicked(key, index)));
      preview.choices[stage.name] = { ticked: new Set(keys.filter((key) => !rest.has(key))), unticked: rest };
    }
    if (stage !== stages.at(-1)) document = await afterTasks(document, ticked, options, preview.report);
  }
}

/** Never rejects. After a problem it still has the tokens and missing files, which may be the cure. */
export async function buildPreview(request: PreviewRequest): Promise<Preview> {
  const preview: Preview = {
    items: [],
    tokens: [],
    hidden: [],
    hasIncludes: false,
    missing: [],
    report: emptyReport(),
    choices: {},
  };
  try {
    await tryStages(request, preview);
  } catch (error) {
    preview.problem = explain(error);
  }
  return preview;
}
