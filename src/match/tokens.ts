// The syntax of tokens, shared by Word cleanup and PDF replacement.
import { badInput } from '../core/errors.ts';

export type Delimiters = [open: string, close: string];

export interface TokenMatch {
  /** The span of the text, delimiters included. */
  start: number;
  end: number;
  name: string;
  /**
   * True for what can only be meant as a token, such as `{client.name}`. Anything else between the
   * delimiters, such as `{First Name}` or `{1, 2}`, is a token only if there is a value of that name.
   */
  isName: boolean;
}

const WORD = String.raw`[\p{L}\p{N}\p{M}\p{Join_Control}_-]+`;
const NAME = new RegExp(String.raw`^(?=[\p{L}_])${WORD}(?:[.:]${WORD})*$`, 'u');
const GUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const LONGEST_NAME = 500;
const BRACES: Delimiters[] = [
  ['{{', '}}'],
  ['{', '}'],
];

export function checkDelimiters(delimiters: Delimiters | undefined): void {
  if (delimiters === undefined) return;
  const isPair = Array.isArray(delimiters) && delimiters.length === 2;
  if (isPair && delimiters.every((text) => typeof text === 'string' && text.trim() !== '')) return;
  throw badInput('bad-option', 'Delimiters are two texts that are not blank, such as << and >>.');
}

export function isName(text: string): boolean {
  return NAME.test(text) && !GUID.test(text);
}

function matchAt(text: string, start: number, [open, close]: Delimiters): TokenMatch | undefined {
  if (!text.startsWith(open, start)) return undefined;
  const from = start + open.length;
  const length = text.slice(from, from + LONGEST_NAME + close.length).indexOf(close);
  const inside = text.slice(from, from + Math.max(length, 0));
  const name = inside.trim();
  if (name === '' || /[\n\t\ufffc]/.test(inside) || (open[0] + inside).includes(open, 1)) return undefined;
  // Spaces inside single braces are how code and sets are written.
  const isTight = name === inside || open.length > 1;
  return { start, end: from + length + close.length, name, isName: isTight && isName(name) };
}

/**
 * The tokens in a text, in order. Without `delimiters` they are `{name}` and `{{name}}`.
 * `hasValue` decides about the doubtful ones.
 */
export function findTokens(
  text: string,
  hasValue: (name: string) => boolean,
  delimiters?: Delimiters,
): TokenMatch[] {
  const pairs = delimiters ? [delimiters] : BRACES;
  const opener = pairs[0][0][0];
  const tokens: TokenMatch[] = [];
  for (let at = text.indexOf(opener); at >= 0; at = text.indexOf(opener, at + 1)) {
    for (const pair of pairs) {
      const match = matchAt(text, at, pair);
      if (!match || !(match.isName || hasValue(match.name))) continue;
      tokens.push(match);
      at = match.end - 1;
      break;
    }
  }
  return tokens;
}
