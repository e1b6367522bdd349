// Font libraries read the whole file, and a machine may have gigabytes of fonts. This reads one table.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { firstIndex } from '../../../core/sorted.ts';

/** Ranges of code points, each as its first and its last. */
export type Coverage = [number, number][];

type Read = (offset: number, length: number) => Buffer;

function rangesOf(cmap: Buffer, at: number): Coverage {
  const format = cmap.readUInt16BE(at);
  const ranges: Coverage = [];
  if (format === 4) {
    const size = cmap.readUInt16BE(at + 6);
    for (let end = at + 14; end < at + 14 + size; end += 2) {
      ranges.push([cmap.readUInt16BE(end + size + 2), cmap.readUInt16BE(end)]);
    }
  } else if (format === 12) {
    for (let group = at + 16; ranges.length < cmap.readUInt32BE(at + 12); group += 12) {
      ranges.push([cmap.readUInt32BE(group), cmap.readUInt32BE(group + 4)]);
    }
  }
  return ranges;
}

function readCmap(read: Read): Coverage {
  const head = read(0, 16);
  // The fonts of a collection nearly always cover the same characters, so the first speaks for all.
  const font = head.toString('latin1', 0, 4) === 'ttcf' ? head.readUInt32BE(12) : 0;
  const tables = read(font + 12, read(font + 4, 2).readUInt16BE() * 16);
  const entry = tables.indexOf('cmap');
  if (entry < 0) return [];
  const cmap = read(tables.readUInt32BE(entry + 8), tables.readUInt32BE(entry + 12));
  const unicodeTables = new Set<number>();
  for (let record = 4; record < 4 + cmap.readUInt16BE(2) * 8; record += 8) {
    const [platform, encoding] = [cmap.readUInt16BE(record), cmap.readUInt16BE(record + 2)];
    const isUnicode = platform === 0 || (platform === 3 && (encoding === 1 || encoding === 10));
    if (isUnicode) unicodeTables.add(cmap.readUInt32BE(record + 4));
  }
  const offsets = [...unicodeTables];
  const widest =
    offsets.find((at) => cmap.readUInt16BE(at) === 12) ?? offsets.find((at) => cmap.readUInt16BE(at) === 4);
  return widest === undefined ? [] : rangesOf(cmap, widest);
}

/** The characters that a TrueType or OpenType file has. One that cannot be read has none. */
export function readCoverage(file: string): Coverage {
  try {
    const descriptor = openSync(file, 'r');
    try {
      const { size } = fstatSync(descriptor);
      return readCmap((offset, length) => {
        const buffer = Buffer.alloc(Math.min(length, size));
        return buffer.subarray(0, readSync(descriptor, buffer, 0, buffer.length, offset));
      });
    } finally {
      closeSync(descriptor);
    }
  } catch {
    return [];
  }
}

export function covers(coverage: Coverage, codePoint: number): boolean {
  const at = firstIndex(coverage, ([, last]) => last >= codePoint);
  return at < coverage.length && coverage[at][0] <= codePoint;
}
