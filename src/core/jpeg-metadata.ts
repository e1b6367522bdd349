import { latin1 } from './bytes.ts';

export type ByteSpan = [start: number, end: number];

const [START_OF_IMAGE, END_OF_IMAGE, START_OF_SCAN, COMMENT, FIRST_APPLICATION] = [
  0xd8, 0xd9, 0xda, 0xfe, 0xe0,
];
/** The application segments that say how to read the colours. */
const NEEDED_SEGMENT = /^(JFIF\0|ICC_PROFILE\0|Adobe(?!_))/;

/** Inside compressed data, 0xff is followed only by zero or a restart marker. */
function endOfScan(data: Uint8Array, from: number): number {
  for (let at = data.indexOf(0xff, from); at >= 0; at = data.indexOf(0xff, at + 1)) {
    if (data[at + 1] !== 0 && (data[at + 1] & 0xf8) !== 0xd0) return at;
  }
  return data.length;
}

/** Comments, optional segments and whatever follows the picture. In a damaged file a span may overshoot. */
export function jpegMetadata(data: Uint8Array): ByteSpan[] {
  const spans: ByteSpan[] = [];
  if (data[0] !== 0xff || data[1] !== START_OF_IMAGE) return spans;
  for (let at = 2; data[at] === 0xff && at + 1 < data.length;) {
    const marker = data[at + 1];
    if (marker === 0xff) {
      at++;
      continue;
    }
    if (marker === END_OF_IMAGE) {
      // A line end after the picture is common, and says nothing.
      if (data.length - at > 4) spans.push([at + 2, data.length]);
      break;
    }
    const end = at + 2 + ((data[at + 2] << 8) | data[at + 3]);
    const isApplication = (marker & 0xf0) === FIRST_APPLICATION;
    const isNeeded = isApplication && NEEDED_SEGMENT.test(latin1(data.subarray(at + 4, at + 16)));
    if ((marker === COMMENT || isApplication) && !isNeeded) spans.push([at, end]);
    at = marker === START_OF_SCAN ? endOfScan(data, end) : end;
  }
  return spans;
}
