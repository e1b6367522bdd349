import { badInput } from '../../core/errors.ts';
import type { PdfFile } from './open.ts';
import type { PdfPage } from './pages.ts';

/** The chosen pages in order, counted from 0. A range may run past the last page, but must start on one. */
export function selectPages(pages: string | number[] | undefined, pageCount: number): number[] {
  const isChosen = new Uint8Array(pageCount).fill(pages === undefined ? 1 : 0);
  const parts = pages === undefined ? [] : String(pages).split(',');
  for (const part of parts) {
    const [whole, from, dash, to] = /^\s*(\d*)\s*([-–]?)\s*(\d*)\s*$/.exec(part) ?? [];
    const first = Number(from || 1);
    const last = dash ? Number(to || Infinity) : first;
    if (!whole || !(from || to) || (to && !dash) || first < 1 || last < first) {
      throw badInput(
        'bad-pages',
        `"${part.trim()}" is not a page or a range of pages. Write them like 1-3,7 and count from 1.`,
      );
    }
    if (first > pageCount) {
      throw badInput(
        'bad-pages',
        `There is no page ${first}: the file has ${pageCount === 1 ? '1 page' : `${pageCount} pages`}.`,
      );
    }
    isChosen.fill(1, first - 1, last);
  }
  return [...isChosen.keys()].filter((index) => isChosen[index]);
}

/** Such as "page 3" or "pages 1-3, 7", from indices in order. */
export function describePages(indices: number[]): string {
  const ranges: [number, number][] = [];
  for (const index of indices) {
    const last = ranges.at(-1);
    if (last?.[1] === index) last[1] = index + 1;
    else ranges.push([index + 1, index + 1]);
  }
  const list = ranges.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join(', ');
  return `${indices.length === 1 ? 'page' : 'pages'} ${list}`;
}

export function pageNumbered(pdf: PdfFile, number: number, what: string): PdfPage {
  const page = Number.isInteger(number) ? pdf.pages[number - 1] : undefined;
  if (page) return page;
  throw badInput(
    'no-such-page',
    `${what} is on page ${number}, but the file's pages are 1 to ${pdf.pages.length}.`,
  );
}
