// The two ways to clean the document in Word: edits in place, or a copy made from its file.
import { type CleanOptions, hasReferences } from '../../src/pane/cleanup.ts';
import { badInput, type TokenValues, warn } from '../../src/pane/core.ts';
import type { WordDocument } from '../../src/pane/word.ts';
import { handOverCopy } from '../files/copy.tsx';
import { outputName } from '../files/names.ts';
import { explain } from '../ui/explain.ts';
import { backupOf } from '../word/cleanup/backup.ts';
import { cleanOpenDocument } from '../word/cleanup/clean.ts';
import { obstacleTo } from '../word/cleanup/obstacles.ts';
import { readProperties } from '../word/cleanup/properties.ts';
import { reveal } from '../word/cleanup/reveal.ts';
import { checkUnchanged } from '../word/cleanup/snapshot.ts';
import { BY_HAND, canUpdateTables, updateTables } from '../word/cleanup/tables.ts';
import { documentName } from '../word/host.ts';
import {
  hasSameWords,
  isTracking,
  mayLackMargins,
  type Reading,
  readSavedFile,
  readWord,
  type SavedFile,
  unreadParts,
} from '../word/reading.ts';
import { cleanFile } from './clean-file.ts';
import { isAboutTable, type Leftover, type Outcome, withTablesUpdated } from './outcome.ts';
import { buildPreview, type Preview } from './preview.ts';
import type { Cleaned, Order, Target } from './target.ts';
import { capitalised, countOf } from './wording.ts';

const UNREAD = 'Word does not let the pane read this part of the open document.';
const MARGINS = 'Word did not let the pane read the headers and footers.';

/** `doc` holds the document's properties, which Word's XML lacks. */
function inPlace(options: CleanOptions, doc: TokenValues): CleanOptions {
  return { ...options, values: { doc, ...options.values }, strip: undefined };
}

function withTracking(options: CleanOptions, reading: Reading): CleanOptions {
  return { ...options, track: options.track || isTracking(reading) };
}

async function previewOf(
  reading: Reading,
  options: CleanOptions,
  unticked: ReadonlySet<string>,
): Promise<Preview> {
  const unread = unreadParts(reading);
  const preview = await buildPreview({
    document: reading.document,
    options: withTracking(options, reading),
    unticked,
    obstacleTo: (task) => {
      if (!reading.snapshot) return undefined;
      return unread.has(task.story.part.name) ? UNREAD : obstacleTo(task, options);
    },
  });
  if (mayLackMargins(reading))
    warn(preview.report, { code: 'margins-unread', message: `${MARGINS} Check them yourself.` });
  return preview;
}

/** What was asked for and never reaches the edits in Word. */
function outOfSight(reading: Reading, { items, hidden }: Preview, { options, unticked }: Order): Leftover[] {
  return [
    ...items
      .filter(({ id, obstacle }) => obstacle === UNREAD && !unticked.has(id))
      .map((item) => ({
        label: item.label,
        where: `${capitalised(item.where)}, ${countOf(item)}`,
        reason: UNREAD,
      })),
    ...(mayLackMargins(reading)
      ? [{ label: 'Check them for tokens and marked blocks.', reason: MARGINS }]
      : []),
    ...hidden
      .filter(({ rule }) => options.strip?.includes(rule))
      .map((content) => ({
        label: capitalised(countOf(content)),
        reason: 'The pane cannot remove hidden content from the open document.',
      })),
  ];
}

async function copyOf(file: SavedFile, now: Reading, { options, unticked }: Order): Promise<Cleaned> {
  const { bytes, outcome } = await cleanFile(file, withTracking(options, now), unticked);
  if (!hasSameWords(file.document, now.document)) {
    outcome.leftovers.push({
      label: 'Check the copy for your latest changes, or save the document and try again.',
      reason: 'The file that Word handed over differs from the open document.',
    });
  }
  return {
    outcome,
    isCopy: true,
    whereabouts: await handOverCopy(outputName(documentName(), 'clean'), bytes),
  };
}

/** Updates the tables of contents if that was asked for, and else offers to if the edits left one out of date. */
async function tablesAfter(
  outcome: Outcome,
  before: WordDocument,
  options: CleanOptions,
): Promise<Pick<Cleaned, 'outcome' | 'updateTables'>> {
  async function update(): Promise<Outcome> {
    const updated = withTablesUpdated(outcome, before, await updateTables(options));
    if (updated) return updated;
    throw badInput('not-updated', `Word did not update the table. ${BY_HAND}`);
  }
  if (outcome.stopped) return { outcome };
  const canUpdate = canUpdateTables(before, options);
  if (!options.updateFields)
    return {
      outcome,
      updateTables: canUpdate && outcome.report.warnings.some(isAboutTable) ? update : undefined,
    };
  if (
    canUpdate ? outcome.report.warnings.some(({ code }) => code === 'stale-field') : hasReferences(before)
  ) {
    const label = canUpdate ? 'References and captions' : 'Tables of contents, references and captions';
    outcome.leftovers.push({
      label,
      reason: 'The pane cannot update these in the open document. Select all, and press F9.',
    });
  }
  try {
    return { outcome: canUpdate ? await update() : outcome };
  } catch (error) {
    outcome.leftovers.push({ label: 'Tables of contents', reason: explain(error) });
    return { outcome };
  }
}

export async function wordTarget(): Promise<Target> {
  const previewed = await readWord();
  const doc = await readProperties();
  async function readAgain(): Promise<Reading> {
    const now = await readWord();
    const [before, after] = [previewed.snapshot, now.snapshot];
    // Word's XML and its file may list the same stories differently.
    if (before && after) checkUnchanged(before.document, after.document);
    if (!before || !after || (previewed.file && now.file))
      checkUnchanged((previewed.file ?? previewed).document, (now.file ?? now).document);
    return now;
  }

  async function clean(order: Order): Promise<Cleaned> {
    const now = await readAgain();
    const { snapshot, file } = now;
    if (!snapshot) throw badInput('word-unreadable', 'Word did not let the pane read the open document.');
    const options = inPlace(order.options, doc);
    const preview = await previewOf(now, options, order.unticked);
    if (preview.problem) throw badInput('cannot-clean', preview.problem);
    const backup = backupOf({ ...now, snapshot });
    const outcome = await cleanOpenDocument({
      previewed: snapshot.document,
      isTracking: isTracking(now),
      options,
      choices: preview.choices,
      onStage: order.onStage,
    });
    outcome.leftovers.push(...outOfSight(now, preview, order));
    const tables = await tablesAfter(outcome, snapshot.document, options);
    return { ...tables, backup, makeCopy: file && (() => copyOf(file, now, order)) };
  }

  return {
    document: previewed.document,
    isTracking: isTracking(previewed) ?? false,
    preview: (options, unticked) => previewOf(previewed, inPlace(options, doc), unticked),
    reveal: (place) => reveal(previewed.document, place),
    clean: previewed.snapshot && clean,
    async makeCopy(order) {
      const now = await readAgain();
      return copyOf(now.file ?? (await readSavedFile()), now, order);
    },
  };
}
