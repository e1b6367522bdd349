// The entries that a table of contents has now.
import { covers, fieldType } from '../../stories/places.ts';
import type { Paragraph, Piece } from '../../stories/types.ts';
import { attribute, closest } from '../../xml/read.ts';
import { switchValue } from '../code.ts';
import { comparable } from '../results.ts';
import { fieldAround, joined, shownIn } from '../shown.ts';
import { namesOfStyle, styleOf, type Survey } from '../survey.ts';
import { codeOf, type FieldNode, piecesBetween } from '../tree.ts';
import { type Entry, wordsOf } from './entries.ts';

export interface StoredEntry {
  paragraph: Paragraph;
  /** Without the page number. */
  words: string;
  /** What the words and the page number are made of. */
  pieces: Piece[];
  /** By its style, if that tells. */
  level: number | undefined;
  /** The name of what it links to, in lower case. */
  bookmark: string | undefined;
  /** The PAGEREF field. Other programs store the number as plain text. */
  page: FieldNode | undefined;
  hasPage: boolean;
}

function fieldsAround(table: FieldNode, { element }: Piece): FieldNode[] {
  const nodes: FieldNode[] = [];
  for (let node = fieldAround(table.story, element.start); node && node !== table; node = node.parent)
    nodes.push(node);
  return nodes;
}

export function storedEntries({ file }: Survey, table: FieldNode): StoredEntry[] {
  const { story, result } = table;
  if (!result) return [];
  return piecesBetween(story, result).flatMap(([paragraph, all]) => {
    const { start, end } = paragraph.element;
    const source = { start: Math.max(start, result.start), end: Math.min(end, result.end) };
    const shown = shownIn(story, source, { isHidden: () => false });
    if (comparable(joined(shown)) === '') return [];
    const nodes = all.flatMap((piece) => fieldsAround(table, piece));
    const [page, link] = ['PAGEREF', 'HYPERLINK'].map((type) =>
      nodes.findLast(({ field }) => fieldType(field) === type),
    );
    const words = page
      ? joined(shown.filter(({ piece }) => piece && !covers(page.field, piece.element)))
      : joined(shown).replace(/\t(\d+|[ivxlc]+)\s*$/i, '');
    const pieces = shown.flatMap(({ piece }) => piece ?? []);
    const anchor = attribute(closest(pieces[0].element, 'w:hyperlink'), 'w:anchor');
    const bookmark =
      (page && codeOf(page).args[0]?.text) ?? anchor ?? (link && switchValue(codeOf(link), 'l'));
    const level =
      Number(/^toc ?(\d)$/.exec(namesOfStyle(file, styleOf(paragraph))[0] ?? '')?.[1]) || undefined;
    return {
      paragraph,
      words,
      pieces,
      level,
      bookmark: bookmark?.toLowerCase(),
      page,
      hasPage: !!page || words !== joined(shown),
    };
  });
}

/** Programs differ in what they put between a number and its heading. */
export function bare(words: string): string {
  return comparable(words).replaceAll(' ', '');
}

/** Whether the table has these entries, at these levels and in these words. Page numbers aside. */
export function listsJust(stored: StoredEntry[], entries: Entry[], separator = ''): boolean {
  const isAlike = ({ words, level }: StoredEntry, entry: Entry): boolean =>
    [wordsOf(entry), wordsOf(entry) + separator].some((text) => bare(text) === bare(words)) &&
    (level ?? entry.level) === entry.level;
  return stored.length === entries.length && stored.every((next, index) => isAlike(next, entries[index]));
}
