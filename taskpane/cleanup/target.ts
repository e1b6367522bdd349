// What the Clean up tab works on: a dropped file, or the document in Word.
import type { ReactNode } from 'react';
import type { CleanOptions, Stage } from '../../src/pane/cleanup.ts';
import { openPackage, readDocument, type WordDocument } from '../../src/pane/word.ts';
import { outputName } from '../files/names.ts';
import { saveFile } from '../files/save.tsx';
import type { DroppedFile, Source } from '../source.ts';
import type { Backup } from '../word/cleanup/backup.ts';
import { cleanFile } from './clean-file.ts';
import type { Outcome } from './outcome.ts';
import { buildPreview, type Place, type Preview } from './preview.ts';
import { wordTarget } from './word-target.ts';

export interface Cleaned {
  outcome: Outcome;
  /** Where a new file went. */
  whereabouts?: ReactNode;
  /** The document in Word was left alone. */
  isCopy?: boolean;
  /** After edits in Word. */
  backup?: Backup;
  /** Cleans the backup, which has none of the limits of the open document. */
  makeCopy?: () => Promise<Cleaned>;
}

export interface Order {
  options: CleanOptions;
  unticked: ReadonlySet<string>;
  onStage: (stage: Stage) => void;
}

export interface Target {
  document: WordDocument;
  /** Word's Track Changes is on, so edits are tracked whatever the pane's switch says. */
  isTracking: boolean;
  preview(options: CleanOptions, unticked: ReadonlySet<string>): Promise<Preview>;
  reveal?: (place: Place) => Promise<void>;
  /** Absent for a document that Word does not let the pane edit. */
  clean?: (order: Order) => Promise<Cleaned>;
  /** In Word. */
  makeCopy?: (order: Order) => Promise<Cleaned>;
}

function fileTarget({ name, bytes }: DroppedFile): Target {
  const document = readDocument(openPackage(bytes));
  return {
    document,
    isTracking: false,
    preview: (options, unticked) => buildPreview({ document, options, unticked }),
    async clean({ options, unticked }) {
      const cleaned = await cleanFile({ bytes, document }, options, unticked);
      return {
        outcome: cleaned.outcome,
        whereabouts: await saveFile(outputName(name, 'clean'), cleaned.bytes),
      };
    },
  };
}

export async function openTarget(source: Source): Promise<Target> {
  return source.kind === 'word' ? wordTarget() : fileTarget(source);
}
