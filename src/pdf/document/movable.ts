// The edited pictures of a long scan are as large as the file that they go into, so saving moves them there.
// Only a resizable buffer gives its memory back at once, and only those that were made here are ever emptied.
import { type PDFContext, PDFRawStream } from 'pdf-lib';

const LEAST_BYTES = 128 * 1024;
const movable = new WeakSet<ArrayBufferLike>();

/** The same bytes, in memory that `joinMoving` takes away. */
export function asMovable(bytes: Uint8Array): Uint8Array {
  if (bytes.length < LEAST_BYTES || !('resize' in ArrayBuffer.prototype)) return bytes;
  const copy = new Uint8Array(new ArrayBuffer(bytes.length, { maxByteLength: bytes.length }));
  copy.set(bytes);
  movable.add(copy.buffer);
  return copy;
}

/** Lays the chunks end to end. `moved` says where those that were emptied now are. */
export function joinMoving(chunks: Uint8Array[]): { file: Uint8Array; moved: Map<Uint8Array, Uint8Array> } {
  const file = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  const moved = new Map<Uint8Array, Uint8Array>();
  let at = 0;
  for (const chunk of chunks) {
    const bytes = moved.get(chunk) ?? chunk;
    file.set(bytes, at);
    at += bytes.length;
    if (!movable.delete(chunk.buffer)) continue;
    moved.set(chunk, file.subarray(at - bytes.length, at));
    (chunk.buffer as ArrayBuffer).resize(0);
  }
  return { file, moved };
}

/** Points the streams whose bytes were moved at their new place, so that the document stays whole. */
export function followMoves(context: PDFContext, moved: Map<Uint8Array, Uint8Array>): void {
  for (const [, object] of context.enumerateIndirectObjects())
    if (object instanceof PDFRawStream) object.contents = moved.get(object.contents) ?? object.contents;
}
