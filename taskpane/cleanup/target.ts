// The one difference between cleaning in Word and cleaning a dropped file.
import type { CleanOptions } from '../../src/cleanup/options.ts';
import { openPackage } from '../../src/word/package/open.ts';
import { readDocument } from '../../src/word/stories/document.ts';
import type { WordDocument } from '../../src/word/stories/types.ts';
import { outputName } from '../files/names.ts';
import type { DroppedFile, Source } from '../source.ts';
import { takeBackup, type Backup } from '../word/cleanup/backup.ts';
import { cleanOpenDocument } from '../word/cleanup/clean.ts';
import { obstacleTo } from '../word/cleanup/reach.ts';
import { reveal } from '../word/cleanup/reveal.ts';
import { readOpenDocument } from '../word/cleanup/snapshot.ts';
import type { Choices } from './choices.ts';
import { cleanFile } from './clean-file.ts';
import type { Outcome } from './outcome.ts';
import type { Place, PreviewRequest } from './preview.ts';
import type { Stage } from './stages.ts';

export interface Cleaned {
  outcome: Outcome;
  /** In Word. */
  backup?: Backup;
  /** For a dropped file. */
  file?: { name: string; bytes: Uint8Array };
}

export interface Target {
  document: WordDocument;
  /** Word's Track Changes is on, so edits are tracked whatever the pane's switch says. */
  isTracking: boolean;
  obstacleTo?: PreviewRequest['obstacleTo'];
  reveal?: (place: Place) => Promise<void>;
  clean(options: CleanOptions, choices: Choices, onStage: (stage: Stage) => void): Promise<Cleaned>;
}

async function wordTarget(): Promise<Target> {
  const snapshot = await readOpenDocument();
  const { document, isTracking } = snapshot;
  return {
    document,
    isTracking,
    obstacleTo,
    reveal: (place) => reveal(snapshot, place),
    async clean(options, choices, onStage) {
      const backup = await takeBackup();
      return { backup, outcome: await cleanOpenDocument({ previewed: document, options, choices, onStage }) };
    },
  };
}

function fileTarget({ name, bytes }: DroppedFile): Target {
  return {
    document: readDocument(openPackage(bytes)),
    isTracking: false,
    async clean(options, choices) {
      const cleaned = await cleanFile(bytes, options, choices);
      return { outcome: cleaned.outcome, file: { name: outputName(name, 'clean'), bytes: cleaned.bytes } };
    },
  };
}

export async function openTarget(source: Source): Promise<Target> {
  return source.kind === 'word' ? wordTarget() : fileTarget(source);
}
