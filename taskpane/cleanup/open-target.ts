import { openPackage, readDocument } from '../../src/pane/word.ts';
import { outputName } from '../files/names.ts';
import { saveFile } from '../files/save.tsx';
import type { DroppedFile, Source } from '../source.ts';
import { cleanFile } from './clean-file.ts';
import { buildPreview } from './preview.ts';
import type { Target } from './target.ts';
import { wordTarget } from './word-target.ts';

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
