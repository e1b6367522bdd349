// Bookmarks, destinations and page labels, kept in step with pages that are dropped.
import { PDFArray, PDFDict, PDFName, PDFNumber, type PDFObject } from 'pdf-lib';
import {
  deleteAt,
  dictAt,
  dictsAt,
  entriesOf,
  isString,
  nameAt,
  nameText,
  numberAt,
  type PdfFile,
  type PdfPage,
  rawAt,
  resolve,
  setAt,
  valueAt,
} from '../document/index.ts';
import { writePageTree } from '../document/pages.ts';
import { readTree, type TreeEntry, treeKey, writeTree } from '../document/trees.ts';
import { walkFile } from '../document/walk.ts';

/** Gives the page that a destination, a bookmark, a link or an action leads to. */
type PageFinder = (value: PDFObject | undefined) => PDFObject | undefined;

const MOST_STEPS = 8;

export function pageFinder({ catalog, context }: PdfFile): PageFinder {
  const named = new Map<string | number, PDFObject>(entriesOf(dictAt(catalog, 'Dests')));
  for (const [key, value] of readTree(dictAt(dictAt(catalog, 'Names'), 'Dests'), 'Names'))
    named.set(treeKey(key), value);
  return (start) => {
    let value = resolve(context, start);
    for (let steps = 0; value && steps < MOST_STEPS; steps++) {
      if (value instanceof PDFArray) return valueAt(value, 0);
      if (value instanceof PDFName) value = resolve(context, named.get(nameText(value)));
      else if (isString(value)) value = resolve(context, named.get(treeKey(value)));
      else if (!(value instanceof PDFDict) || (nameAt(value, 'S') ?? 'GoTo') !== 'GoTo') return undefined;
      else value = valueAt(value, 'Dest') ?? valueAt(value, 'A') ?? valueAt(value, 'D');
    }
    return undefined;
  };
}

interface Bookmark {
  dict: PDFDict;
  stored: PDFObject;
  kids: Bookmark[];
}

/** The outline's root first, and parents before their kids. */
export function bookmarksOf({ catalog }: PdfFile): Bookmark[] {
  const [root, stored] = [dictAt(catalog, 'Outlines'), rawAt(catalog, 'Outlines')];
  const all: Bookmark[] = root && stored ? [{ dict: root, stored, kids: [] }] : [];
  const seen = new Set([root]);
  for (const parent of all) {
    for (let [from, key] = [parent.dict, 'First']; ; key = 'Next') {
      const [dict, link] = [dictAt(from, key), rawAt(from, key)];
      if (!dict || !link || seen.has(dict)) break;
      const kid = { dict, stored: link, kids: [] };
      seen.add((from = dict));
      parent.kids.push(kid);
      all.push(kid);
    }
  }
  return all;
}

function relink({ dict, kids }: Bookmark): void {
  const wasClosed = (numberAt(dict, 'Count') ?? 0) < 0;
  deleteAt(dict, 'First', 'Last', 'Count');
  if (kids.length === 0) return;
  kids.forEach((kid, index) => {
    deleteAt(kid.dict, 'Prev', 'Next');
    if (index > 0) setAt(kid.dict, 'Prev', kids[index - 1].stored);
    if (index + 1 < kids.length) setAt(kid.dict, 'Next', kids[index + 1].stored);
  });
  const shown = kids.reduce((sum, kid) => sum + 1 + Math.max(0, numberAt(kid.dict, 'Count') ?? 0), 0);
  setAt(dict, 'First', kids[0].stored);
  setAt(dict, 'Last', kids[kids.length - 1].stored);
  setAt(dict, 'Count', PDFNumber.of(wasClosed ? -shown : shown));
}

/** A bookmark to a lost page goes, unless others under it stay. */
function pruneBookmarks(pdf: PdfFile, isLost: (value: PDFObject) => boolean, doomed: Set<PDFObject>): void {
  for (const bookmark of bookmarksOf(pdf).reverse()) {
    bookmark.kids = bookmark.kids.filter((kid) => !doomed.has(kid.dict));
    relink(bookmark);
    if (!isLost(bookmark.dict)) continue;
    deleteAt(bookmark.dict, 'Dest', 'A');
    if (bookmark.kids.length === 0) doomed.add(bookmark.dict);
  }
}

function pruneDestinations({ catalog }: PdfFile, isLost: (value: PDFObject) => boolean): void {
  const byName = dictAt(catalog, 'Dests');
  for (const [key, value] of entriesOf(byName)) if (isLost(value)) deleteAt(byName, key);
  const tree = dictAt(dictAt(catalog, 'Names'), 'Dests');
  if (tree)
    writeTree(
      tree,
      'Names',
      readTree(tree, 'Names').filter(([, value]) => !isLost(value)),
    );
}

/** Each page that stays keeps the label it had, which is most likely the number printed on it. */
function renumberLabels(pdf: PdfFile, kept: PdfPage[]): void {
  const tree = dictAt(pdf.catalog, 'PageLabels');
  if (!tree) return;
  const ranges = readTree(tree, 'Nums')
    .map(([key, value]) => ({ first: Number(treeKey(key)), style: resolve(pdf.context, value) }))
    .sort((one, other) => one.first - other.first);
  const entries = kept.flatMap(({ number }, position): TreeEntry[] => {
    const range = ranges.findLast(({ first }) => first < number);
    const follows = kept[position - 1]?.number === number - 1;
    if (!(range?.style instanceof PDFDict) || (follows && range.first !== number - 1)) return [];
    const style = range.style.clone();
    setAt(style, 'St', PDFNumber.of((numberAt(style, 'St') ?? 1) + number - 1 - range.first));
    return [[PDFNumber.of(position), style]];
  });
  writeTree(tree, 'Nums', entries);
}

/** Takes pages out of the file, and dooms them along with all that is on them or leads to them. */
export function dropPages(pdf: PdfFile, pages: readonly PdfPage[], doomed: Set<PDFObject>): void {
  if (pages.length === 0) return;
  const lost = new Set<PDFObject | undefined>(pages.map((page) => page.dict));
  const pageOf = pageFinder(pdf);
  const isLost = (value: PDFObject | undefined): boolean => lost.has(pageOf(value));
  const kept = pdf.pages.filter((page) => !lost.has(page.dict));

  pruneBookmarks(pdf, isLost, doomed);
  for (const { value } of walkFile(pdf)) {
    const isDestination = value instanceof PDFArray && nameAt(value, 1) !== undefined;
    const isLink = nameAt(value, 'Subtype') === 'Link' || nameAt(value, 'S') === 'GoTo';
    if ((isDestination || isLink) && isLost(value)) doomed.add(value);
  }
  pruneDestinations(pdf, isLost);
  const shownElsewhere = new Set(kept.flatMap((page) => dictsAt(page.dict, 'Annots')));
  for (const { dict } of pages) {
    doomed.add(dict);
    for (const annotation of dictsAt(dict, 'Annots'))
      if (!shownElsewhere.has(annotation)) doomed.add(annotation);
  }
  // An article is a ring of beads, which a lost page would break.
  if (pages.some((page) => valueAt(page.dict, 'B'))) {
    deleteAt(pdf.catalog, 'Threads');
    for (const page of kept) deleteAt(page.dict, 'B');
  }
  renumberLabels(pdf, kept);
  pdf.pages = kept;
  writePageTree(pdf.context, pdf.catalog, kept);
}
