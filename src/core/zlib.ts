// The portable side of `#zlib`. Under Node the same names come from its native zlib.
import { Deflate, deflateSync, Inflate, Unzlib, zlibSync } from 'fflate';
import { concatBytes } from './bytes.ts';

/** Deflate expands at most about a thousandfold, so this bounds the overshoot past a limit. */
const STEP_BYTES = 16 * 1024;

function inflateWith(Stream: typeof Inflate | typeof Unzlib, data: Uint8Array, maxBytes: number): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const stream = new Stream((chunk) => {
    size += chunk.length;
    if (size > maxBytes) throw new RangeError('The data inflates past its limit.');
    chunks.push(chunk);
  });
  for (let at = 0; at < data.length; at += STEP_BYTES) {
    stream.push(data.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= data.length);
  }
  return concatBytes(chunks);
}

/** Raw deflate, as in a zip. Throws a RangeError past `maxBytes`, and another error on damage. */
export function inflateRaw(data: Uint8Array, maxBytes: number): Uint8Array {
  return inflateWith(Inflate, data, maxBytes);
}

/** Deflate with a zlib header, as in a PDF or PNG. Throws like `inflateRaw`. */
export function inflate(data: Uint8Array, maxBytes: number): Uint8Array {
  return inflateWith(Unzlib, data, maxBytes);
}

export function deflateRaw(data: Uint8Array): Uint8Array {
  return deflateSync(data);
}

/** Raw deflate that ends on a whole byte and has no last block, so that more of it can follow. */
export function deflateUnfinished(data: Uint8Array): Uint8Array {
  const chunks: Uint8Array[] = [];
  const stream = new Deflate((chunk) => chunks.push(chunk));
  stream.push(data);
  stream.flush(true);
  return concatBytes(chunks);
}

export function deflate(data: Uint8Array): Uint8Array {
  return zlibSync(data);
}

/** `deflate` on another thread, where there is one. */
export function deflateInBackground(data: Uint8Array): Promise<Uint8Array> {
  return Promise.resolve(deflate(data));
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let value = byte;
  for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1;
  return value;
});

/** fflate computes this too, but does not export it. `before` is the sum of the bytes that came first. */
export function crc32(data: Uint8Array, before = 0): number {
  let crc = ~before;
  for (const byte of data) crc = CRC_TABLE[(crc ^ byte) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
