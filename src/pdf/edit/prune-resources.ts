import { PDFArray, PDFDict, PDFNull, type PDFObject, PDFRef, PDFStream } from 'pdf-lib';
import { concatBytes } from '../../core/bytes.ts';
import { readOperations } from '../content/lexer.ts';
import type { ResourceKind } from '../content/resources.ts';
import {
  contentStreamsOf,
  deleteAt,
  dictAt,
  dictsAt,
  entriesOf,
  nameAt,
  type PdfPage,
  resolve,
  streamAt,
  tryDecodeStream,
  valueAt,
} from '../document/index.ts';
import type { Rewriter } from './rewriter.ts';

const KIND_BY_OPERATOR = new Map<string, ResourceKind>([
  ['Do', 'XObject'],
  ['scn', 'Pattern'],
  ['SCN', 'Pattern'],
  ['sh', 'Shading'],
  ['gs', 'ExtGState'],
  ['BDC', 'Properties'],
  ['DP', 'Properties'],
]);
const KINDS = [...new Set(KIND_BY_OPERATOR.values())];
const LINE_FEED = Uint8Array.of(0x0a);

interface Usage {
  /** For each list of resources, the names that could be dropped, as far as the content read so far tells. */
  unused: Map<PDFDict, Set<string>>;
  /** The streams that are drawn. */
  objects: Set<PDFObject>;
  visited: Map<PDFObject, Set<PDFDict>>;
}

/** Graphics states without a soft mask and layers hold no content, and are left alone. */
function mayHoldContent(kind: ResourceKind, value: PDFObject): boolean {
  if (kind === 'ExtGState') return value instanceof PDFDict && dictAt(value, 'SMask') !== undefined;
  return kind !== 'Properties' || !(value instanceof PDFDict && /^OC/.test(nameAt(value, 'Type') ?? ''));
}

function unusedIn({ unused }: Usage, kind: ResourceKind, list: PDFDict | undefined): Set<string> {
  if (!list) return new Set();
  const names =
    unused.get(list) ??
    new Set(entriesOf(list).flatMap(([name, value]) => (mayHoldContent(kind, value) ? [name] : [])));
  unused.set(list, names);
  return names;
}

function isAllUsed(usage: Usage, resources: PDFDict): boolean {
  return KINDS.every((kind) => unusedIn(usage, kind, dictAt(resources, kind)).size === 0);
}

function isFirstVisit({ visited }: Usage, object: PDFObject, resources: PDFDict): boolean {
  const seen = visited.get(object) ?? new Set();
  if (seen.has(resources)) return false;
  visited.set(object, seen.add(resources));
  return true;
}

/** `scopes` are the resources of the content and of all around it: readers look further out for a missing name. */
function visitResource(usage: Usage, scopes: PDFDict[], kind: ResourceKind, name: string): void {
  const list = scopes.map((scope) => dictAt(scope, kind)).find((entries) => valueAt(entries, name));
  const value = valueAt(list, name);
  if (!list || !value) return;
  unusedIn(usage, kind, list).delete(name);
  const stream = value instanceof PDFDict ? streamAt(dictAt(value, 'SMask'), 'G') : value;
  if (!(stream instanceof PDFStream)) return;
  usage.objects.add(stream);
  if (kind !== 'Shading' && nameAt(stream, 'Subtype') !== 'Image') visitForm(usage, stream, scopes);
}

function visitForm(usage: Usage, stream: PDFStream, outer: PDFDict[]): void {
  const own = dictAt(stream, 'Resources');
  const scopes = own ? [own, ...outer] : outer;
  if (scopes.length === 0) return;
  // On another page, the names that its own resources lack mean other things.
  const areNew = [scopes[0], scopes[scopes.length - 1]].map((scope) => isFirstVisit(usage, stream, scope));
  if (areNew.includes(true)) visitContent(usage, [stream], scopes);
}

