// What the Clean up tab works on: a dropped file, or the document in Word.
import type { ReactNode } from 'react';
import type { CleanOptions, Stage } from '../../src/pane/cleanup.ts';
import type { WordDocument } from '../../src/pane/word.ts';
import type { Backup } from '../word/cleanup/backup.ts';
import type { Outcome } from './outcome.ts';
import type { Place, Preview } from './preview.ts';

export interface Cleaned {
  outcome: Outcome;
  /** Where a new file went. */
  whereabouts?: ReactNode;
  /** The document in Word was left alone. */
  isCopy?: boolean;
  /** After edits in Word. */
  backup?: Backup;
  /** Has Word update the tables of contents that the edits left out of date. */
  updateTables?: () => Promise<Outcome>;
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
