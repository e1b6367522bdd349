import { type CMap, emptyCMap, textOfUnits } from './cmap.ts';

// The kinds of record in a .bcmap file, the packed form in which pdfjs-dist ships Adobe's CMaps.
const CODE_SPACES = 0;
const UNDEFINED_RANGES = 1;
const CID_SINGLES = 2;
const CID_RANGES = 3;
const TEXT_SINGLES = 4;
const TEXT_RANGES = 5;
const REMARK = 7;

/** Numbers in a record are differences from the one before, in seven-bit groups. Text can take 16 bytes. */
export function unpackCMap(bytes: Uint8Array): CMap {
  const cmap = { ...emptyCMap(), vertical: (bytes[0] & 1) === 1 };
  let at = 1;

  function varying(): bigint {
    let value = 0n;
    do value = (value << 7n) | BigInt(bytes[at] & 0x7f);
    while (bytes[at++] & 0x80);
    return value;
  }
  function fixed(size: number): bigint {
    return bytes.subarray(at, (at += size)).reduce((value, byte) => (value << 8n) | BigInt(byte), 0n);
  }
  function signed(): bigint {
    const value = varying();
    return value & 1n ? ~(value >> 1n) : value >> 1n;
  }
  function text(value: bigint, size: number): string {
    return textOfUnits(
      Uint8Array.from({ length: size }, (_, index) =>
        Number((value >> BigInt(8 * (size - 1 - index))) & 0xffn),
      ),
    );
  }

  while (at < bytes.length) {
    const head = bytes[at++];
    const [kind, isGapless, size] = [head >> 5, (head & 0x10) !== 0, (head & 0x0f) + 1];
    const count = Number(varying());
    if (kind === REMARK) {
      const remark = Array.from({ length: count }, () => String.fromCharCode(Number(varying()))).join('');
      if ((head & 0x1f) === 1) cmap.baseName = remark;
      continue;
    }

    const codeSize = kind >= TEXT_SINGLES ? 2 : size;
    const wrap = (code: number): number => code % 256 ** codeSize;
    const isSingle = kind === CID_SINGLES || kind === TEXT_SINGLES;
    let high = 0;
    let value = 0n;
    for (let index = 0; index < count; index++) {
      const low =
        index === 0
          ? Number(fixed(codeSize))
          : wrap(high + 1 + (isGapless && kind > UNDEFINED_RANGES ? 0 : Number(varying())));
      high = isSingle ? low : wrap(low + Number(varying()));
      if (kind === CODE_SPACES) cmap.spaces.push({ length: size, low, high });
      else if (isSingle && index > 0) value += 1n + signed();
      else value = kind >= TEXT_SINGLES ? fixed(size) : varying();

      if (kind === CID_SINGLES) cmap.singles.set(low, Number(value));
      if (kind === CID_RANGES) cmap.ranges.push({ low, high, value: Number(value) });
      if (kind === TEXT_SINGLES) cmap.singles.set(low, text(value, size));
      if (kind === TEXT_RANGES) cmap.ranges.push({ low, high, value: text(value, size) });
    }
  }
  return cmap;
}
