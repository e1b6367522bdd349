import { randomBytes } from 'node:crypto';
import { inflateRawSync, inflateSync } from 'node:zlib';
import * as portable from '../../src/core/zlib.ts';
import * as native from '../../src/core/zlib.node.ts';

const data = new TextEncoder().encode('clean copy '.repeat(20_000));

describe.each([
  ['portable', portable, native],
  ['native', native, portable],
])('%s zlib', (_, zlib, other) => {
  test('reads what the other side writes', () => {
    expect(Buffer.compare(zlib.inflateRaw(other.deflateRaw(data), data.length), data)).toBe(0);
    expect(Buffer.compare(zlib.inflate(other.deflate(data), data.length), data)).toBe(0);
  });

  test.each([0, 1, 762, 763, 7930, 40_000])('packs %i bytes of noise for a zip', (size) => {
    const noise = randomBytes(size);
    expect(Buffer.compare(other.inflateRaw(zlib.deflateRaw(noise), size), noise)).toBe(0);
  });

  test('deflates pieces that can be laid end to end', () => {
    const pieces = [data, randomBytes(70_000), data.subarray(3, 400)];
    const joined = Buffer.concat([...pieces.map(zlib.deflateUnfinished), zlib.deflateRaw(new Uint8Array())]);
    expect(Buffer.compare(inflateRawSync(joined), Buffer.concat(pieces))).toBe(0);
  });

  test('carries a check value on from piece to piece', () => {
    const pieces = ['1234', '', '56789'].map((text) => new TextEncoder().encode(text));
    expect(pieces.reduce((sum, piece) => zlib.crc32(piece, sum), 0)).toBe(0xcbf43926);
  });

  test.each([0, 100, data.length])('deflates %i bytes in the background as it does at once', async (size) => {
    const part = data.subarray(0, size);
    expect(Buffer.compare(await zlib.deflateInBackground(part), zlib.deflate(part))).toBe(0);
  });

  test('deflates more than one chunk in the background', async () => {
    const noise = randomBytes(1_500_000);
    expect(Buffer.compare(inflateSync(await zlib.deflateInBackground(noise)), noise)).toBe(0);
  });

  test('stops inflating at the limit', () => {
    expect(() => zlib.inflateRaw(other.deflateRaw(data), 1000)).toThrow(
      expect.objectContaining({ name: 'RangeError' }),
    );
  });

  test('gives the standard check value of CRC-32', () => {
    expect(zlib.crc32(new TextEncoder().encode('123456789'))).toBe(0xcbf43926);
  });
});