function visitContent(usage: Usage, streams: PDFStream[], scopes: PDFDict[]): void {
  const [resources] = scopes;
  const fonts = dictAt(resources, 'Font');
  if (fonts && isFirstVisit(usage, fonts, resources)) visitGlyphProcedures(usage, fonts, scopes);
  if (scopes.every((scope) => isAllUsed(usage, scope))) return;

  const parts = streams.map(tryDecodeStream);
  if (!parts.every((part) => part !== undefined)) {
    // There is no telling what unreadable content uses.
    for (const kind of KINDS)
      for (const [name] of entriesOf(dictAt(resources, kind))) visitResource(usage, scopes, kind, name);
    return;
  }
  for (const { operator, operands } of readOperations(
    concatBytes(parts.flatMap((part) => [part, LINE_FEED])),
  )) {
    const kind = KIND_BY_OPERATOR.get(operator);
    const name = operands.at(-1);
    if (kind && typeof name === 'string') visitResource(usage, scopes, kind, name);
  }
}

function visitGlyphProcedures(usage: Usage, fonts: PDFDict, outer: PDFDict[]): void {
  for (const [, font] of entriesOf(fonts)) {
    if (!(font instanceof PDFDict)) continue;
    const own = dictAt(font, 'Resources');
    for (const [, procedure] of entriesOf(dictAt(font, 'CharProcs'))) {
      if (procedure instanceof PDFStream) visitForm(usage, procedure, own ? [own, ...outer] : outer);
    }
  }
}

function visitPage(usage: Usage, page: PdfPage): void {
  const scopes = page.resources ? [page.resources] : [];
  if (page.resources) visitContent(usage, contentStreamsOf(page), scopes);
  for (const annotation of dictsAt(page.dict, 'Annots')) {
    const looks = entriesOf(dictAt(annotation, 'AP')).flatMap(([, look]) =>
      look instanceof PDFDict ? entriesOf(look).map(([, state]) => state) : [look],
    );
    for (const look of [...looks, valueAt(annotation, 'RO')]) {
      if (!(look instanceof PDFStream)) continue;
      usage.objects.add(look);
      visitForm(usage, look, scopes);
    }
  }
}

/** Tags and default resources may still point at an original. They get its copy instead, or nothing. */
function redirect(rewriter: Rewriter, retired: Map<PDFObject | undefined, PDFObject>): void {
  const { context } = rewriter.pdf;
  function swap(value: PDFObject): PDFObject {
    if (value instanceof PDFRef) return retired.get(resolve(context, value)) ?? value;
    if (value instanceof PDFStream) swap(value.dict);
    else if (value instanceof PDFDict) for (const [key, item] of value.entries()) value.set(key, swap(item));
    else if (value instanceof PDFArray) value.asArray().forEach((item, at) => value.set(at, swap(item)));
    return value;
  }
  for (const [, object] of context.enumerateIndirectObjects()) swap(object);
}

/** Drops the forms, pictures and patterns that these pages list but do not draw, edited originals above all. */
export function pruneResources(rewriter: Rewriter, pages: readonly PdfPage[]): void {
  const usage: Usage = { unused: new Map(), objects: new Set(), visited: new Map() };
  for (const page of pages) visitPage(usage, page);
  const nested = [...usage.visited.values()].flatMap((scopes) => [...scopes]);
  for (const resources of new Set([...pages.map((page) => page.resources), ...nested])) {
    for (const kind of KINDS) {
      const list = dictAt(resources, kind);
      const names = unusedIn(usage, kind, list);
      for (const name of names) deleteAt(list, name);
      names.clear();
    }
  }
  const retired = new Map<PDFObject | undefined, PDFObject>();
  for (const [original, copies] of rewriter.copies) {
    if (!usage.objects.has(original)) retired.set(original, [...copies.values()][0] ?? PDFNull);
  }
  if (retired.size > 0) redirect(rewriter, retired);
}
