import type { WordDocument } from '../../src/pane/word.ts';
import { hasSameText } from './cleanup/snapshot.ts';
import { markupIn } from './cleanup/tracking.ts';
import { type Reading, readWord } from './reading.ts';

export interface Watch {
  /** Whether it has tracked changes or comments. Undefined where Word cannot be read. */
  hasMarkup?: boolean;
  /** Resolves to undefined where Word cannot be read, then or now. */
  hasChanged: () => Promise<boolean | undefined>;
}

/** Accepting a change leaves the text as it read before, but not Word's PDF. */
function differ(a: WordDocument | undefined, b: WordDocument | undefined): boolean | undefined {
  return a && b && (!hasSameText(a, b) || markupIn(a) !== markupIn(b));
}

export async function watchDocument(): Promise<Watch> {
  // Word cannot describe some documents, though it can make their PDF.
  const read = (): Promise<Reading | undefined> => readWord().catch(() => undefined);
  const before = await read();
  return {
    hasMarkup: before && markupIn(before.document) > 0,
    async hasChanged() {
      const now = before && (await read());
      const inXml = differ(before?.snapshot?.document, now?.snapshot?.document);
      return inXml || (differ(before?.file?.document, now?.file?.document) ?? inXml);
    },
  };
}
