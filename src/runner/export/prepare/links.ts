import { gunzipSync } from 'node:zlib';
import { limitOf } from '../../../core/limits.ts';
import { type Report, warn } from '../../../core/report.ts';
import { contentTypeOf } from '../../../word/package/content-types.ts';
import {
  bytesOf,
  getPart,
  type Package,
  type Part,
  putPart,
  rootOf,
  splicePart,
  xmlOf,
} from '../../../word/package/parts.ts';
import { relationshipsName, relationshipsOf, targetPart } from '../../../word/package/relationships.ts';
import type { XmlElement } from '../../../word/xml/parse.ts';
import { attributes, localName, walk } from '../../../word/xml/read.ts';
import { removeElement, type Splice } from '../../../word/xml/splice.ts';

/** The only elements whose target is written to the PDF and never opened. */
const HYPERLINKS = new Set(['hyperlink', 'hlinkClick', 'hlinkHover', 'hlinkMouseOver']);
const PICTURES = new Set(['a:blip', 'v:imagedata', 'v:fill']);
/** These are nothing but their link. A mail merge holds a connection string as well. */
const PURE_LINKS = new Set(['w:subDoc', 'w:altChunk', 'w:attachedTemplate', 'w:mailMerge', 'w:frameset']);
const VML_ADDRESSES = new Set(['src', 'o:href', 'o:althref']);
const MACROS = /^(vbaProject|wordVbaData|keyMapCustomizations|attachedToolbars)/;
const OUTWARD_SVG_LINK = /href\s*=\s*(["'])(?!#|data:image\/\w+;base64,\s*(?:iVBOR|\/9j\/|R0lG))[^]*?\1/g;

function warnOfLoss(report: Report, what: string): void {
  warn(report, {
    code: 'link-not-loaded',
    message: `${what} is only linked, not stored in the document, so it is missing from the PDF. Embed it in Word.`,
  });
}

function cutElement(element: XmlElement, outwardIds: ReadonlySet<string>, report: Report): Splice[] {
  const { name } = element;
  const isVml = name.startsWith('v:') || name.startsWith('o:');
  if (name === 'w:mailMerge' || name === 'w:frameset') return [removeElement(element)];
  if ((outwardIds.size === 0 && !isVml) || HYPERLINKS.has(localName(element))) return [];

  const all = attributes(element);
  const references = all.filter(
    (attribute) => attribute.name.startsWith('r:') || attribute.name === 'o:relid',
  );
  const outward = references.filter(({ value }) => outwardIds.has(value));
  const cut = [...outward, ...all.filter((attribute) => isVml && VML_ADDRESSES.has(attribute.name))];
  if (cut.length === 0) return [];
  if (name === 'w:subDoc' || name === 'w:altChunk') warnOfLoss(report, 'A subdocument');
  if (PICTURES.has(name) && outward.length === references.length && cut.some(({ value }) => value)) {
    warnOfLoss(report, 'A picture');
  }
  return PURE_LINKS.has(name)
    ? [removeElement(element)]
    : cut.map(({ start, end }) => ({ start, end, xml: '' }));
}

/**
 * Cuts a part's ties to whatever is not in the package, and to macros. A converter looks a relationship
 * up by id and ignores its stated type, so what counts is how it is used and whether it leads to a part.
 */
export function cutLinks(file: Package, owner: Part, isContent: boolean, report: Report): void {
  const relationships = relationshipsOf(file, owner.name);
  const outward = relationships.filter((relationship) => !targetPart(file, owner.name, relationship));
  const isMarkup =
    /\+xml$|vmlDrawing$/.test(contentTypeOf(file, owner.name) ?? '') || /\.xml$/i.test(owner.name);

  const isParsed = isContent || (isMarkup && outward.length > 0);
  if (isParsed) {
    const outwardIds = new Set(outward.map(({ id }) => id));
    const splices: Splice[] = [];
    walk(rootOf(owner), (element) => void splices.push(...cutElement(element, outwardIds, report)));
    splicePart(file, owner, splices);
  }

  const list = getPart(file, relationshipsName(owner.name));
  const removed = [
    ...outward.filter(({ kind }) => kind !== 'hyperlink' || !isParsed),
    ...relationships.filter(({ kind }) => MACROS.test(kind)),
  ];
  if (list)
    splicePart(
      file,
      list,
      removed.map(({ element }) => removeElement(element)),
    );
}

function inflated(bytes: Uint8Array): Uint8Array {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: limitOf('partBytes') });
  } catch {
    return new Uint8Array();
  }
}

/** An SVG can show other pictures by address. Converters go by a picture's content, not by its name. */
export function cutSvgLinks(file: Package, part: Part, report: Report): void {
  const bytes = inflated(bytesOf(part));
  const head = Buffer.from(bytes.subarray(0, 4096)).toString('latin1').replaceAll('\0', '');
  if (!/^[^\w<]*</.test(head) || !/<(\w+:)?svg|DOCTYPE svg/.test(head)) return;
  const svg = xmlOf({ name: part.name, bytes });
  // A declaration could spell out a link that no search of the text would find.
  const safe = svg
    .replace(/<!ENTITY[^>]*&#[^>]*>|<!ATTLIST[^>]*>/g, '')
    .replace(OUTWARD_SVG_LINK, 'unlinked=""');
  if (safe === svg) return;
  if (/<(\w+:)?image\b[^>]*unlinked/.test(safe)) warnOfLoss(report, 'A picture');
  putPart(file, { name: part.name, xml: safe.replace(/^\ufeff?<\?xml[^>]*>/, '') });
}
