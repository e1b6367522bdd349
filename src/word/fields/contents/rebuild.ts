// Writes new entries between a table's marks. The field, and what shares a paragraph with it, stay.
import { escapeAttribute } from '../../../core/xml-text.ts';
import { textElement } from '../../edit/run-text.ts';
import { sectionBreakIn } from '../../stories/blocks.ts';
import { isContent } from '../../stories/content.ts';
import { covers } from '../../stories/places.ts';
import { rangesIn } from '../../stories/ranges.ts';
import type { Paragraph, Span } from '../../stories/types.ts';
import type { XmlElement } from '../../xml/parse.ts';
import { child, closest, findAll, outerXml, startTag } from '../../xml/read.ts';
import { endTag, type Splice } from '../../xml/splice.ts';
import type { Anchors } from '../anchors.ts';
import { hasSwitch, switchValue } from '../code.ts';
import type { Survey } from '../survey.ts';
import { codeOf, type FieldNode, storedResult } from '../tree.ts';
import { fieldMark, resultContent } from '../write.ts';
import type { Entry } from './entries.ts';
import { type Look, looksFor } from './look.ts';
import { type StoredEntry, storedEntries } from './stored.ts';

const run = (content: string, look = ''): string =>
  `<w:r>${look && `<w:rPr>${look}</w:rPr>`}${content}</w:r>`;

function fieldStart(code: string, look = ''): string {
  return [fieldMark('begin'), textElement('w:instrText', code), fieldMark('separate')]
    .map((next) => run(next, look))
    .join('');
}

function entryXml(table: FieldNode, entry: Entry, look: Look, bookmark: string, page: string): string {
  const code = codeOf(table);
  const words = [{ text: entry.label ?? '' }, ...entry.title].filter(({ text }) => text !== '');
  let xml = words.map((part) => run(resultContent(part.text), look.words(part))).join('');
  if (entry.hasPage) {
    xml +=
      run(resultContent(switchValue(code, 'p') ?? '\t'), look.page) +
      fieldStart(` PAGEREF ${bookmark} \\h `, look.page);
    xml += run(resultContent(page), look.page) + run(fieldMark('end'), look.page);
  }
  return hasSwitch(code, 'h')
    ? `<w:hyperlink w:anchor="${escapeAttribute(bookmark)}" w:history="1">${xml}</w:hyperlink>`
    : xml;
}

/** The run, and any link or tracked insertion, between a mark and its paragraph. The innermost comes first. */
function holdersOf({ parent }: XmlElement): XmlElement[] {
  return !parent || parent.name === 'w:p' ? [] : [parent, ...holdersOf(parent)];
}

function contentStartOf(paragraph: XmlElement): number {
  return child(paragraph, 'w:pPr')?.end ?? paragraph.contentStart;
}

/** What stays of the first paragraph and of the last, each as XML that is whole. */
function endsOf(
  { field: { marks, code }, result }: FieldNode,
  first: XmlElement,
  last: XmlElement,
): [string, string] {
  const { source } = first.scope;
  const closing = marks[marks.length - 1];
  const isSimple = closing.name === 'w:fldSimple';
  const before = source.slice(contentStartOf(first), isSimple || !result ? closing.start : result.start);
  const opened = isSimple ? fieldStart(code) : result ? '' : fieldMark('separate');
  const reopened = holdersOf(closing)
    .reverse()
    .map((holder) => {
      const look = child(holder, 'w:rPr');
      return startTag(holder) + (look ? outerXml(look) : '');
    });
  const ending = isSimple ? run(fieldMark('end')) : outerXml(closing);
  return [
    before +
      opened +
      holdersOf(marks[1] ?? closing)
        .map(endTag)
        .join(''),
    reopened.join('') + ending + source.slice(closing.end, last.contentEnd),
  ];
}

