import { outputName } from '../../files/names.ts';
import { documentName } from '../host.ts';
import { hasSameWords, type Reading } from '../reading.ts';

/** The document as it was before a clean-up. Word's undo cannot be relied on after an add-in's edits. */
export interface Backup {
  name: string;
  bytes: Uint8Array;
  /** False for Word's XML form of the document, which can only be saved. */
  isDocx: boolean;
  takenAt: Date;
}

export function backupOf({ file, snapshot }: Reading & Required<Pick<Reading, 'snapshot'>>): Backup {
  const takenAt = new Date();
  if (file && hasSameWords(file.document, snapshot.document))
    return { name: outputName(documentName(), 'original'), bytes: file.bytes, isDocx: true, takenAt };
  // Word on the web does not always hand over the file, but Word opens its own XML just as well.
  const bytes = new TextEncoder().encode(snapshot.xml);
  return { name: outputName(documentName(), 'original', 'xml'), bytes, isDocx: false, takenAt };
}
