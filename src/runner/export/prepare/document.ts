// Makes the copy of a document that the converter gets: one that leads nowhere outside itself.
import { CleancopyError } from '../../../core/errors.ts';
import { checkLimit } from '../../../core/limits.ts';
import { type Report, warn } from '../../../core/report.ts';
import { applyChanges } from '../../../word/fields/changes.ts';
import { CONTENT_TYPES_PART } from '../../../word/package/content-types.ts';
import { openPackage } from '../../../word/package/open.ts';
import {
  bytesOf,
  deletePart,
  getPart,
  type Package,
  type Part,
  putPart,
  rootOf,
  savePackage,
  splicePart,
} from '../../../word/package/parts.ts';
import {
  PACKAGE_ROOT,
  reachableParts,
  relationshipsName,
  relationshipsOf,
  targetPart,
} from '../../../word/package/relationships.ts';
import type { XmlElement } from '../../../word/xml/parse.ts';
import { attribute, findAll, textOf, walk } from '../../../word/xml/read.ts';
import { removeElement, type Splice } from '../../../word/xml/splice.ts';
import { readDocument } from '../../../word/stories/document.ts';
import { type Expected, expectedOf } from '../check/expected.ts';
import { withoutRightIndents } from './contents.ts';
import { type PageCounts, writeCounts } from './counts.ts';
import { unlinkFields } from './fields.ts';
import { cutLinks, cutSvgLinks } from './links.ts';
import { type PagePlan, planPages } from './pages.ts';
import { settleFields } from './results.ts';

export interface PreparedDocument {
  docx: Uint8Array;
  /** The characters of its text beyond ASCII. */
  characters: Set<string>;
  /** Identifies the fonts that it embeds; empty for none. */
  ownFonts: string;
  hasEquations: boolean;
  expected: Expected;
  /** The places of the STYLEREF fields that the converter has to work out page by page. */
  runningHeads: string[];
  pages: PagePlan;
}

interface Findings {
  report: Report;
  characters: Set<string>;
  fonts: string[];
  hasEquations: boolean;
  /** Of the documents that this one imports, however deeply. */
  imports: { count: number; bytes: number };
}

const CONTENT_KINDS = new Set([
  ...['officeDocument', 'glossaryDocument', 'header', 'footer', 'footnotes', 'endnotes', 'comments'],
  ...['numbering', 'settings', 'webSettings', 'chart', 'diagramData', 'diagramDrawing'],
]);
const REVISION = /^w:(ins|del|moveFrom|moveTo|cellIns|cellDel|cellMerge|\w+PrChange)$/;
const COMMENT_ANCHOR = /^w:comment(RangeStart|RangeEnd|Reference)$/;
const TEXT = new Set(['w:t', 'w:delText', 'a:t', 'm:t', 'c:v']);

/** The kinds of relationship that lead to each part, by the part's name. */
function kindsOfParts(file: Package): Map<string, string[]> {
  const kinds = new Map<string, string[]>();
  for (const owner of [PACKAGE_ROOT, ...reachableParts(file)]) {
    for (const relationship of relationshipsOf(file, owner)) {
      const name = targetPart(file, owner, relationship)?.name;
      if (name !== undefined) kinds.set(name, [...new Set(kinds.get(name)).add(relationship.kind)]);
    }
  }
  return kinds;
}

/**
 * Returns what takes out the comments' anchors, since one in a header stops LibreOffice, and the mark of text that
 * Word hides only in web layout, since LibreOffice hides that in print too.
 */
function inspect(part: Part, findings: Findings): Splice[] {
  const { report, characters } = findings;
  const unwanted: XmlElement[] = [];
  let hasRevisions = false;
  walk(rootOf(part), (element) => {
    if (TEXT.has(element.name)) {
      for (const character of textOf(element).replace(/[ -~]+/g, '')) characters.add(character);
    }
    findings.hasEquations ||= element.name === 'm:oMath';
    hasRevisions ||= REVISION.test(element.name);
    if (COMMENT_ANCHOR.test(element.name) || element.name === 'w:webHidden') unwanted.push(element);
  });
  if (hasRevisions) {
    warn(report, {
      code: 'tracked-changes',
      message:
        'The document has tracked changes, and the PDF shows them, deleted text included. Accept them in Word, or give run or clean --strip revisions.',
    });
  }
  if (unwanted.some(({ name }) => name === 'w:commentReference')) {
    warn(report, {
      code: 'comments',
      message:
        'The document has comments, which the PDF leaves out. Resolve them in Word, or give run or clean --strip comments.',
    });
  }
  return unwanted.map(removeElement);
}

