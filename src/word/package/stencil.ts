// A package with numbered placeholders in its XML, from which many are made that have words in their place.
import { memoized } from '../../core/memo.ts';
import { escapeAttribute, escapeText } from '../../core/xml-text.ts';
import { gappedPart } from './gapped-part.ts';
import { bytesOf, copyPackage, type Package, type Part, putPart } from './parts.ts';
import { packEntry, type ZipEntry } from './zip.ts';

export interface Stencil {
  fill(words: readonly string[]): Package;
  /** Characters of XML that it holds. */
  size: number;
}

/** Random, so that no document holds it. It never reaches an output. */
const SECRET = Array.from({ length: 24 }, () => Math.floor(Math.random() * 10)).join('');
const ALEF = '\u05d0';
const PLACEHOLDER = new RegExp(`[x${ALEF}]${SECRET}(\\d+)[x${ALEF}]`);

export function placeholder(index: number, isRightToLeft: boolean): string {
  const letter = isRightToLeft ? ALEF : 'x';
  return `${letter}${SECRET}${index}${letter}`;
}

export function hasPlaceholder(text: string): boolean {
  return text.includes(SECRET);
}

function cutAtPlaceholders(name: string, xml: string): (words: readonly string[]) => Part {
  const pieces = xml.split(PLACEHOLDER);
  const fixed = pieces.filter((_, index) => index % 2 === 0);
  let isText = false;
  const gaps = fixed.slice(0, -1).map((before, index) => {
    const tag = before.lastIndexOf('<');
    // The last tag before the gap has ended unless the gap is in one of its attributes.
    if (tag >= 0) isText = /^<(?:[^"'>]|"[^"]*"|'[^']*')*>/.test(before.slice(tag));
    else if (!isText) isText = /^[^"]*"(?:[^"'>]|"[^"]*")*>/.test(before);
    return { number: Number(pieces[2 * index + 1]), escape: isText ? escapeText : escapeAttribute };
  });
  const fill = gappedPart(name, fixed);
  return (words) => fill(gaps.map(({ number, escape }) => escape(words[number])));
}

const packedOnce = memoized((part: Part): Part => {
  let entry: ZipEntry | undefined;
  const { name, xml, bytes } = part;
  return { name, xml, bytes, pack: () => (entry ??= packEntry(name, bytesOf(part))) };
});

export function cutStencil(file: Package): Stencil {
  const written = [...file.parts.values()].filter(({ entry }) => !entry);
  const parts = written.map((part) =>
    hasPlaceholder(part.xml ?? '') ? cutAtPlaceholders(part.name, part.xml!) : () => packedOnce(part),
  );
  const base = copyPackage(file);
  for (const { name } of written) putPart(base, { name });
  return {
    size: written.reduce((sum, { xml, bytes }) => sum + (xml ?? bytes ?? '').length, 0),
    fill(words) {
      const filled = copyPackage(base);
      for (const partOf of parts) putPart(filled, partOf(words));
      return filled;
    },
  };
}
