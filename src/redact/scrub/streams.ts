// Secrets in streams, other than the text that they draw.
import { type PDFObject, type PDFRawStream } from 'pdf-lib';
import { countChange, type Report } from '../../core/report.ts';
import { bytesOfPage } from '../../pdf/content/reader.ts';
import {
  decodeStream,
  deleteAt,
  markedEncoding,
  nameAt,
  newStream,
  type PdfFile,
  setAt,
  setStreamData,
  tryDecodeStream,
} from '../../pdf/document/index.ts';
import type { Visit } from '../../pdf/document/walk.ts';
import { dropPictureMetadata, pictureMetadata } from '../../pdf/images/picture-metadata.ts';
import { contentScrubber } from './content-words.ts';
import { customNames, mapMarkupText } from './markup.ts';
import type { Secrets } from './secrets.ts';
import { kindOfStream } from './stream-kinds.ts';
import type { Renamer } from './strings.ts';

const XMP_THUMBNAILS = /<(xmp|xap):(Thumbnails|PageInfo)\b[^]*?<\/\1:\2>/g;
const XFA_SCRIPTS = /(<script\b[^<>]*(?<!\/)>)[^]*?(<\/script\s*>)/g;

export function markupText(bytes: Uint8Array): string {
  return new TextDecoder(markedEncoding(bytes)).decode(bytes);
}

export function secretInMarkup(xml: string, secrets: Secrets): string | undefined {
  return secrets.inMarkup(xml) ?? secrets.inText(customNames(xml).join('\n'));
}

/** Returns false if the stream cannot be made safe. */
function scrubMarkup(stream: PDFRawStream, secrets: Secrets, report: Report): boolean {
  const bytes = tryDecodeStream(stream);
  if (!bytes) return false;
  const original = markupText(bytes);
  let xml = original.replace(XMP_THUMBNAILS, '');
  if (xml !== original) countChange(report, 'dropped-thumbnails');
  const withScripts = xml;
  xml = xml.replace(XFA_SCRIPTS, '$1$2');
  if (xml !== withScripts) countChange(report, 'dropped-scripts');
  if (secretInMarkup(xml, secrets)) {
    xml = mapMarkupText(xml, (text) => (secrets.inText(text) ? secrets.scrub(text) : text));
    if (secretInMarkup(xml, secrets)) return false;
    countChange(report, 'scrubbed-hidden-text');
  }
  if (xml === original) return true;
  // PDF/A wants metadata readable without unpacking.
  stream.contents = new TextEncoder().encode(xml);
  deleteAt(stream, 'Filter', 'DecodeParms', 'DL');
  return true;
}

/** Data of no known kind is read in several encodings, each of which is a copy. */
export const MOST_UNKNOWN_BYTES = 16 * 1024 * 1024;

function isSafeUnknown(stream: PDFRawStream, secrets: Secrets): boolean {
  const bytes = tryDecodeStream(stream);
  if (!bytes || bytes.length > MOST_UNKNOWN_BYTES) return false;
  return nameAt(stream, 'Type') !== 'EmbeddedFile' && !secrets.inBytes(bytes);
}

/** Returns the streams that cannot be made safe and that no page needs. */
export function scrubStreams(
  pdf: PdfFile,
  visits: readonly Visit[],
  secrets: Secrets,
  { rename }: Renamer,
  report: Report,
): Set<PDFObject> {
  const unsafe = new Set<PDFObject>();
  const scrubContent = contentScrubber(secrets, rename);
  for (const page of pdf.pages) {
    const scrubbed = scrubContent(bytesOfPage(page));
    if (!scrubbed) continue;
    setAt(page.dict, 'Contents', pdf.context.register(newStream(pdf.context, scrubbed.bytes)));
    countChange(report, 'scrubbed-hidden-text');
  }
  for (const visit of visits) {
    const kind = kindOfStream(visit);
    const stream = visit.value as PDFRawStream;
    if (kind === 'drawing') {
      const scrubbed = scrubContent(decodeStream(stream));
      if (scrubbed) setStreamData(stream, scrubbed.bytes);
      countChange(report, 'scrubbed-hidden-text', scrubbed ? 1 : 0);
    } else if (kind === 'picture' && pictureMetadata(stream).some((block) => secrets.inBytes(block))) {
      dropPictureMetadata(stream);
      countChange(report, 'dropped-metadata');
    } else if (kind === 'markup' && !scrubMarkup(stream, secrets, report) && visit.key !== 'XFA') {
      // A form that is all XFA cannot do without a packet, so verification is left to refuse it.
      unsafe.add(stream);
      countChange(report, 'dropped-metadata');
    } else if (kind === 'unknown' && !isSafeUnknown(stream, secrets)) {
      unsafe.add(stream);
      countChange(report, 'dropped-private-data');
    }
  }
  return unsafe;
}
