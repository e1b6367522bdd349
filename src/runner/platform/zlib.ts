// The Node side of `#zlib`: see core/zlib.ts for the contract.
import zlib from 'node:zlib';

export function inflateRaw(data: Uint8Array, maxBytes: number): Uint8Array {
  return zlib.inflateRawSync(data, { maxOutputLength: Math.max(maxBytes, 1) });
}

export function inflate(data: Uint8Array, maxBytes: number): Uint8Array {
  return zlib.inflateSync(data, { maxOutputLength: Math.max(maxBytes, 1) });
}

export function deflateRaw(data: Uint8Array): Uint8Array {
  return zlib.deflateRawSync(data);
}

export function deflate(data: Uint8Array): Uint8Array {
  return zlib.deflateSync(data);
}

export function crc32(data: Uint8Array): number {
  return zlib.crc32(data);
}
