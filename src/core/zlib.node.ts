// The Node side of `#zlib`: see core/zlib.ts for the contract.
import zlib from 'node:zlib';
import { concatBytes } from './bytes.ts';

const MOST_CHUNK_BYTES = 1024 * 1024;
/** Few content streams are packed tighter than this. */
const USUAL_RATIO = 8;

/** Less is compressed sooner than it is handed to another thread. */
const LEAST_BACKGROUND_BYTES = 4096;

/** Output that fits one chunk takes one call into zlib and no copy. */
function chunkFor(expectedBytes: number): number {
  return Math.min(MOST_CHUNK_BYTES, expectedBytes + 1024);
}

/** On this much, zlib's usual level takes longer than a cleanup. Level 4 is 2 to 4 times as fast, and a sixth larger. */
const LARGE_BYTES = 2 * 1024 * 1024;
const LEVEL_FOR_LARGE = 4;

/** Of a window, zlib keeps this much free for looking ahead. */
const LOOKAHEAD_BYTES = 262;

/** Setting up zlib's usual 256 KB takes longer than compressing a small part, which needs no more than its size. */
function sizedFor({ length }: Uint8Array): zlib.ZlibOptions {
  const windowBits = Math.min(15, Math.max(10, Math.ceil(Math.log2(length + LOOKAHEAD_BYTES))));
  const level = length > LARGE_BYTES ? LEVEL_FOR_LARGE : zlib.constants.Z_DEFAULT_COMPRESSION;
  return { level, windowBits, memLevel: windowBits - 7, chunkSize: chunkFor(length >> 2) };
}

export function inflateRaw(data: Uint8Array, maxBytes: number): Uint8Array {
  return zlib.inflateRawSync(data, { maxOutputLength: Math.max(maxBytes, 1), chunkSize: chunkFor(maxBytes) });
}

export function inflate(data: Uint8Array, maxBytes: number): Uint8Array {
  return zlib.inflateSync(data, {
    maxOutputLength: Math.max(maxBytes, 1),
    chunkSize: chunkFor(USUAL_RATIO * data.length),
  });
}

export function deflateRaw(data: Uint8Array): Uint8Array {
  return zlib.deflateRawSync(data, sizedFor(data));
}

export function deflateUnfinished(data: Uint8Array): Uint8Array {
  return zlib.deflateRawSync(data, { ...sizedFor(data), finishFlush: zlib.constants.Z_SYNC_FLUSH });
}

export function deflate(data: Uint8Array): Uint8Array {
  return zlib.deflateSync(data);
}

/** `zlib.deflate` would go to the other thread twice, the second time with nothing left to do. */
export async function deflateInBackground(data: Uint8Array): Promise<Uint8Array> {
  if (data.length < LEAST_BACKGROUND_BYTES) return new Uint8Array(deflate(data));
  // Finishing in the first call lets all the work be done while this thread is too busy to ask for more.
  const stream = zlib.createDeflate({ flush: zlib.constants.Z_FINISH, chunkSize: chunkFor(data.length) });
  const chunks: Uint8Array[] = [];
  await new Promise<void>((resolve, reject) => {
    stream.on('data', (chunk: Uint8Array) => chunks.push(chunk)).on('error', reject);
    stream.write(data, (error) => (error ? reject(error) : resolve()));
  });
  // Reading hands over whatever the stream still holds.
  while (stream.read() !== null);
  stream.close();
  // A copy, or the whole chunk would be kept.
  return concatBytes(chunks);
}

export function crc32(data: Uint8Array, before = 0): number {
  // For an empty array with no memory behind it, zlib starts over.
  return data.length > 0 ? zlib.crc32(data, before) : before;
}
