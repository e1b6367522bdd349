// Cleanup never edits a table of contents or updates a field, so it says when one no longer tells the truth.
import { type Report, warn } from '../core/report.ts';
import { listingOf } from '../word/protection.ts';
import { covers, describePlace, fieldType, oneLine, paragraphsIn } from '../word/stories/places.ts';
import { bookmarkName, rangesIn } from '../word/stories/ranges.ts';
import type { Field, Paragraph, WordDocument } from '../word/stories/types.ts';
import { paragraphProperty, styleChain } from '../word/styles.ts';
import { valueOf } from '../word/xml/read.ts';

const UPDATE = 'In Word, right-click it and choose Update Field.';
const REFERENCE = /^\s*(?:REF|PAGEREF|NOTEREF)\s+"?([^\s"\\]+)/i;

function tablesOfContents({ body }: WordDocument): Field[] {
  return body.fields.filter((field) => fieldType(field) === 'TOC');
}

/** The outline level from 1 to 9, if the paragraph is a heading. */
function levelOf({ file }: WordDocument, { element }: Paragraph): number | undefined {
  const outline = valueOf(paragraphProperty(file, element, 'w:outlineLvl'));
  if (outline !== undefined) return outline === '9' ? undefined : Number(outline) + 1;
  const id = valueOf(element, 'w:pPr', 'w:pStyle');
  const name = valueOf(styleChain(file, id)[0], 'w:name') ?? id ?? '';
  return Number(/^heading ?(\d)$/i.exec(name)?.[1]) || undefined;
}

/** The paragraphs that the tables of contents and of figures list, or would on updating. */
function listedParagraphs(document: WordDocument): Paragraph[] {
  const { body } = document;
  const tables = tablesOfContents(document);
  const depths = tables
    .filter((table) => listingOf(table) === 'a table of contents')
    .map(({ code }) => Number(/\\o\s+"\d-(\d)"/i.exec(code)?.[1] ?? 9));
  const anchors = rangesIn(body.root).filter((range) => bookmarkName(range)?.startsWith('_Toc'));
  const anchored = new Set(anchors.flatMap(({ opening }) => (opening ? paragraphsIn(body, opening) : [])));
  const isListed = (paragraph: Paragraph): boolean =>
    anchored.has(paragraph) || (levelOf(document, paragraph) ?? Infinity) <= Math.max(0, ...depths);
  return body.paragraphs.filter(
    (paragraph) =>
      isListed(paragraph) &&
      oneLine(paragraph.text) !== '' &&
      !tables.some((table) => covers(table, paragraph.element)),
  );
}

/** The texts in `some` that `others` has fewer of. */
function missingFrom(others: Paragraph[], some: Paragraph[]): string[] {
  const counts = new Map<string, number>();
  const count = (text: string, by: number): number =>
    counts.set(text, (counts.get(text) ?? 0) + by).get(text) ?? 0;
  for (const { text } of others) count(oneLine(text), 1);
  return some.map(({ text }) => oneLine(text)).filter((text) => count(text, -1) < 0);
}

function warnOfStaleContents(before: WordDocument, after: WordDocument, report: Report): void {
  const tables = tablesOfContents(after);
  if (tables.length === 0) return;
  const where = describePlace(after.body, tables[0].from.paragraph);
  const entries = tables.flatMap((table) => paragraphsIn(after.body, table)).map(({ text }) => oneLine(text));
  const isEntry = (heading: string): boolean => entries.some((entry) => entry.includes(heading));
  const [old, current] = [listedParagraphs(before), listedParagraphs(after)];
  const gone = missingFrom(current, old).filter(isEntry);
  for (const heading of gone) {
    const message = `The table of contents still lists a heading that was removed or changed, "${heading}". It stays readable there, in a PDF too. Redact it, or update the table in Word.`;
    warn(report, { code: 'stale-toc', message, where });
  }
  if (gone.length > 0) return;
  if (!missingFrom(old, current).every(isEntry)) {
    warn(report, {
      code: 'stale-toc',
      message: `The table of contents lacks new or changed headings. ${UPDATE}`,
      where,
    });
  } else if (current.some(({ index }, at) => index !== old[at]?.index)) {
    const message = `Headings have moved, so the page numbers in the table of contents may be out of date. ${UPDATE}`;
    warn(report, { code: 'toc-page-numbers', message, where });
  }
}

function bookmarksOf({ stories }: WordDocument): Set<string | undefined> {
  return new Set(
    stories.flatMap(({ root }) => rangesIn(root)).map((range) => bookmarkName(range)?.toLowerCase()),
  );
}

function warnOfBrokenReferences(before: WordDocument, after: WordDocument, report: Report): void {
  const references = after.stories.flatMap((story) => {
    const listings = story.fields.filter((field) => listingOf(field));
    return story.fields
      .filter((field) => REFERENCE.test(field.code) && !listings.some((listing) => covers(listing, field)))
      .map((field) => ({ story, field, bookmark: REFERENCE.exec(field.code)?.[1].toLowerCase() }));
  });
  if (references.length === 0) return;
  const [old, current] = [bookmarksOf(before), bookmarksOf(after)];
  for (const { story, field, bookmark } of references) {
    if (!old.has(bookmark) || current.has(bookmark)) continue;
    warn(report, {
      code: 'broken-reference',
      message:
        'A cross-reference points to something that was removed. It still shows its old text, and Word will show an error when it is updated.',
      where: describePlace(story, field.from.paragraph),
    });
  }
}

/** Whether the document has a field that edits could leave out of date. */
export function hasReferences({ stories }: WordDocument): boolean {
  return stories.some(({ fields }) =>
    fields.some((field) => fieldType(field) === 'TOC' || REFERENCE.test(field.code)),
  );
}

export function warnOfStaleReferences(before: WordDocument, after: WordDocument, report: Report): void {
  warnOfStaleContents(before, after, report);
  warnOfBrokenReferences(before, after, report);
}
