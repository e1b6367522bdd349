// Reads from the converter's PDF where the bookmarks of prepare/pages.ts fell.
import { PDFArray } from 'pdf-lib';
import { bytesOfPage } from '../../pdf/content/reader.ts';
import { latin1 } from '../../core/bytes.ts';
import { deleteAt, dictAt, type PdfFile, type PdfPage, rawAt, valueAt } from '../../pdf/document/index.ts';
import { writePageTree } from '../../pdf/document/pages.ts';
import type { Pages } from '../../word/fields/pages.ts';
import type { PageCounts } from './prepare/counts.ts';
import type { Probes } from './prepare/pages.ts';

function drawsNothing(page: PdfPage): boolean {
  return !/\b(BT|Do|S)\b/.test(latin1(bytesOfPage(page)));
}

export interface Layout {
  pages?: Pages;
  /** Only if a field of the PDF gives another number of pages. */
  recount?: PageCounts;
}

/** A blank page that brings the next section to its side belongs to neither. */
function lengthsOf(
  { pages }: PdfFile,
  sections: Probes['sections'],
  firsts: (number | undefined)[],
): PageCounts['sections'] {
  return firsts.map((first, index) => {
    const next = index + 1 < firsts.length ? firsts[index + 1] : pages.length;
    if (first === undefined || next === undefined) return undefined;
    if (sections[index + 1]?.runsOn) return next - first + 1;
    const endsBlank = next - 1 > first && next < pages.length && drawsNothing(pages[next - 1]);
    return Math.max(1, next - first - Number(endsBlank));
  });
}

/** Then takes out the list of bookmarks, whose names are no part of the document, and the needless blank pages. */
export function readPages(file: PdfFile, { sections, bookmarks, claims }: Probes): Layout {
  const destinations = dictAt(file.catalog, 'Dests');
  const indexes = new Map<unknown, number>(file.pages.map(({ ref }, index) => [ref, index]));
  const indexOf = (probe: string | undefined): number | undefined => {
    const destination = probe && valueAt(destinations, probe);
    return destination instanceof PDFArray ? indexes.get(rawAt(destination, 0)) : undefined;
  };
  const firsts = sections.map(({ probe }, index) => (index === 0 ? 0 : indexOf(probe)));
  const needless = sections.flatMap(({ wantsNoBlank }, index) => {
    const before = (firsts[index] ?? 0) - 1;
    return wantsNoBlank && before > 0 && drawsNothing(file.pages[before]) ? before : [];
  });

  const pages: Pages = new Map();
  for (const [name, { probe, section: stated }] of bookmarks) {
    const index = indexOf(probe);
    if (index === undefined) continue;
    const isBegun = (at: number): boolean => (stated < 0 ? (firsts[at] ?? Infinity) <= index : at <= stated);
    const counted = Math.max(
      0,
      sections.findLastIndex(({ start }, at) => start !== undefined && isBegun(at)),
    );
    const first = firsts[counted];
    const { format } = sections[stated < 0 ? counted : stated] ?? { format: 'decimal' };
    if (first !== undefined)
      pages.set(name, { count: (sections[counted]?.start ?? 1) + index - first, format });
  }

  const counts = { total: file.pages.length - needless.length, sections: lengthsOf(file, sections, firsts) };
  const isMiscounted = claims.some(
    ({ section, count }) =>
      count !== (section === undefined ? counts.total : (counts.sections[section] ?? count)),
  );

  deleteAt(file.catalog, 'Dests');
  if (needless.length > 0) {
    file.pages = file.pages.filter((_, index) => !needless.includes(index));
    writePageTree(file.context, file.catalog, file.pages);
    // They count the pages that were there.
    deleteAt(file.catalog, 'PageLabels');
  }
  return { pages, recount: isMiscounted ? counts : undefined };
}
