// Tables of contents and of figures, and the listings that only Word can make.
import { countChange, warn } from '../../core/report.ts';
import { type Anchors, createAnchors } from '../../word/fields/anchors.ts';
import type { FieldChange } from '../../word/fields/changes.ts';
import { type FieldCode, switchValue, unknownSwitch } from '../../word/fields/code.ts';
import { type Entry, entriesOf, TABLE_SWITCHES, wordsOf } from '../../word/fields/contents/entries.ts';
import { rebuildTable } from '../../word/fields/contents/rebuild.ts';
import { listsJust, type StoredEntry, storedEntries } from '../../word/fields/contents/stored.ts';
import { comparable } from '../../word/fields/results.ts';
import { fieldsInBody } from '../../word/fields/sequences.ts';
import { joined } from '../../word/fields/shown.ts';
import { paragraphAt, type Survey, surveyOf } from '../../word/fields/survey.ts';
import { codeOf, type FieldNode, isWhole } from '../../word/fields/tree.ts';
import { listingOf } from '../../word/protection.ts';
import type { WordDocument } from '../../word/stories/types.ts';
import { isDue, type Pass, placeOf, reasonToKeep, UPDATE, warnOfKept } from './pass.ts';

interface Table {
  node: FieldNode;
  code: FieldCode;
  stored: StoredEntry[];
  entries: Entry[];
}

const nounOf = ({ field }: FieldNode): string => (listingOf(field) ?? 'a table').replace(/^an?/, 'The');

/** What a table lists or would list: by its switches, and by the bookmarks that its entries lead to. */
function titlesIn(document: WordDocument, { code, stored }: Table): string[] {
  const survey = surveyOf(document);
  const linked = stored.flatMap(({ bookmark }) => {
    const target = survey.bookmarks.get(bookmark ?? '');
    return (target && paragraphAt(target.story, target.start)?.text) ?? [];
  });
  return [...entriesOf(survey, code).map(({ title }) => joined(title)), ...linked]
    .map(comparable)
    .filter(Boolean);
}

/** The headings that the cleanup removed or changed, and that the table still shows. */
function goneHeadings({ merged, cleaned }: Pass, table: Table): string[] {
  const current = new Set(titlesIn(cleaned, table));
  const listed = table.stored.map(({ words }) => comparable(words)).join('\n');
  return [...new Set(titlesIn(merged, table))].filter(
    (title) => !current.has(title) && listed.includes(title),
  );
}

function haveEntriesChanged({ opened, suspectsAll }: Pass, { code, entries }: Table): boolean {
  const listing = (some: Entry[]): string =>
    some.map((entry) => `${entry.level} ${wordsOf(entry)}`).join('\n');
  return suspectsAll || listing(entriesOf(surveyOf(opened), code)) !== listing(entries);
}

/** Whether each page number that the table shows is a field that leads to its heading. */
function canBeRenumbered({ bookmarks }: Survey, { stored, entries }: Table): boolean {
  return entries.every(({ hasPage, paragraph }, index) => {
    const target = stored[index].page && bookmarks.get(stored[index].bookmark ?? '');
    return (
      !hasPage || !stored[index].hasPage || (target && paragraphAt(target.story, target.start) === paragraph)
    );
  });
}

function obstacleTo({ cleaned, options }: Pass, { node, code, entries }: Table): string | undefined {
  const unknown = unknownSwitch(code, TABLE_SWITCHES);
  if (unknown) return `cleancopy does not know its switch \\${unknown}`;
  if (!isWhole(node.field)) return 'its field has no end';
  if (fieldsInBody(surveyOf(cleaned), 'RD').length > 0) return 'it lists other files too';
  if (entries.some(({ label }) => label === undefined)) return 'only Word can number its headings';
  return reasonToKeep(cleaned, options, node);
}

function warnOfStale(pass: Pass, table: Table, gone: string[], isStale: boolean): void {
  const { merged, updates, report } = pass;
  const [noun, where] = [nounOf(table.node), placeOf(table.node)];
  for (const heading of gone) {
    const message = `${noun} still lists a heading that was removed or changed, "${heading}". It stays readable there, in a PDF too. Redact it, or update the table.`;
    warn(report, { code: 'stale-toc', message, where });
  }
  if (gone.length > 0) return;
  if (isStale)
    return warn(report, {
      code: 'stale-toc',
      message: `${noun} no longer matches the headings. ${UPDATE}`,
      where,
    });
  const old = entriesOf(surveyOf(merged), table.code);
  if (
    table.entries.some(
      ({ paragraph, hasPage }, at) => hasPage && paragraph.index !== old[at]?.paragraph.index,
    )
  ) {
    const message = `Headings have moved, so the page numbers in the table of contents may be out of date. ${UPDATE}`;
    // In an update, that code asks the host for page numbers, which this table cannot take.
    warn(report, { code: updates === 'none' ? 'toc-page-numbers' : 'stale-field', message, where });
  }
}

function refreshTable(pass: Pass, node: FieldNode, anchors: Anchors): FieldChange[] {
  const { cleaned, updates, report } = pass;
  const survey = surveyOf(cleaned);
  const code = codeOf(node);
  const table = { node, code, stored: storedEntries(survey, node), entries: entriesOf(survey, code) };
  const isRight = listsJust(table.stored, table.entries, switchValue(code, 'p'));
  const gone = isRight ? [] : goneHeadings(pass, table);
  const isStale = gone.length > 0 || (!isRight && haveEntriesChanged(pass, table));
  const isEdited = report.changes.length > 0;
  const needsEntries = isRight
    ? !canBeRenumbered(survey, table) && (isEdited || isDue(pass, node))
    : isStale || isDue(pass, node);
  const obstacle = obstacleTo(pass, table);
  const mayUpdate = updates !== 'none' && !obstacle;
  const splice = mayUpdate && needsEntries ? rebuildTable(survey, node, table.entries, anchors) : undefined;
  if (splice) {
    countChange(report, 'tables');
    return [[node.story.part, [splice]]];
  }
  if (mayUpdate && !needsEntries && table.stored.every(({ page, hasPage }) => page ?? !hasPage)) return [];
  if (updates === 'all' || (updates === 'stale' && isStale)) {
    warnOfKept(report, node, nounOf(node), obstacle ?? 'only Word can write entries in its layout');
  }
  warnOfStale(pass, table, gone, isStale);
  return [];
}

/** An index and a table of authorities are made from marks in the text. */
function warnOfListings({ opened, cleaned, updates, report }: Pass): void {
  for (const [type, mark] of Object.entries({ INDEX: 'XE', TOA: 'TA' })) {
    const marksIn = (document: WordDocument): string =>
      fieldsInBody(surveyOf(document), mark)
        .map(({ field }) => field.code)
        .join('\n');
    for (const node of fieldsInBody(surveyOf(cleaned), type)) {
      if (updates === 'all' || marksIn(opened) !== marksIn(cleaned))
        warnOfKept(report, node, nounOf(node), 'only Word can make one');
    }
  }
}

export function refreshTables(pass: Pass): FieldChange[] {
  warnOfListings(pass);
  const survey = surveyOf(pass.cleaned);
  const tables = [...fieldsInBody(survey, 'TOC'), ...fieldsInBody(survey, 'TOC', true)];
  if (tables.length === 0) return [];
  const anchors = createAnchors(survey);
  const changes = tables.flatMap((node) => refreshTable(pass, node, anchors));
  return [...changes, ...anchors.changes()];
}
