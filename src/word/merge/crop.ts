// Cuts a document down to the range of one bookmark.
import { mainPart } from '../package/open.ts';
import { copyPackage, type Package, rootOf } from '../package/parts.ts';
import { isContent, isTextBoxContent, WRAPPERS } from '../stories/content.ts';
import { readDocument, sectionsOf } from '../stories/document.ts';
import { covers, overlaps } from '../stories/places.ts';
import { bookmarkName, type MarkedRange, rangesIn } from '../stories/ranges.ts';
import type { Span, WordDocument } from '../stories/types.ts';
import type { XmlElement } from '../xml/parse.ts';
import { attribute, findAll } from '../xml/read.ts';
import { replaceContent } from '../xml/splice.ts';
import { isStrict } from './dialect.ts';
import { commitDraft, openDraft, writeAll } from './draft.ts';
import { copyOf, find, prune, removeChildren, wordNames, type XmlNode } from './nodes.ts';

const CONTAINERS = wordNames('body tc');
/** A row is not among them: one that the range touches comes whole. */
const DIVISIBLE = new Set([...WRAPPERS, ...wordNames('p tbl')]);

/** The bookmarks of the body, by name. */
export function bookmarksIn(file: Package): Map<string, MarkedRange> {
  const named = rangesIn(rootOf(mainPart(file))).flatMap((range) => {
    const name = bookmarkName(range);
    return name === undefined ? [] : [[name, range] as const];
  });
  return new Map(named);
}

function containerOf(opening: XmlElement, closing: XmlElement): XmlElement {
  const marksCells = attribute(opening, 'w:colFirst') !== undefined;
  let found = opening;
  const fits = ({ name }: XmlElement): boolean =>
    isTextBoxContent({ name }) || (CONTAINERS.includes(name) && !(marksCells && name === 'w:tc'));
  while (found.parent && !(fits(found) && covers(found, closing))) found = found.parent;
  return found;
}

/** A paragraph or row that holds only an end of the range, and none of what is in it, is not part of it. */
function hasContentIn(element: XmlElement, range: Span): boolean {
  const isWhole = (next: XmlElement): boolean => covers(range, next);
  return findAll(element, 'w:p', 'w:r', 'm:oMath').some(isWhole);
}

function cut(parent: XmlNode, range: Span): void {
  parent.children = parent.children.filter((next) => {
    const { origin } = next;
    if (!origin || /Pr(Ex)?$|tblGrid$/.test(next.name) || covers(range, origin)) return true;
    if (!overlaps(range, origin) || !hasContentIn(origin, range)) return false;
    if (DIVISIBLE.has(next.name)) cut(next, range);
    // A section break belongs to the paragraph's mark, which is outside a range that ends within it.
    if (origin.end > range.end) removeChildren(find(next, 'w:pPr'), 'w:sectPr');
    return true;
  });
}

/** Of a field or a range that is only partly inside, the marks go and the text stays. */
function dropHalves(content: XmlNode, { stories, body }: WordDocument): void {
  const kept = new Set<XmlElement | undefined>();
  prune(content, ({ origin }) => void kept.add(origin));
  const fields = stories
    .flatMap((story) => story.fields)
    .map((field) => [...field.marks, ...field.codeElements]);
  const ranges = rangesIn(body.root).map(({ opening, closing }) => [opening, closing]);
  const halves = new Set(
    [...fields, ...ranges].filter((marks) => !marks.every((mark) => kept.has(mark))).flat(),
  );
  prune(content, ({ origin }) => !origin || !halves.has(origin));
}

export function cropToBookmark(file: Package, { opening, closing = opening }: MarkedRange): Package {
  if (!opening || !closing) return file;
  const document = readDocument(file);
  const { part, root } = document.body;
  const range = { start: opening.start, end: closing.end };
  const content = copyOf(containerOf(opening, closing));
  removeChildren(content, 'w:sectPr', 'w:tcPr');
  cut(content, range);
  dropHalves(content, document);
  if (!content.children.some(({ origin }) => origin && isContent(origin))) content.children = [];
  const section = sectionsOf(document.body).find(({ parent }) => (parent?.parent?.end ?? 0) > range.end);
  if (section) content.children.push(copyOf(section));

  const cropped = copyPackage(file);
  const draft = openDraft(part, isStrict(rootOf(part)));
  draft.splices.push(replaceContent(root, writeAll(draft, content.children)));
  commitDraft(cropped, draft);
  return cropped;
}
