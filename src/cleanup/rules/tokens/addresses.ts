// Tokens in the addresses of links.
import type { Span } from '../../../word/stories/types.ts';
import { type Filled, textOf } from '../../tags/answers.ts';
import type { Data } from '../../tags/data.ts';
import type { Scope } from '../../tags/scope.ts';
import type { ValueTag } from '../../tags/syntax.ts';

const SCHEME = /^\s*([a-z][a-z\d+.-]*):|^\s*[\\/]{2}/i;
const SAFE_SCHEMES = /^(https?|mailto|tel)$/i;

/** Word percent-encodes the braces, and letters beyond ASCII, in an address. */
export function findInAddress<Found extends Span>(address: string, find: (text: string) => Found[]): Found[] {
  let decoded = '';
  const offsets: number[] = [];
  for (const { 0: piece, index } of address.matchAll(
    /%[0-7][\da-f]|%[c-f][\da-f](?:%[89ab][\da-f])+|[^]/gi,
  )) {
    const bytes = piece
      .split('%')
      .slice(1)
      .map((hex) => parseInt(hex, 16));
    decoded += piece.length > 1 ? new TextDecoder().decode(Uint8Array.from(bytes)) : piece;
    while (offsets.length < decoded.length) offsets.push(index);
  }
  offsets.push(address.length);
  return find(decoded).map((token) => ({ ...token, start: offsets[token.start], end: offsets[token.end] }));
}

function percentEncode(text: string, unsafe: RegExp): string {
  const encode = (byte: number): string => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`;
  return text.replace(unsafe, (character) =>
    Array.from(new TextEncoder().encode(character), encode).join(''),
  );
}

/** A value that starts an address is an address. Anywhere else it is one piece of it, and cannot add others. */
export function textInAddress(data: Data, address: string, tag: ValueTag, scope: Scope): Filled {
  const { text, warning } = textOf(data, tag, scope);
  if (text === undefined) return { warning };
  const isStart = /^(\s*HYPERLINK\s+"?)?$/i.test(address.slice(0, tag.start));
  if (!isStart) return { text: percentEncode(text, /[^\w.~@-]/gu), warning };
  const scheme = SCHEME.exec(text);
  if (!scheme || SAFE_SCHEMES.test(scheme[1] ?? ''))
    return { text: percentEncode(text.trim(), /[^\w.~@:/?#[\]!$&'()*+,;=%-]/gu), warning };
  const message = `The value of "${tag.name}" is not a web, mail or telephone address, so the link was left as it is.`;
  return { warning: { code: 'unsafe-link', message } };
}
