import { foldForExpressions } from './fold.ts';
import {
  type Cursor,
  PatternMistake,
  readCharacter,
  readClass,
  readEscapeSet,
  take,
} from './regex-characters.ts';
import { escapeCodePoint, WORD } from './regex-sets.ts';

export type PatternNode =
  | { kind: 'set'; source: string; caseless: boolean }
  | { kind: 'anchor'; source: string }
  | { kind: 'reference'; group: string }
  | { kind: 'sequence' | 'choice'; parts: PatternNode[] }
  | { kind: 'repeat'; body: PatternNode; quantifier: string }
  | { kind: 'capture'; body: PatternNode; group: string }
  | { kind: 'atomic'; body: PatternNode }
  | { kind: 'look'; body: PatternNode; opening: string };

interface Flags {
  /** Any letter case; `^` and `$` at every line; a dot matches line ends; white space is layout. */
  i: boolean;
  m: boolean;
  s: boolean;
  x: boolean;
}

interface Parser extends Cursor {
  /** The name of each capture group so far, or an empty string. */
  groups: string[];
  perl: boolean;
  depth: number;
}

const DEEPEST = 200;
const W = `[${WORD}]`;

const ANCHORS: Readonly<Record<string, string>> = {
  A: '(?<![^])',
  z: '$',
  Z: String.raw`(?=\n?$)`,
  b: `(?:(?<=${W})(?!${W})|(?<!${W})(?=${W}))`,
  B: `(?:(?<=${W})(?=${W})|(?<!${W})(?!${W}))`,
};

/** Reads JavaScript's syntax and Perl's. Where the two differ, `perl` decides. */
export function parsePattern(pattern: string, flags: Flags, perl: boolean): PatternNode {
  const parser: Parser = { pattern, at: 0, groups: [], perl, depth: 0 };
  try {
    const tree = readChoice(parser, { ...flags });
    if (parser.at < pattern.length) throw new PatternMistake('a parenthesis closes that was never opened');
    return tree;
  } catch (error) {
    if (!(error instanceof PatternMistake)) throw error;
    throw new PatternMistake(`${error.message}, near character ${Math.min(parser.at + 1, pattern.length)}`);
  }
}

function readChoice(parser: Parser, flags: Flags): PatternNode {
  const parts = [readSequence(parser, flags)];
  while (take(parser, /\|/y)) parts.push(readSequence(parser, flags));
  return parts.length === 1 ? parts[0] : { kind: 'choice', parts };
}

function readSequence(parser: Parser, flags: Flags): PatternNode {
  const parts: PatternNode[] = [];
  while (parser.at < parser.pattern.length && !'|)'.includes(parser.pattern[parser.at])) {
    if (take(parser, /\(\?#[^)]*\)/y) || (flags.x && take(parser, /\s+|#.*/y))) continue;
    const switches = take(parser, /\(\?([imsxu]*)(?:-([imsx]+))?\)/y);
    const quoted = switches ? null : take(parser, /\\Q([^]*?)(?:\\E|$)/y);
    const quantifier = switches || quoted ? null : take(parser, /([*+?]|\{(?:\d+,?\d*|,\d+)\})([?+]?)/y);
    if (switches) Object.assign(flags, switched(flags, switches[1], switches[2]));
    else if (quoted) for (const character of quoted[1]) parts.push(literal(character, flags));
    else if (quantifier) parts.push(repeated(parts.pop(), quantifier[1].replace('{,', '{0,'), quantifier[2]));
    else parts.push(readAtom(parser, flags));
  }
  return { kind: 'sequence', parts };
}

function switched(flags: Flags, on: string, off = ''): Flags {
  const state = (flag: keyof Flags): boolean => !off.includes(flag) && (flags[flag] || on.includes(flag));
  return { i: state('i'), m: state('m'), s: state('s'), x: state('x') };
}

function repeated(body: PatternNode | undefined, count: string, manner: string): PatternNode {
  if (!body || body.kind === 'repeat') throw new PatternMistake('a quantifier has nothing to repeat');
  if (manner === '+') return { kind: 'atomic', body: { kind: 'repeat', body, quantifier: count } };
  return { kind: 'repeat', body, quantifier: count + manner };
}

function literal(cluster: string, flags: Flags): PatternNode {
  const parts = [...foldForExpressions(cluster).text].map((character) =>
    set(escapeCodePoint(character.codePointAt(0) ?? 0), flags),
  );
  return parts.length === 1 ? parts[0] : { kind: 'sequence', parts };
}

function set(source: string, flags: Flags): PatternNode {
  return { kind: 'set', source, caseless: flags.i };
}

function readAtom(parser: Parser, flags: Flags): PatternNode {
  const reference = take(parser, /\\([1-9]\d?)|\\g\{?(\d+)\}?|\\k[<{'](\w+)[>}']|\(\?P=(\w+)\)/y);
  if (reference) {
    const number = Number(
      reference[1] ?? reference[2] ?? parser.groups.indexOf(reference[3] ?? reference[4]) + 1,
    );
    if (number < 1 || number > parser.groups.length)
      throw new PatternMistake('a reference names no earlier group');
    return { kind: 'reference', group: `g${number}` };
  }
  if (take(parser, /\(/y)) return readGroup(parser, flags);
  if (take(parser, /\[/y)) return set(readClass(parser, parser.perl), flags);
  if (take(parser, /\./y)) return set(flags.s ? '[^]' : '.', flags);
  if (take(parser, /\\N/y)) return set('.', flags);
  if (take(parser, /\^/y)) return { kind: 'anchor', source: flags.m ? '(?<!.)' : ANCHORS.A };
  if (take(parser, /\$/y)) return { kind: 'anchor', source: flags.m ? '(?!.)' : ANCHORS.Z };
  const anchor = take(parser, /\\([AzZbB])/y);
  if (anchor) return { kind: 'anchor', source: ANCHORS[anchor[1]] };
  // A document's line ends are line feeds, however the expression spells them.
  if (take(parser, /\\R|\\r\\n(?![*+?{])/y)) {
    const parts = [repeated(set('\\r', flags), '?', ''), set('\\n', flags)];
    return { kind: 'sequence', parts };
  }
  const named = readEscapeSet(parser);
  if (named) return set(`[${named.negated ? '^' : ''}${named.inside}]`, flags);
  return literal(String.fromCodePoint(readCharacter(parser)) + (take(parser, /\p{M}+/uy)?.[0] ?? ''), flags);
}

function readGroup(parser: Parser, flags: Flags): PatternNode {
  const body = (inner: Flags): PatternNode => {
    if (++parser.depth > DEEPEST) throw new PatternMistake('groups are nested too deeply');
    const node = readChoice(parser, { ...inner });
    if (!take(parser, /\)/y)) throw new PatternMistake('a parenthesis is not closed');
    parser.depth--;
    return node;
  };

  const look = take(parser, /\?<?[=!]/y);
  if (look) return { kind: 'look', opening: look[0], body: body(flags) };
  if (take(parser, /\?>/y)) return { kind: 'atomic', body: body(flags) };
  const scoped = take(parser, /\?([imsxu]*)(?:-([imsx]+))?:/y);
  if (scoped) return { kind: 'sequence', parts: [body(switched(flags, scoped[1], scoped[2]))] };
  const name = take(parser, /\?(?:P?<|')(\w+)[>']/y)?.[1];
  if (!name && take(parser, /[?*]/y)) throw new PatternMistake('a kind of group is not supported');
  const group = `g${parser.groups.push(name ?? '')}`;
  return { kind: 'capture', group, body: body(flags) };
}
