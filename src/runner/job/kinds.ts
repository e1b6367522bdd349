import path from 'node:path';
import { startsWithBytes } from '../../core/bytes.ts';
import { ANY_ZIP } from '../../core/signatures.ts';

export type Kind = 'word' | 'pdf';

/** The old formats are here so that a batch reports them instead of passing over them in silence. */
const WORD_EXTENSIONS = ['.docx', '.docm', '.dotx', '.dotm', '.doc', '.dot'];

export function kindOfName(file: string): Kind | undefined {
  const extension = path.extname(file).toLowerCase();
  if (extension === '.pdf') return 'pdf';
  return WORD_EXTENSIONS.includes(extension) ? 'word' : undefined;
}

/** What is not a PDF goes to the Word reader, which can say what else it is. */
export function kindOfBytes(bytes: Uint8Array): Kind {
  const head = new TextDecoder().decode(bytes.subarray(0, 1024));
  return !startsWithBytes(bytes, ANY_ZIP) && head.includes('%PDF-') ? 'pdf' : 'word';
}
