// What goes whether or not it has a match.
import { type Report, warn } from '../../core/report.ts';
import { type Package, type Part, rootOf, splicePart } from '../../word/package/parts.ts';
import {
  PACKAGE_ROOT,
  relationshipsOf,
  removeRelationships,
  signaturesOf,
} from '../../word/package/relationships.ts';
import { localName } from '../../word/xml/read.ts';
import { removeElement } from '../../word/xml/splice.ts';
import { dropPart } from './embedded/drop.ts';

const COUNTS = /^(Words|Characters|CharactersWithSpaces|Lines|Paragraphs)$/;

/** A signature holds its signer's certificate, and could not outlast the redaction anyway. */
export function dropSignatures(file: Package, report: Report): void {
  const signatures = signaturesOf(file);
  if (signatures.length === 0) return;
  removeRelationships(file, PACKAGE_ROOT, new Set(signatures.map(({ id }) => id)));
  warn(report, { code: 'signature-lost', message: 'The document was signed. The redacted copy is not.' });
}

/** A picture of the first page, and what a file keeps of its earlier states. */
export function dropLeftovers(file: Package): number {
  const thumbnails = relationshipsOf(file, PACKAGE_ROOT).filter(({ kind }) => kind === 'thumbnail');
  removeRelationships(file, PACKAGE_ROOT, new Set(thumbnails.map(({ id }) => id)));
  const others = [...file.parts.values()].filter(({ name }) =>
    /^(\[trash\]\/|docProps\/thumbnail\.)/i.test(name),
  );
  for (const { name } of others) dropPart(file, name);
  return thumbnails.length;
}

/** The number of characters that the document had would tell how many were removed. */
export function dropCounts(file: Package, parts: Part[]): void {
  for (const part of parts.filter((next) => /extended-?properties\}Properties$/i.test(rootOf(next).name))) {
    const counts = rootOf(part).children.filter((element) => COUNTS.test(localName(element)));
    splicePart(file, part, counts.map(removeElement));
  }
}
