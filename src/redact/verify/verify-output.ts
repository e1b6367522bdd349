import { PDFRawStream, type PDFStream } from 'pdf-lib';
import { type CleancopyError, refusal } from '../../core/errors.ts';
import { groupBy } from '../../core/groups.ts';
import type { CallOptions } from '../../core/progress.ts';
import { emptyReport } from '../../core/report.ts';
import { intersectBoxes } from '../../pdf/content/geometry.ts';
import { type ContentReader, createContentReader } from '../../pdf/content/reader.ts';
import { cornersOf, encloses, regionAround } from '../../pdf/content/region.ts';
import type { Content } from '../../pdf/content/types.ts';
import { filtersOf, nameAt, openPdf, type PdfFile } from '../../pdf/document/index.ts';
import { selectPages } from '../../pdf/document/page-range.ts';
import { walkFile } from '../../pdf/document/walk.ts';
import type { Stretch } from '../../pdf/pdfjs.ts';
import type { ReadingOptions } from '../../pdf/text/types.ts';
import type { PageQuad } from '../pdf/options.ts';
import type { ScanOptions } from '../scans/types.ts';
import type { Removal } from '../scrub/removal.ts';
import { compileSecrets } from '../scrub/secrets.ts';
import type { PdfSelectors } from '../search/types.ts';
import type { PageFacts } from './allowances.ts';
import { findObjectTraces } from './object-traces.ts';
import { findPageTraces } from './page-traces.ts';

/** Pages are numbered as in the input. */
interface OutputOptions extends ReadingOptions, ScanOptions, CallOptions {
  pages?: PdfSelectors['pages'];
  /** Matches that the user chose to leave. */
  keep?: readonly { quads: readonly PageQuad[] }[];
}

/** From here on, searching every page again costs seconds. */
const LONG_DOCUMENT = 200;

/** pdf.js reports no text that is off the page, and cannot place single glyphs in or out of an area. */
function canPdfjsSeeAll({ pages }: Removal): boolean {
  return [...pages].every(([page, { quads, areas, regions }]) => {
    const { edges } = regionAround(cornersOf(intersectBoxes(page.cropBox, page.mediaBox)));
    return areas.length === 0 && [...quads, ...regions].every(({ corners }) => encloses(edges, corners, 1));
  });
}

function failed(cause: string): CleancopyError {
  return refusal(
    'verification-failed',
    `${cause}, so nothing was written. Redact the source document instead, or print this one to a new PDF and redact that.`,
  );
}

function factsOf({ pdf, pages }: Removal, keep: OutputOptions['keep'] = []): Map<number, PageFacts> {
  const keptQuads = groupBy(
    keep.flatMap(({ quads }) => quads),
    ({ page }) => page,
  );
  return new Map(
    pdf.pages.map((page, index) => {
      const { quads = [], areas = [], regions = [] } = pages.get(page) ?? {};
      const kept = (keptQuads.get(page.number) ?? []).map(({ points }) => regionAround(points));
      return [index + 1, { cleared: [...quads, ...areas, ...regions], areas, kept }];
    }),
  );
}

/** Where the file holds JPEG pictures. They are nearly all of a long scan, and no reader takes them for text. */
function jpegsIn(bytes: Uint8Array, { context }: PdfFile): Stretch[] {
  return context.enumerateIndirectObjects().flatMap(([, object]): Stretch[] => {
    if (!(object instanceof PDFRawStream) || nameAt(object, 'Subtype') !== 'Image') return [];
    const { buffer, byteOffset, length } = object.contents;
    const start = byteOffset - bytes.byteOffset;
    const isJpeg = filtersOf(object).some(({ name }) => name === 'DCTDecode' || name === 'JPXDecode');
    return isJpeg && buffer === bytes.buffer ? [[start, start + length]] : [];
  });
}

async function checkScans(
  reader: ContentReader,
  { pdf, erased }: Removal,
  options: OutputOptions,
): Promise<void> {
  if (erased.size === 0) return;
  const pages = pdf.pages.flatMap((page, index) => {
    const own = erased.get(page);
    return own ? { ...own, index } : [];
  });
  const index = await (await import('../scans/read-again.ts')).findRemains(reader, pages, options);
  if (index === undefined) return;
  throw refusal(
    'verification-failed',
    `Something that had to go can still be seen in the scan on page ${pdf.pages[index].number}, so nothing was written. Look at the page, and select it by area.`,
  );
}

/** Reads the saved result afresh, and refuses it if anything that was to go is still there. */
export async function verifyOutput(
  bytes: Uint8Array,
  removal: Removal,
  options: OutputOptions,
): Promise<void> {
  const { raw, zOrder, rtl, layers, signal, onProgress } = options;
  const inputPages = removal.pdf.pages;
  const selected = new Set(selectPages(options.pages, removal.inputPageCount));
  const pages = inputPages.flatMap(({ number }, index) => (selected.has(number - 1) ? [index + 1] : []));
  // Of a scan, only the edited places are read again.
  const ocr = false as const;
  const selectors = pages.length > 0 ? { ...removal.selectors, raw, zOrder, rtl, layers, pages, ocr } : {};
  const searchOnlyInDoubt = inputPages.length >= LONG_DOCUMENT && canPdfjsSeeAll(removal);
  const forms = new Set<PDFStream>();
  let pagesSearched = 0;
  function onContent(_page: number, { sources }: Content): void {
    pagesSearched++;
    for (const { stream } of sources) if (stream) forms.add(stream);
  }

  const pdf = await openPdf(bytes);
  const reader = await createContentReader(pdf);
  const facts = factsOf(removal, options.keep);
  const check = { bytes, reader, selectors, facts, signal, onProgress, onContent, searchOnlyInDoubt };
  const { traces, unreadable } = await findPageTraces(
    { ...check, pictures: jpegsIn(bytes, pdf) },
    emptyReport(),
  );
  if (unreadable.length > 0)
    throw failed(
      `Page ${inputPages[unreadable[0] - 1].number} could not be read again to check the redaction`,
    );

  await checkScans(reader, removal, options);

  const drawn = pagesSearched === inputPages.length ? forms : undefined;
  const secrets = compileSecrets(removal.selectors, removal.phrases);
  function onUnsearched({ where }: { where: string }): never {
    throw failed(`Data in ${where} could not be searched`);
  }
  const [trace] =
    traces.length > 0
      ? traces
      : findObjectTraces({ pdf, reader, secrets, drawn, onUnsearched }, walkFile(pdf));
  if (!trace) return;
  const where = trace.where.replace(/(?<=page )\d+/, (page) => String(inputPages[Number(page) - 1].number));
  throw failed(`Text that had to go is still ${where.startsWith('page') ? 'on' : 'in'} ${where}`);
}
