// The container of TrueType and OpenType fonts: a directory of tables.
import { concatBytes, latin1, latin1Bytes } from '../../../core/bytes.ts';
import { numberBytes } from '../../../pdf/fonts/binary.ts';
import { codeOf } from '../../../pdf/fonts/cmap.ts';

export type Tables = Map<string, Uint8Array>;

const MOST_TABLES = 100;
const CHECKSUM_OF_A_FONT = 0xb1b0afba;

/** Nothing, if the bytes are not a single font of this kind. */
export function readTables(font: Uint8Array): Tables | undefined {
  const count = codeOf(font, 4, 2);
  if (!['\0\x01\0\0', 'true', 'OTTO'].includes(latin1(font.subarray(0, 4))) || count > MOST_TABLES)
    return undefined;
  const tables: Tables = new Map();
  for (let at = 12; at < 12 + 16 * count; at += 16) {
    const start = codeOf(font, at + 8, 4);
    tables.set(latin1(font.subarray(at, at + 4)), font.slice(start, start + codeOf(font, at + 12, 4)));
  }
  return tables;
}

function checksum(bytes: Uint8Array): number {
  let sum = 0;
  for (let at = 0; at < bytes.length; at += 4) sum = (sum + codeOf(bytes, at, 4)) >>> 0;
  return sum;
}

export function writeTables(original: Uint8Array, tables: Tables): Uint8Array {
  tables.get('head')?.fill(0, 8, 12);
  const power = Math.floor(Math.log2(tables.size));
  const directory = [
    original.subarray(0, 4),
    numberBytes([tables.size, 16 << power, power, 16 * tables.size - (16 << power)], 2),
  ];
  const bodies: Uint8Array[] = [];
  let offset = 12 + 16 * tables.size;
  let head: number | undefined;
  for (const [tag, table] of [...tables].sort(([one], [other]) => (one < other ? -1 : 1))) {
    if (tag === 'head' && table.length >= 12) head = offset;
    const padding = new Uint8Array(-table.length & 3);
    directory.push(latin1Bytes(tag), numberBytes([checksum(table), offset, table.length], 4));
    bodies.push(table, padding);
    offset += table.length + padding.length;
  }
  const font = concatBytes([...directory, ...bodies]);
  if (head !== undefined) font.set(numberBytes([CHECKSUM_OF_A_FONT - checksum(font)], 4), head + 8);
  return font;
}
