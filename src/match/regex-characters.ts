import { foldForExpressions } from './fold.ts';
import { ESCAPE_SETS, escapeCodePoint, POSIX_SETS, propertySet } from './regex-sets.ts';

/** Its message describes the mistake without quoting the expression, which may be a secret. */
export class PatternMistake extends Error {}

export interface Cursor {
  readonly pattern: string;
  at: number;
}

/** Moves past what a sticky expression matches at the cursor. */
export function take(cursor: Cursor, sticky: RegExp): RegExpExecArray | null {
  sticky.lastIndex = cursor.at;
  const match = sticky.exec(cursor.pattern);
  if (match) cursor.at += match[0].length;
  return match;
}

const CONTROLS: Readonly<Partial<Record<string, number>>> = { a: 7, b: 8, t: 9, n: 10, f: 12, r: 13, e: 27 };
const WIDEST_FOLDED_RANGE = 1024;

/** One character, plain or escaped, as a code point. */
export function readCharacter(cursor: Cursor): number {
  const pair = take(cursor, /\\u(d[89ab][\da-f]{2})\\u(d[c-f][\da-f]{2})/iy);
  if (pair) return String.fromCharCode(parseInt(pair[1], 16), parseInt(pair[2], 16)).codePointAt(0) ?? 0;
  const hex = take(cursor, /\\(?:[xu]\{([\da-fA-F]{1,6})\}|x([\da-fA-F]{1,2})|u([\da-fA-F]{4}))/y);
  if (hex) {
    const codePoint = parseInt(hex[1] ?? hex[2] ?? hex[3], 16);
    if (codePoint > 0x10ffff) throw new PatternMistake('a character code is too large');
    return codePoint;
  }
  const octal = take(cursor, /\\(0[0-7]{0,2})/y);
  if (octal) return parseInt(octal[1], 8);
  const control = take(cursor, /\\c([A-Za-z])/y);
  if (control) return control[1].charCodeAt(0) % 32;
  const letter = take(cursor, /\\([A-Za-z0-9])/y);
  if (letter) {
    const codePoint = CONTROLS[letter[1]];
    if (codePoint === undefined) throw new PatternMistake('an escape is not supported');
    return codePoint;
  }
  const plain = take(cursor, /\\([^])|([^\\])/uy);
  if (!plain) throw new PatternMistake('it ends in a backslash');
  return (plain[1] ?? plain[2]).codePointAt(0) ?? 0;
}

interface NamedSet {
  inside: string;
  negated: boolean;
}

/** An escape such as `\d` or `\P{Greek}`, if one is next. */
export function readEscapeSet(cursor: Cursor): NamedSet | undefined {
  const property = take(cursor, /\\([pP])(?:\{(\^?)([\w=]+)\}|([A-Z]))/y);
  if (property) {
    const inside = propertySet(property[3] ?? property[4]);
    if (!inside) throw new PatternMistake('a Unicode property is unknown');
    return { inside, negated: (property[1] === 'P') !== (property[2] === '^') };
  }
  const letter = take(cursor, /\\([dwshvDWSHV])/y)?.[1];
  const inside = letter && ESCAPE_SETS[letter.toLowerCase()];
  return inside ? { inside, negated: letter < 'a' } : undefined;
}

function readPosixSet(cursor: Cursor): NamedSet | undefined {
  const posix = take(cursor, /\[:(\^?)([a-z]+):\]/y);
  if (!posix) return undefined;
  const inside = POSIX_SETS.get(posix[2]);
  if (!inside) throw new PatternMistake('a POSIX class is unknown');
  return { inside, negated: posix[1] === '^' };
}

/** The text is folded before it is matched, so a range also stands for what its members fold to. */
function rangeSource(low: number, high: number): string {
  if (high < low) throw new PatternMistake('a range runs backwards');
  let source = low === high ? escapeCodePoint(low) : `${escapeCodePoint(low)}-${escapeCodePoint(high)}`;
  // A range that starts in ASCII, or is very wide, is meant as a span of codes and not as a list of signs.
  if (low < 0x100 ? low !== high : high - low > WIDEST_FOLDED_RANGE) return source;
  for (let codePoint = low; codePoint <= high; codePoint++) {
    const [first, ...more] = foldForExpressions(String.fromCodePoint(codePoint)).text;
    const folded = first?.codePointAt(0);
    if (folded !== undefined && folded !== codePoint && more.length === 0) source += escapeCodePoint(folded);
  }
  return source;
}

/** The rest of a character class, after its opening bracket. */
export function readClass(cursor: Cursor, bracketMayLead: boolean): string {
  if (take(cursor, /:\^?[a-z]+:\]/y)) throw new PatternMistake('a POSIX class needs two pairs of brackets');
  const negated = take(cursor, /\^/y) !== null;
  const complements: string[] = [];
  let inside = bracketMayLead && take(cursor, /\](?=(?:\\.|[^[\]])*\])/y) ? '\\]' : '';
  while (!take(cursor, /\]/y)) {
    if (cursor.at >= cursor.pattern.length) throw new PatternMistake('a bracket is not closed');
    const set = readPosixSet(cursor) ?? readEscapeSet(cursor);
    if (set?.negated) complements.push(`[^${set.inside}]`);
    else if (set) inside += set.inside;
    else {
      const low = readCharacter(cursor);
      inside += rangeSource(
        low,
        take(cursor, /-(?!$|\]|\[:|\\[dwshvpDWSHVP])/y) ? readCharacter(cursor) : low,
      );
    }
  }
  if (complements.length === 0) return `[${negated ? '^' : ''}${inside}]`;
  // The lookahead keeps overlapping alternatives from multiplying the ways to match.
  return `(?:(?${negated ? '!' : '='}${[`[${inside}]`, ...complements].join('|')})[^])`;
}
