// The one difference between cleaning in Word and cleaning a dropped file.
import type { CleanOptions, Stage } from '../../src/pane/cleanup.ts';
import { openPackage, readDocument, type WordDocument } from '../../src/pane/word.ts';
import { outputName } from '../files/names.ts';
import { saveFile } from '../files/save.ts';
import type { DroppedFile, Source } from '../source.ts';
import { withoutCommandAdvice } from '../ui/explain.ts';
import { type Backup, takeBackup } from '../word/cleanup/backup.ts';
import { cleanOpenDocument } from '../word/cleanup/clean.ts';
import { readProperties } from '../word/cleanup/properties.ts';
import { obstacleTo } from '../word/cleanup/reach.ts';
import { reveal } from '../word/cleanup/reveal.ts';
import { readOpenDocument, warnOfUnreadMargins } from '../word/cleanup/snapshot.ts';
import { openAsNewDocument } from '../word/file.ts';
import { cleanFile } from './clean-file.ts';
import type { Outcome } from './outcome.ts';
import { buildPreview, type Place, type Preview } from './preview.ts';
import { capitalised, countOf } from './wording.ts';

export interface Cleaned {
  outcome: Outcome;
  /** In Word. */
  backup?: Backup;
  /** Has the engine clean a copy of the backup, which reaches what Word's API does not. */
  openCleanedCopy?: () => Promise<string>;
  /** For a dropped file: where the result went. */
  saved?: string;
}

export interface Target {
  document: WordDocument;
  /** Word's Track Changes is on, so edits are tracked whatever the pane's switch says. */
  isTracking: boolean;
  preview(options: CleanOptions, unticked: ReadonlySet<string>): Promise<Preview>;
  reveal?: (place: Place) => Promise<void>;
  clean(options: CleanOptions, preview: Preview, onStage: (stage: Stage) => void): Promise<Cleaned>;
}

async function wordTarget(): Promise<Target> {
  const snapshot = await readOpenDocument();
  const { document, isTracking } = snapshot;
  const doc = await readProperties();
  const inWord = (options: CleanOptions): CleanOptions => ({
    ...options,
    values: { doc, ...options.values },
    track: options.track || isTracking,
    strip: undefined,
  });
  return {
    document,
    isTracking,
    async preview(options, unticked) {
      const preview = await buildPreview({ document, options: inWord(options), unticked, obstacleTo });
      warnOfUnreadMargins(document, preview.report);
      return preview;
    },
    reveal: (place) => reveal(snapshot, place),
    async clean(options, { choices, hidden }, onStage) {
      const backup = await takeBackup();
      const outcome = await cleanOpenDocument({
        previewed: document,
        options: inWord(options),
        choices,
        onStage,
      });
      for (const content of hidden.filter(({ rule }) => options.strip?.includes(rule))) {
        outcome.leftovers.push({
          label: capitalised(countOf(content)),
          reason: 'The pane cannot remove hidden content from the open document.',
        });
      }
      async function openCleanedCopy(): Promise<string> {
        const copy = await cleanFile(backup.bytes, { ...inWord(options), strip: options.strip }, choices);
        await openAsNewDocument(copy.bytes);
        const kept = copy.outcome.report.warnings.filter(({ code }) => code === 'not-stripped');
        return [
          'The copy is open in a new window.',
          ...kept.map(({ message }) => withoutCommandAdvice(message)),
        ].join(' ');
      }
      return { outcome, backup, openCleanedCopy: backup.isDocx ? openCleanedCopy : undefined };
    },
  };
}

function fileTarget({ name, bytes }: DroppedFile): Target {
  const document = readDocument(openPackage(bytes));
  return {
    document,
    isTracking: false,
    preview: (options, unticked) => buildPreview({ document, options, unticked }),
    async clean(options, { choices }) {
      const cleaned = await cleanFile(bytes, options, choices);
      return { outcome: cleaned.outcome, saved: await saveFile(outputName(name, 'clean'), cleaned.bytes) };
    },
  };
}

export async function openTarget(source: Source): Promise<Target> {
  return source.kind === 'word' ? wordTarget() : fileTarget(source);
}