/** Bookmarks and comments that reach into the old entries, and a page break among them, outlive them. */
function survivors(table: FieldNode, gone: Span, blocks: XmlElement[]): { markers: string; breaks: string } {
  const markers = rangesIn(table.story.root).flatMap(({ kind, opening, closing }) => {
    const inside = [opening, closing].filter(
      (marker): marker is XmlElement => !!marker && covers(gone, marker),
    );
    return inside.length === 2 && kind !== 'w:commentRange' && !outerXml(inside[0]).match(/name="[^_]/)
      ? []
      : inside;
  });
  const others = blocks
    .flatMap((block) => findAll(block, 'w:commentReference', 'w:br'))
    .filter((next) => covers(gone, next));
  const kept = others.filter((next) => next.name !== 'w:br' || outerXml(next).includes('page'));
  return {
    markers: markers
      .sort((a, b) => a.start - b.start)
      .map(outerXml)
      .join(''),
    breaks: kept.map((next) => run(outerXml(next))).join(''),
  };
}

function oldPages(stored: StoredEntry[]): Map<string | undefined, string> {
  return new Map(
    stored.flatMap(({ bookmark, page }) => (page ? [[bookmark, storedResult(page)] as const] : [])),
  );
}

/** Undefined if the old entries are laid out in a way that new ones cannot take the place of, as in a grid. */
export function rebuildTable(
  survey: Survey,
  table: FieldNode,
  entries: Entry[],
  anchors: Anchors,
): Splice | undefined {
  const { field, story, result } = table;
  const stored = storedEntries(survey, table);
  const [opening, closing] = [field.marks[1] ?? field.marks[0], field.marks[field.marks.length - 1]];
  const first = closest(opening, 'w:p');
  const end: Paragraph = story.paragraphs[field.to.paragraph];
  // Word gives the end of the field a paragraph of its own, which then needs no change.
  const endsApart = end.element !== first && stored.at(-1)?.paragraph !== end;
  const last = endsApart ? (stored.at(-1)?.paragraph.element ?? first) : end.element;
  if (!first || !last || first.parent !== last.parent) return undefined;
  const blocks =
    first.parent?.children.filter((block) => covers({ start: first.start, end: last.end }, block)) ?? [];
  const isPlain = (block: XmlElement): boolean =>
    !isContent(block) || (block.name === 'w:p' && (block === last || !sectionBreakIn(block)));
  const isInControl = [opening, closing]
    .flatMap(holdersOf)
    .some(({ name }) => !/^w:(r|hyperlink|ins)$/.test(name));
  if (!blocks.every(isPlain) || isInControl) return undefined;

  const [lead, tail] = endsOf(table, first, end.element);
  const gone = {
    start: result?.start ?? closing.start,
    end: Math.min(last.end, result?.end ?? closing.start),
  };
  const { markers, breaks } = survivors(table, gone, blocks);
  const looks = looksFor(survey, table, codeOf(table), stored, entries);
  const [pages, linked] = [oldPages(stored), new Set(stored.map(({ bookmark }) => bookmark))];
  // Until the pages are laid out, a new entry has the page of the one before it.
  let page = '1';
  const rows = entries.map((entry, index) => {
    const bookmark = anchors.nameFor(entry, entry.at, linked);
    page = pages.get(bookmark.toLowerCase()) || page;
    const xml = entryXml(table, entry, looks[index], bookmark, page);
    return { properties: looks[index].paragraph, xml };
  });
  const propertiesOf = (paragraph: XmlElement): string =>
    paragraph.scope.source.slice(paragraph.contentStart, contentStartOf(paragraph));
  const hasWordsBefore = field.from.offset > 0 && !(first === last && sectionBreakIn(first));
  if (hasWordsBefore || rows.length === 0)
    rows.unshift({ properties: sectionBreakIn(first) ? '' : propertiesOf(first), xml: '' });
  if (sectionBreakIn(last) || (!endsApart && field.to.offset < end.text.length))
    rows.push({ properties: propertiesOf(last), xml: '' });
  rows[0].xml = lead + markers + rows[0].xml;
  rows[rows.length - 1].xml += breaks + (endsApart ? '' : tail);
  const xml = rows.map(
    (row, index) =>
      `${index === 0 ? startTag(first) : '<w:p>'}${row.properties}${row.xml}${index === 0 ? endTag(first) : '</w:p>'}`,
  );
  return { start: first.start, end: last.end, xml: xml.join('') };
}
