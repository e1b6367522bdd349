import { concatBytes } from '../../core/bytes.ts';

export interface JpegComponent {
  id: number;
  /** Blocks across and down in each coding unit. */
  across: number;
  down: number;
  table: number;
}

/** How a JPEG file lays out and quantises its samples. */
export interface JpegFrame {
  width: number;
  height: number;
  components: JpegComponent[];
  /** By number, in zigzag order. */
  tables: Map<number, number[]>;
  /** The colour transform that an Adobe segment names, if there is one. */
  adobeTransform: number | undefined;
  /** The file without application segments and comments, so with no colour transform named. */
  bare: Uint8Array;
}

export const MARKER = {
  baseline: 0xc0,
  extended: 0xc1,
  progressive: 0xc2,
  huffman: 0xc4,
  start: 0xd8,
  end: 0xd9,
  scan: 0xda,
  quantisation: 0xdb,
  firstApplication: 0xe0,
  adobe: 0xee,
} as const;

const wordAt = (bytes: Uint8Array, at: number): number => (bytes[at] << 8) | bytes[at + 1];

function readTables(body: Uint8Array, tables: Map<number, number[]>): void {
  for (let at = 0; at < body.length; at += body[at] >> 4 ? 129 : 65) {
    const steps = Array.from({ length: 64 }, (_, index) =>
      body[at] >> 4 ? wordAt(body, at + 1 + 2 * index) : body[at + 1 + index],
    );
    tables.set(body[at] & 15, steps);
  }
}

/** Reads the segments before the first scan. Throws unless the file is 8-bit and Huffman-coded. */
export function readJpegFrame(bytes: Uint8Array): JpegFrame {
  const kept: Uint8Array[] = [Uint8Array.of(0xff, MARKER.start)];
  const tables = new Map<number, number[]>();
  let header: Uint8Array | undefined;
  let adobeTransform: number | undefined;
  let at = 0;
  while (at < bytes.length && !(bytes[at] === 0xff && bytes[at + 1] === MARKER.scan)) {
    const marker = bytes[at + 1];
    if (bytes[at] !== 0xff || marker === 0xff || marker === 0 || marker === MARKER.start) {
      at++;
      continue;
    }
    const segment = bytes.subarray(at, (at += 2 + wordAt(bytes, at + 2)));
    const body = segment.subarray(4);
    if (marker >= MARKER.baseline && marker <= MARKER.progressive) header = body;
    else if (marker === MARKER.quantisation) readTables(body, tables);
    else if (marker === MARKER.adobe && body.length >= 12) adobeTransform = body[11];
    if (marker < MARKER.firstApplication) kept.push(segment);
  }
  if (header?.[0] !== 8) throw new Error('This kind of JPEG is not supported.');
  const components = Array.from({ length: header[5] }, (_, index) => {
    const [id, sampling, table] = header.subarray(6 + 3 * index);
    return { id, across: sampling >> 4, down: sampling & 15, table };
  });
  const bare = concatBytes([...kept, bytes.subarray(at)]);
  return { width: wordAt(header, 3), height: wordAt(header, 1), components, tables, adobeTransform, bare };
}
