// A part that is written many times, with other texts in its gaps. Deflate streams can be laid end to end, so
// what lies between the gaps is compressed only once.
import { crc32, deflateRaw, deflateUnfinished } from '#zlib';
import { concatBytes } from '../../core/bytes.ts';
import type { Part } from './parts.ts';
import { deflatedEntry, packEntry, type ZipEntry } from './zip.ts';

interface Piece {
  data: Uint8Array;
  stored: Uint8Array;
}

/** A piece cannot refer back to an earlier one, so pieces pack less tightly. More waste than this is not taken. */
const MOST_WASTED_BYTES = 4096;
/** Compressing so little would gain next to nothing. */
const MOST_UNCOMPRESSED_BYTES = 255;
const EMPTY_LAST_BLOCK = Uint8Array.of(3, 0);
const encoder = new TextEncoder();

/** RFC 1951, 3.2.4: a header of zero, the length, and the length's complement. */
function uncompressedBlock(data: Uint8Array): Uint8Array {
  return concatBytes([Uint8Array.of(0, data.length, 0, ~data.length, 0xff), data]);
}

function pieceOf(xml: string): Piece {
  const data = encoder.encode(xml);
  return {
    data,
    stored: data.length > MOST_UNCOMPRESSED_BYTES ? deflateUnfinished(data) : uncompressedBlock(data),
  };
}

/** Undefined if the gaps are so many that the part is better compressed whole each time. */
function piecesOf(fixed: readonly string[]): Piece[] | undefined {
  let allowed = deflateRaw(encoder.encode(fixed.join(''))).length + MOST_WASTED_BYTES;
  const pieces: Piece[] = [];
  for (const xml of fixed) {
    const piece = pieceOf(xml);
    if ((allowed -= piece.stored.length) < 0) return undefined;
    pieces.push(piece);
  }
  return pieces;
}

function joinedEntry(name: string, fixed: readonly Piece[], fills: readonly string[]): ZipEntry {
  const blocks: Uint8Array[] = [];
  let crc = 0;
  let size = 0;
  const add = ({ data, stored }: Piece): void => {
    blocks.push(stored);
    crc = crc32(data, crc);
    size += data.length;
  };
  fixed.forEach((piece, index) => {
    add(piece);
    if (index < fills.length) add(pieceOf(fills[index]));
  });
  return deflatedEntry(name, { crc, size, stored: concatBytes([...blocks, EMPTY_LAST_BLOCK]) });
}

/** `fixed` is the XML around the gaps, so it has one item more than the fills that make a part of it. */
export function gappedPart(name: string, fixed: readonly string[]): (fills: readonly string[]) => Part {
  let packed: { pieces?: Piece[] } | undefined;
  return (fills) => {
    const xml = fills.reduce((before, fill, index) => before + fill + fixed[index + 1], fixed[0]);
    const pack = (): ZipEntry => {
      const { pieces } = (packed ??= { pieces: piecesOf(fixed) });
      return pieces ? joinedEntry(name, pieces, fills) : packEntry(name, encoder.encode(xml));
    };
    return { name, xml, pack };
  };
}
