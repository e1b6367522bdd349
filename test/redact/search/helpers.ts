import { emptyReport } from '../../../src/core/report.ts';
import { withoutJoints } from '../../../src/match/joints.ts';
import { createContentReader } from '../../../src/pdf/content/reader.ts';
import { openPdf } from '../../../src/pdf/document/index.ts';
import { readPageText } from '../../../src/pdf/text/page-text.ts';
import { searchPages } from '../../../src/redact/search/search-pages.ts';
import { searchPdf } from '../../../src/redact/search/search-pdf.ts';
import { buildPdf } from '../../support/pdf.ts';

export const onePage = (content, resources = {}, catalog = {}) =>
  buildPdf({ pages: [content], resources, catalog });

export async function contentOf(bytes) {
  return (await createContentReader(await openPdf(bytes))).readPage(0);
}

export const textOfContent = (content, options = {}) => withoutJoints(readPageText(content, options).text);

/** The first page, line by line. */
export async function textOf(bytes, options = {}) {
  return textOfContent(await contentOf(bytes), { raw: true, ...options });
}

export async function collect(search) {
  const matches = [];
  for await (const match of search) matches.push(match);
  return matches;
}

export const matchesOf = (bytes, options) => collect(searchPdf(bytes, options));

export async function found(bytes, options) {
  return (await matchesOf(bytes, options)).map(({ text }) => text);
}

/** Each searched page, with `taken` and `left`: what the glyphs in its hits say, and what the others do. */
export async function pagesOf(bytes, options) {
  const reader = await createContentReader(await openPdf(bytes));
  return (await collect(searchPages(reader, options, emptyReport()))).map((page) => {
    const hit = new Set(page.hits.flatMap(({ glyphs }) => glyphs));
    const say = (isHit) =>
      page.content.glyphs.char.map(({ text }, glyph) => (hit.has(glyph) === isHit ? text : '')).join('');
    return { ...page, taken: say(true), left: say(false) };
  });
}

export async function warningsOf(bytes, options) {
  const search = searchPdf(bytes, options);
  await collect(search);
  return search.report.warnings;
}
