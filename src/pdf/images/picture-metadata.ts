// Cameras and editors leave captions, names, places and a preview of the unedited picture in its file.
import type { PDFRawStream } from 'pdf-lib';
import { concatBytes, dataViewOf, latin1 } from '../../core/bytes.ts';
import { type ByteSpan, jpegMetadata } from '../../core/jpeg-metadata.ts';
import { unlessDamaged } from '../document/damage.ts';
import { decodeUpToCodec, deleteAt, filtersOf, name, setAt } from '../document/index.ts';

const METADATA_BOXES = ['xml ', 'uuid', 'uinf', 'jp2i', 'lbl ', 'asoc'];

function jpeg2000Metadata(data: Uint8Array): ByteSpan[] {
  const spans: ByteSpan[] = [];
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

function findMetadata(picture: PDFRawStream): { data: Uint8Array; spans: ByteSpan[] } | undefined {
  const codec = filtersOf(picture).at(-1)?.name;
  if (codec !== 'DCTDecode' && codec !== 'JPXDecode') return undefined;
  const data = unlessDamaged(() => decodeUpToCodec(picture).data);
  if (!data) return undefined;
  const spans = codec === 'DCTDecode' ? jpegMetadata(data) : jpeg2000Metadata(data);
  return { data, spans: spans.filter(([, end]) => end <= data.length) };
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
