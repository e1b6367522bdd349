import { ANY_ZIP, badInput, COMPOUND_FILE, startsWithBytes } from '../src/pane/core.ts';
import { readBytes } from './files/read.ts';

export interface DroppedFile {
  kind: 'docx' | 'pdf';
  name: string;
  bytes: Uint8Array;
}

/** What the pane works on: the document open in Word or, in an ordinary browser, a file. */
export type Source = { kind: 'word' } | DroppedFile;

export async function openDroppedFile(file: File): Promise<DroppedFile> {
  const { name } = file;
  const bytes = await readBytes(file);
  // A compound file is from Word 97 or has a password. The engine tells them apart and explains.
  if (startsWithBytes(bytes, ANY_ZIP) || startsWithBytes(bytes, COMPOUND_FILE))
    return { kind: 'docx', name, bytes };
  if (new TextDecoder().decode(bytes.subarray(0, 1024)).includes('%PDF-'))
    return { kind: 'pdf', name, bytes };
  throw badInput('unsupported-file', `${name} is not a Word document or a PDF. Choose a .docx or .pdf file.`);
}
