// Opens an included file, and measures what including it would come to.
import { checkLimit } from '../../../core/limits.ts';
import { withoutForbiddenCharacters } from '../../../core/xml-text.ts';
import { decodeText } from '../../../data/decode-text.ts';
import { ABOUT_ITS_FILE, unlinkFieldsOfType } from '../../../word/fields/changes.ts';
import { linesOf, packageOfLines } from '../../../word/merge/plain-text.ts';
import { mainPart, openPackage } from '../../../word/package/open.ts';
import { type Package, xmlOf } from '../../../word/package/parts.ts';
import { PLAIN_TEXT } from './paths.ts';
import type { IncludeFile } from './resolver.ts';

export interface OpenedSource {
  /** Shared between calls, so it is copied before any change. */
  file: Package;
  /** Only for plain text. */
  lines?: string[];
  hasControlCharacters?: boolean;
}

export interface Extent {
  files: number;
  depth: number;
  xml: number;
  bytes: number;
}

/** About what the tags around one line of plain text take. */
const XML_PER_LINE = 55;
/** These are copied once at most, however often their file is included. */
const SHARED_PART = /\/(media|theme|fonts|glossary)\/|styles|fontTable/i;

/** A template that is filled many times asks for the same bytes each time. */
const opened = new WeakMap<Uint8Array, OpenedSource>();

function openText({ bytes, name }: IncludeFile): OpenedSource {
  checkLimit('includeXml', bytes.length);
  const lines = linesOf(decodeText(bytes, name));
  checkLimit('includeXml', bytes.length + lines.length * XML_PER_LINE);
  const text = lines.join('').replace(/[\v\f]/g, '');
  return {
    file: packageOfLines(lines),
    lines,
    hasControlCharacters: text !== withoutForbiddenCharacters(text),
  };
}

/** A field that shows the file's title or the like would show the host's, so it becomes text. */
function openWord({ bytes }: IncludeFile): OpenedSource {
  const file = openPackage(bytes);
  unlinkFieldsOfType(file, ABOUT_ITS_FILE);
  return { file };
}

export function openSource(file: IncludeFile, path: string): OpenedSource {
  const source = opened.get(file.bytes) ?? (PLAIN_TEXT.test(path) ? openText(file) : openWord(file));
  opened.set(file.bytes, source);
  return source;
}

/** The extent of includes that stand side by side. Too much is an error. */
export function sumOf(extents: readonly Extent[]): Extent {
  const total = { files: 0, depth: 0, xml: 0, bytes: 0 };
  for (const { files, depth, xml, bytes } of extents) {
    total.files += files;
    total.depth = Math.max(total.depth, depth);
    total.xml += xml;
    total.bytes += bytes;
  }
  checkLimit('includeDepth', total.depth);
  checkLimit('includeCount', total.files);
  checkLimit('includeXml', total.xml);
  checkLimit('includeBytes', total.bytes);
  return total;
}

export function extentOf(file: Package, inner: Extent): Extent {
  const copied = [...file.parts.values()].filter(({ name }) => !SHARED_PART.test(name));
  return {
    files: inner.files + 1,
    depth: inner.depth + 1,
    xml: inner.xml + xmlOf(mainPart(file)).length,
    bytes: copied.reduce((sum, { entry }) => sum + (entry?.size ?? 0), inner.bytes),
  };
}
