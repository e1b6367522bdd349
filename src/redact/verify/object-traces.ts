// Looks for selected text in every string and stream.
import type { PDFRawStream, PDFStream } from 'pdf-lib';
import type { Trace } from '../../core/traces.ts';
import { bytesOfPage, type ContentReader } from '../../pdf/content/reader.ts';
import { unlessDamaged } from '../../pdf/document/damage.ts';
import { nameAt, type PdfFile, tryDecodeStream } from '../../pdf/document/index.ts';
import type { Visit } from '../../pdf/document/walk.ts';
import { pictureMetadata } from '../../pdf/images/picture-metadata.ts';
import { contentScrubber } from '../scrub/content-words.ts';
import { isDrawnByOthers, readDrawing } from '../scrub/drawings.ts';
import type { Secrets } from '../scrub/secrets.ts';
import { slotsOf } from '../scrub/slots.ts';
import { kindOfStream } from '../scrub/stream-kinds.ts';
import { markupText, MOST_UNKNOWN_BYTES, secretInMarkup } from '../scrub/streams.ts';
import { searchContent } from '../search/search-content.ts';
import { type Place, placeNamer } from './places.ts';

interface ObjectCheck {
  pdf: PdfFile;
  reader: ContentReader;
  secrets: Secrets;
  /** The forms that pages draw, if that is known for all pages. Any other form is then searched here. */
  drawn: Set<PDFStream> | undefined;
  /** Is told of what could not be searched in full. */
  onUnsearched: (place: Place) => void;
}

function secretInDrawing({ pdf, reader, secrets, drawn }: ObjectCheck, visit: Visit): string | undefined {
  if (isDrawnByOthers(visit) && (!drawn || drawn.has(visit.value as PDFStream))) return undefined;
  const content = readDrawing(pdf, reader, visit);
  if (!content?.glyphs.count) return undefined;
  for (const matcher of secrets.matchers) {
    const [hit] = searchContent(content, matcher);
    if (hit) return matcher.describe(hit.selector);
  }
  return undefined;
}

function firstOf<T>(items: Iterable<T>, find: (item: T) => string | undefined): string | undefined {
  for (const item of items) {
    const found = find(item);
    if (found) return found;
  }
  return undefined;
}

export function findObjectTraces(check: ObjectCheck, visits: Iterable<Visit>): Trace[] {
  const { pdf, secrets, onUnsearched } = check;
  const placeOf = placeNamer(pdf);
  const inContent = contentScrubber(secrets, (name) => name);
  const pages = new Map(pdf.pages.map((page) => [page.dict as unknown, page]));
  const traces = new Map<string, Trace>();

  function inStream(visit: Visit): string | undefined {
    const kind = kindOfStream(visit);
    const stream = visit.value as PDFRawStream;
    if (kind === 'picture') return firstOf(pictureMetadata(stream), (block) => secrets.inBytes(block));
    if (kind !== 'drawing' && kind !== 'markup' && kind !== 'unknown') return undefined;
    const decoded = tryDecodeStream(stream);
    const bytes = kind === 'unknown' && decoded && decoded.length > MOST_UNKNOWN_BYTES ? undefined : decoded;
    if (!bytes || nameAt(stream, 'Type') === 'EmbeddedFile' || visit.parent?.key === 'EF')
      onUnsearched(placeOf(visit));
    if (!bytes) return undefined;
    if (kind === 'drawing') return inContent(bytes)?.found ?? secretInDrawing(check, visit);
    return kind === 'markup' ? secretInMarkup(markupText(bytes), secrets) : secrets.inBytes(bytes);
  }

  for (const visit of visits) {
    const page = pages.get(visit.value);
    const found =
      firstOf(slotsOf(visit, pdf.context), (slot) => secrets.inBytes(slot.bytes)) ??
      (page ? unlessDamaged(() => inContent(bytesOfPage(page))?.found) : inStream(visit));
    if (!found) continue;
    const trace = { code: 'hidden-text', message: `There is a match for ${found}.`, ...placeOf(visit) };
    traces.set(trace.where + trace.message, trace);
  }
  return [...traces.values()];
}
