// Carries out operations in Word: first finds every place, then edits from the end backwards.
import type { Task } from '../../cleanup/stages.ts';
import { type Edge, isHitFor, searchString } from './edges.ts';
import type { Operation, Refusals } from './operations.ts';
import type { Reach } from './reach.ts';

const BATCH_SIZE = 400;

export const MISMATCH = 'Word shows this place differently from how the pane read it.';

export interface Interruption {
  /** Those of the failed batch that Word did not confirm, in the order that they were sent. */
  doubtful: Task[];
  /** Those of later batches. */
  untried: Set<Task>;
}

/** Gives the range once Word has answered, or nothing if Word found something else than expected. */
type Lookup = () => Word.Range | undefined;

/** Gives the edit to queue, once Word has answered. */
type Prepared = () => (() => void) | undefined;

type Searches = Map<Word.Paragraph, Map<string, Word.RangeCollection>>;

function lookUp(paragraph: Word.Paragraph, edge: Edge, searches: Searches): Lookup {
  if (typeof edge === 'string') {
    const range = paragraph.getRange(edge);
    return () => range;
  }
  const known = searches.get(paragraph) ?? new Map<string, Word.RangeCollection>();
  const found =
    known.get(edge.text) ?? paragraph.search(searchString(edge.text), { matchCase: true }).load('items/text');
  searches.set(paragraph, known.set(edge.text, found));
  return () => {
    const hits = found.items.filter(({ text }) => isHitFor(edge.text, text));
    return hits.length === edge.total ? hits[edge.occurrence] : undefined;
  };
}

export const DELETIONS = {
  paragraph: (paragraph: Word.Paragraph) => paragraph.delete(),
  row: (paragraph: Word.Paragraph) => paragraph.parentTableCell.parentRow.delete(),
  table: (paragraph: Word.Paragraph) => paragraph.parentTable.delete(),
  control: (paragraph: Word.Paragraph) => paragraph.parentContentControl.delete(false),
};

function prepare(operation: Operation, reach: Reach, searches: Searches): Prepared {
  const { story } = operation.task;
  const paragraph = reach(story, operation.paragraph);
  if (!paragraph) return () => undefined;
  switch (operation.type) {
    case 'delete':
      return () => () => DELETIONS[operation.what](paragraph);
    case 'join': {
      const next = reach(story, operation.next)?.getRange('Start');
      return () => next && (() => paragraph.getRange('End').expandTo(next).delete());
    }
    case 'replace': {
      const lookups = [operation.from, operation.to].map((edge) => lookUp(paragraph, edge, searches));
      return () => {
        const [from, to] = lookups.map((lookup) => lookup());
        // Unlike delete(), replacing with nothing never takes a neighbouring space or character along.
        return (
          from && to && (() => (from === to ? from : from.expandTo(to)).insertText(operation.text, 'Replace'))
        );
      };
    }
    case 'insert-file': {
      const lookup = lookUp(paragraph, operation.before, searches);
      const { base64, startsParagraph } = operation;
      const insertBefore = (range: Word.Range): unknown =>
        startsParagraph
          ? range.getRange('Start').insertText('\n', 'Start').insertFileFromBase64(base64, 'After')
          : range.insertFileFromBase64(base64, 'Start');
      return () => {
        const range = lookup();
        return range && (() => insertBefore(range));
      };
    }
  }
}

function inBatches<Item>(items: Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) =>
    items.slice(at * size, (at + 1) * size),
  );
}

/** The body last, since an edit there can take a note or a header away. */
function backwards(a: Operation, b: Operation): number {
  const inBody = ({ task }: Operation): number => Number(task.story.kind === 'body');
  return inBody(a) - inBody(b) || b.paragraph - a.paragraph || b.offset - a.offset;
}

/** A task is done whole or not at all: if one of its places cannot be found, it goes into `refusals`. */
export async function perform(
  context: Word.RequestContext,
  operations: Operation[],
  reach: Reach,
  refusals: Refusals,
): Promise<Interruption | undefined> {
  const searches: Searches = new Map();
  const edits: { task: Task; queue: () => void }[] = [];
  for (const batch of inBatches(operations.toSorted(backwards), BATCH_SIZE)) {
    const prepared = batch.map((operation) => prepare(operation, reach, searches));
    await context.sync();
    batch.forEach(({ task }, index) => {
      const queue = prepared[index]();
      if (queue) edits.push({ task, queue });
      else refusals.set(task, MISMATCH);
    });
  }

  const possible = edits.filter(({ task }) => !refusals.has(task));
  // Word limits the size of a request, so each file travels alone.
  const size = operations.some(({ type }) => type === 'insert-file') ? 1 : BATCH_SIZE;
  let done = 0;
  try {
    for (const batch of inBatches(possible, size)) {
      for (const { queue } of batch) {
        queue();
        // Word does not undo a batch that fails, but it does say which traces it passed.
        context.trace('edited');
      }
      await context.sync();
      done += batch.length;
    }
    return undefined;
  } catch (error) {
    const confirmed = done + ((error as Partial<OfficeExtension.Error>).traceMessages?.length ?? 0);
    const tasks = possible.map(({ task }) => task);
    const doubtful = new Set(tasks.slice(confirmed, done + size));
    return { doubtful: [...doubtful], untried: new Set(tasks.slice(done + size)) };
  }
}
