import * as portable from '../../src/core/zlib.ts';
import * as native from '../../src/runner/platform/zlib.ts';

const data = new TextEncoder().encode('clean copy '.repeat(20_000));

describe.each([
  ['portable', portable, native],
  ['native', native, portable],
])('%s zlib', (_, zlib, other) => {
  test('reads what the other side writes', () => {
    expect(Buffer.compare(zlib.inflateRaw(other.deflateRaw(data), data.length), data)).toBe(0);
    expect(Buffer.compare(zlib.inflate(other.deflate(data), data.length), data)).toBe(0);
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
