import { hasSameText, readOpenDocument, type Snapshot } from './cleanup/snapshot.ts';

/** Resolves to a function that tells whether the text has changed since, as far as Word will say. */
export async function watchForChanges(): Promise<() => Promise<boolean>> {
  // Word cannot describe some documents, though it can make their PDF.
  const read = (): Promise<Snapshot | undefined> => readOpenDocument().catch(() => undefined);
  const before = await read();
  return async () => {
    const now = before && (await read());
    return before && now ? !hasSameText(before.document, now.document) : false;
  };
}
