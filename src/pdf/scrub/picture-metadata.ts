// Cameras and editors leave captions, names, places and a preview of the unedited picture in its file.
import type { PDFRawStream } from 'pdf-lib';
import { concatBytes, dataViewOf, latin1 } from '../../core/bytes.ts';
import { unlessDamaged } from '../document/damage.ts';
import { decodeUpToCodec, deleteAt, filtersOf, name, setAt } from '../document/index.ts';

type Span = [start: number, end: number];

const [START_OF_IMAGE, END_OF_IMAGE, START_OF_SCAN, COMMENT, FIRST_APPLICATION] = [
  0xd8, 0xd9, 0xda, 0xfe, 0xe0,
];
/** The application segments that say how to read the colours. */
const NEEDED_SEGMENT = /^(JFIF\0|ICC_PROFILE\0|Adobe)/;
const METADATA_BOXES = ['xml ', 'uuid', 'uinf', 'jp2i', 'lbl ', 'asoc'];

/** Inside compressed data, 0xff is followed only by zero or a restart marker. */
function endOfScan(data: Uint8Array, from: number): number {
  for (let at = data.indexOf(0xff, from); at >= 0; at = data.indexOf(0xff, at + 1)) {
    if (data[at + 1] !== 0 && (data[at + 1] & 0xf8) !== 0xd0) return at;
  }
  return data.length;
}

function jpegMetadata(data: Uint8Array): Span[] {
  const spans: Span[] = [];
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
    if ((marker === COMMENT || isApplication) && !isNeeded && end <= data.length) spans.push([at, end]);
    at = marker === START_OF_SCAN ? endOfScan(data, end) : end;
  }
  return spans;
}

function jpeg2000Metadata(data: Uint8Array): Span[] {
  const spans: Span[] = [];
  if (latin1(data.subarray(4, 8)) !== 'jP  ') return spans;
  const view = dataViewOf(data);
  for (let at = 0; at + 8 <= data.length;) {
    const end = at + view.getUint32(at);
    if (end < at + 8 || end > data.length) break;
    if (METADATA_BOXES.includes(latin1(data.subarray(at + 4, at + 8)))) spans.push([at, end]);
    at = end;
  }
  return spans;
}

function findMetadata(picture: PDFRawStream): { data: Uint8Array; spans: Span[] } | undefined {
  const codec = filtersOf(picture).at(-1)?.name;
  if (codec !== 'DCTDecode' && codec !== 'JPXDecode') return undefined;
  const data = unlessDamaged(() => decodeUpToCodec(picture).data);
  return data && { data, spans: codec === 'DCTDecode' ? jpegMetadata(data) : jpeg2000Metadata(data) };
}

/** The blocks of metadata inside a JPEG or JPEG 2000 picture. A comment's marker would pass for UTF-16. */
export function pictureMetadata(picture: PDFRawStream): Uint8Array[] {
  const found = findMetadata(picture);
  return found?.spans.map(([start, end]) => found.data.subarray(start + 2, end)) ?? [];
}

/** Cuts those blocks out, and says whether there were any. The pixels are not touched. */
export function dropPictureMetadata(picture: PDFRawStream): boolean {
  const found = findMetadata(picture);
  if (!found?.spans.length) return false;
  const edges = [0, ...found.spans.flat(), found.data.length];
  const kept = edges.flatMap((edge, index) =>
    index % 2 === 0 ? [found.data.subarray(edge, edges[index + 1])] : [],
  );
  const [codec] = filtersOf(picture).slice(-1);
  picture.contents = concatBytes(kept);
  deleteAt(picture, 'DecodeParms', 'DP', 'DL');
  setAt(picture, 'Filter', name(codec.name));
  if (codec.parameters) setAt(picture, 'DecodeParms', codec.parameters);
  return true;
}
