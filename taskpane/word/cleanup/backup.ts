import { outputName } from '../../files/names.ts';
import { getDocumentFile } from '../file.ts';
import { documentName } from '../host.ts';
import { readOpenDocument } from './snapshot.ts';

/** The document as it was before a clean-up. Word's undo cannot be relied on after an add-in's edits. */
export interface Backup {
  name: string;
  bytes: Uint8Array;
  /** False for Word's XML form of the document, which can only be saved. */
  isDocx: boolean;
  takenAt: Date;
}

export async function takeBackup(): Promise<Backup> {
  const takenAt = new Date();
  try {
    return {
      name: outputName(documentName(), 'original'),
      bytes: await getDocumentFile('docx'),
      isDocx: true,
      takenAt,
    };
  } catch {
    // Word on the web does not always hand over the file, but Word opens its own XML just as well.
    const bytes = new TextEncoder().encode((await readOpenDocument()).xml);
    return { name: outputName(documentName(), 'original', 'xml'), bytes, isDocx: false, takenAt };
  }
}
