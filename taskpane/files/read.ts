import { badInput, checkLimit } from '../../src/pane/core.ts';

export async function readBytes(file: File): Promise<Uint8Array> {
  checkLimit('fileBytes', file.size);
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    throw badInput(
      'cannot-read',
      `${file.name} could not be read. If it has changed or moved, choose it again.`,
    );
  }
}
