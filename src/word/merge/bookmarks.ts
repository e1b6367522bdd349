// A bookmark whose name is in use gets another, and the references that came with it follow.
import { memoized } from '../../core/memo.ts';
import { mainPart } from '../package/open.ts';
import { type Package, rootOf } from '../package/parts.ts';
import { relatedParts } from '../package/relationships.ts';
import { bookmarkName, rangesIn } from '../stories/ranges.ts';
import { renamedBookmark } from './bookmark-names.ts';
import { rewriteCodes } from './codes.ts';
import { descendants, type XmlNode } from './nodes.ts';
import { freshName } from './taken.ts';
import { mapped, type Transfer } from './transfer.ts';

/** What comes before a bookmark's name in a field's code, and the name. */
const REFERENCES = [
  /^(\s*(?:REF|PAGEREF|NOTEREF|GOTOBUTTON|SET|ASK)\s+"?)([^\s"\\]+)/i,
  /^(\s*HYPERLINK\s+(?:\\[a-z]\s+(?:"[^"]*"\s+)?)*?\\l\s+"?)([^\s"\\]+)/i,
  /^(\s*(?:TOC|TOA|INDEX)\s.*?\\b\s+"?)([^\s"\\]+)/is,
  /^(\s*XE\s.*?\\r\s+"?)([^\s"\\]+)/is,
  /^(\s*)([^\s"\\]+)(?=\s*(?:\\\*.*)?$)/s,
];
const FORMULA = /^\s*=/;

const bookmarksOf = memoized((source: Package): Set<string | undefined> => {
  const main = mainPart(source);
  const notes = ['footnotes', 'endnotes'].flatMap((kind) => relatedParts(source, main.name, kind));
  const ranges = [main, ...notes].flatMap((part) => rangesIn(rootOf(part)));
  return new Set(ranges.map((range) => bookmarkName(range)?.toLowerCase()));
});

export function adoptBookmarkName(transfer: Transfer, name: string): string {
  return mapped(transfer, 'bookmark', name.toLowerCase(), () =>
    freshName(transfer.host.taken, 'bookmark', name, renamedBookmark),
  );
}

/** A name that the source does not define is left alone: it may be meant for the host. */
function follow(transfer: Transfer, name: string): string {
  if (!bookmarksOf(transfer.source).has(name.toLowerCase())) return name;
  const adopted = adoptBookmarkName(transfer, name);
  return adopted.toLowerCase() === name.toLowerCase() ? name : adopted;
}

function followInCode(code: string, rename: (name: string) => string): string {
  if (FORMULA.test(code)) return code.replace(/[\p{L}_][\p{L}\p{N}_]*/gu, (name) => rename(name));
  const pattern = REFERENCES.find((candidate) => candidate.test(code));
  if (!pattern || /^\s*(PAGE|DATE|TIME|TITLE|AUTHOR|SUBJECT|SECTION)\b/i.test(code)) return code;
  return code.replace(pattern, (_, before: string, name: string) => before + rename(name));
}

/** `rename` is given each bookmark's name that a link or a field refers to, and the node that holds it. */
export function renameReferences(root: XmlNode, rename: (name: string, holder: XmlNode) => string): void {
  for (const link of descendants(root, 'w:hyperlink')) {
    const anchor = link.attributes['w:anchor'];
    if (anchor && !link.attributes['r:id']) link.attributes['w:anchor'] = rename(anchor, link);
  }
  rewriteCodes(root, (code, holder) => followInCode(code, (name) => rename(name, holder)));
}

export function followBookmarks(transfer: Transfer, root: XmlNode): void {
  renameReferences(root, (name) => follow(transfer, name));
}