/** Prepares an imported Word file like its host. Returns false for any other kind of import. */
function prepareImport(file: Package, part: Part, findings: Findings, depth: number): boolean {
  checkLimit('includeDepth', depth);
  checkLimit('includeCount', ++findings.imports.count);
  let imported: Package;
  try {
    imported = openPackage(bytesOf(part));
  } catch (error) {
    if (error instanceof CleancopyError && error.code !== 'limit-exceeded') return false;
    throw error;
  }
  for (const { entry } of imported.parts.values()) findings.imports.bytes += entry?.size ?? 0;
  checkLimit('includeBytes', findings.imports.bytes);
  settleFields(imported, findings.report);
  putPart(file, { name: part.name, bytes: preparePackage(imported, findings, depth) });
  return true;
}

/** Word merges an altChunk as it opens the file. The converters can only do that for a Word file. */
function prepareImports(file: Package, owner: Part, findings: Findings, depth: number): Part {
  const splices = findAll(rootOf(owner), 'w:altChunk').flatMap((chunk) => {
    const relationship = relationshipsOf(file, owner.name).find(({ id }) => id === attribute(chunk, 'r:id'));
    const part = relationship && targetPart(file, owner.name, relationship);
    if (!part || prepareImport(file, part, findings, depth + 1)) return [];
    deletePart(file, part.name);
    warn(findings.report, {
      code: 'import-not-exported',
      message:
        'The document imports HTML, RTF or text that only Word can merge, so that is missing from the PDF. Open it in Word and save it again.',
    });
    return removeElement(chunk);
  });
  return splicePart(file, owner, splices);
}

/** Such as a `mimetype`, by which a converter would take the file for another format. */
function dropUnreachableParts(file: Package): void {
  const owners = [PACKAGE_ROOT, ...reachableParts(file)];
  const kept = new Set(
    [CONTENT_TYPES_PART, ...owners, ...owners.map(relationshipsName)].map((name) => name.toLowerCase()),
  );
  for (const name of [...file.parts.keys()]) if (!kept.has(name)) deletePart(file, name);
}

function preparePackage(file: Package, findings: Findings, depth: number): Uint8Array {
  for (const [name, kinds] of kindsOfParts(file)) {
    let part = getPart(file, name);
    if (!part) continue;
    const isContent = kinds.some((kind) => CONTENT_KINDS.has(kind));
    if (isContent) {
      part = splicePart(file, part, inspect(part, findings));
      part = prepareImports(file, part, findings, depth);
      part = splicePart(file, part, unlinkFields(rootOf(part)));
    }
    if (kinds.includes('font')) findings.fonts.push(`${part.entry?.crc}`);
    cutLinks(file, part, isContent, findings.report);
    if (!isContent) cutSvgLinks(file, getPart(file, name) ?? part, findings.report);
  }
  dropUnreachableParts(file);
  // Always a zip of our own writing, so that the converter finds the same parts in it as we did.
  return savePackage({ parts: file.parts });
}

/** Refuses what is not a Word file, and warns of what the PDF will lack or should not show. */
export function prepareDocument(
  bytes: Uint8Array,
  report: Report,
  findsPages = false,
  counts?: PageCounts,
): PreparedDocument {
  const findings: Findings = {
    report,
    characters: new Set(),
    fonts: [],
    hasEquations: false,
    imports: { count: 0, bytes: 0 },
  };
  const file = openPackage(bytes);
  applyChanges(file, withoutRightIndents(readDocument(file)));
  const pages = planPages(file, findsPages, writeCounts(file, counts));
  const runningHeads = settleFields(file, report);
  const expected = expectedOf(readDocument(file));
  const docx = preparePackage(file, findings, 0);
  const { characters, fonts, hasEquations } = findings;
  return { docx, characters, ownFonts: fonts.join(), hasEquations, expected, runningHeads, pages };
}
