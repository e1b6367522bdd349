// Decides what can be done about each part that is not the document's own XML.
import { metadataOf, withoutSpans } from '../../../core/picture-metadata.ts';
import { startsWithBytes } from '../../../core/bytes.ts';
import { ZIP } from '../../../core/signatures.ts';
import type { TextMatch } from '../../../match/types.ts';
import { contentTypeOf } from '../../../word/package/content-types.ts';
import { bytesOf, type Package, type Part, putPart, rootOf } from '../../../word/package/parts.ts';
import type { Pass } from '../pass.ts';
import { unlessUnreadable } from '../unreadable.ts';
import { decodeChunk, redactHtml, redactPlainText } from './chunks.ts';
import { dropPart, greyOut, previewsOf } from './drop.ts';
import { findInMetadata, isBitmap, isCompressedText } from './pictures.ts';
import { metafileText, svgText } from './vector-text.ts';

/** A part that may hold a match, or does, and that cannot be redacted. */
export interface Obstacle {
  part: string;
  match?: Pick<TextMatch, 'selector'>;
}

/** Gives the redacted file, or what is in the way. */
export type RedactPackage = (bytes: Uint8Array, name: string) => Promise<Uint8Array | Omit<Obstacle, 'part'>>;

const FONT = /obfuscatedFont|font-?(ttf|data)|^font\//i;

function redactBitmap(pass: Pass, file: Package, { name }: Part, bytes: Uint8Array): Obstacle | undefined {
  const spans = metadataOf(bytes);
  if (!spans) {
    const match = pass.secrets.inBytes(bytes);
    return match && { part: name, match };
  }
  const unwanted = spans.filter(({ start, end }) => {
    const block = bytes.subarray(start, end);
    if (isCompressedText(block)) return true;
    const match = findInMetadata(pass.secrets, block);
    if (match) pass.hits.push({ selector: match.selector, kind: 'value', part: name });
    return match !== undefined;
  });
  if (unwanted.length > 0) putPart(file, { name, bytes: withoutSpans(bytes, unwanted) });
  return undefined;
}

async function redactChunk(
  pass: Pass,
  file: Package,
  { name }: Part,
  text: string,
  isHtml: boolean,
): Promise<void> {
  const redacted = isHtml ? await redactHtml(pass, name, text) : redactPlainText(pass, name, text);
  // The mark at the start tells Word that it is UTF-8, whatever it was before.
  if (redacted !== text) putPart(file, { name, bytes: new TextEncoder().encode(`\ufeff${redacted}`) });
}

/** Redacts the part in `file` if it can. */
export async function redactEmbedded(
  pass: Pass,
  file: Package,
  part: Part,
  redactPackage: RedactPackage,
): Promise<Obstacle | undefined> {
  const { name } = part;
  const type = contentTypeOf(file, name) ?? '';
  const bytes = bytesOf(part);
  if (bytes.length === 0 || FONT.test(type)) return undefined;
  if (isBitmap(bytes) && !type.startsWith('text/')) return redactBitmap(pass, file, part, bytes);

  if (startsWithBytes(bytes, ZIP)) {
    const result = await redactPackage(bytes, name);
    if (!(result instanceof Uint8Array)) return { ...result, part: name };
    if (result === bytes) return undefined;
    putPart(file, { name, bytes: result });
    for (const preview of previewsOf(file, name)) greyOut(file, preview);
    return undefined;
  }

  const drawn = type.includes('svg') ? unlessUnreadable(() => svgText(rootOf(part))) : metafileText(bytes);
  if (drawn) {
    const inText = drawn.flatMap((text) => pass.secrets.inValue(text)).at(0);
    const match = inText ?? (type.includes('svg') ? undefined : pass.secrets.inBytes(bytes));
    return match && { part: name, match };
  }
  if (type.endsWith('printerSettings')) {
    // They name a printer and often its user, and Word does without them.
    dropPart(file, name);
    return undefined;
  }
  const text = /^text\/(plain|html)|xhtml/.test(type) ? decodeChunk(bytes) : undefined;
  if (text === undefined) return { part: name, match: pass.secrets.inBytes(bytes) };
  await redactChunk(pass, file, part, text, type.includes('html'));
  return undefined;
}
