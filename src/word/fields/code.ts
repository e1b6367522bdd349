// The grammar of a field's code: a type, arguments and switches (ECMA-376 part 1, 17.16.1).
import { OBJECT, type Span } from '../stories/types.ts';

/** As a span, where it stands in the code, inside any quotes. */
export interface Argument extends Span {
  /** Without its quotes and escapes, and with the results of nested fields put in. */
  text: string;
  isQuoted: boolean;
}

export interface Switch {
  /** The character after the backslash, in lower case. */
  name: string;
  value?: string;
}

export interface FieldCode {
  /** In capitals, such as `REF`. A formula's is `=`. */
  type: string;
  args: Argument[];
  switches: Switch[];
}

const FORMAT_SWITCHES = '*#@';
/** The switches of each type that an argument may follow. After any other, an argument is the field's own. */
const VALUE_SWITCHES: Record<string, string | undefined> = {
  ASK: 'd',
  CITATION: 'flmpsv',
  FILLIN: 'd',
  HYPERLINK: 'lot',
  INCLUDEPICTURE: 'c',
  INCLUDETEXT: 'cemntx',
  INDEX: 'bcdefghklpsz',
  LISTNUM: 'ls',
  MERGEFIELD: 'bf',
  REF: 'd',
  SEQ: 'rs',
  TC: 'fl',
  TOC: 'abcdflnopst',
};

const QUOTED = String.raw`["“”„]((?:\\[\\"“”]|[^"“”])*)["“”]?`;
const TOKEN = new RegExp(String.raw`${QUOTED}|\\([^\s\\])|((?:\\\\|[^\s"“”„\\])+)`, 'g');
/** Word wants spaces around an operator, but reads `IF {REF a}="b"` all the same. */
const COMPARISON_TOKEN = new RegExp(String.raw`${QUOTED}|\\([^\s\\])|(<>|[<>]=?|=|[^\s"“”„\\<>=]+)`, 'g');
const ESCAPE_OR_NESTED = new RegExp(String.raw`\\([\\"“”])|${OBJECT}`, 'g');

/**
 * In `code` each nested field is one `OBJECT`, and `nested` has their results in order. A result is only
 * ever text: a quote or a backslash in it ends no argument and starts no switch.
 */
export function parseFieldCode(code: string, nested: readonly string[] = []): FieldCode {
  const [head, word = ''] = /^\s*(=|[^\s"“”\\]+)?/.exec(code) ?? [''];
  let next = 0;
  const plain = (raw: string): string =>
    raw.replace(ESCAPE_OR_NESTED, (_, escaped?: string) => escaped ?? nested[next++] ?? '');
  const type = plain(word).toUpperCase();
  const parsed: FieldCode = { type, args: [], switches: [] };
  const takesValue = FORMAT_SWITCHES + (VALUE_SWITCHES[type] ?? '');
  let open: Switch | undefined;
  for (const match of code
    .slice(head.length)
    .matchAll(/^(IF|COMPARE)$/.test(type) ? COMPARISON_TOKEN : TOKEN)) {
    const [, quoted, name, bare] = match as (string | undefined)[];
    if (name !== undefined) {
      const found = { name: name.toLowerCase() };
      parsed.switches.push(found);
      open = takesValue.includes(found.name) ? found : undefined;
      continue;
    }
    const raw = quoted ?? bare ?? '';
    const isQuoted = quoted !== undefined;
    const start = head.length + match.index + Number(isQuoted);
    if (open) open.value = plain(raw);
    else parsed.args.push({ text: plain(raw), isQuoted, start, end: start + raw.length });
    open = undefined;
  }
  return parsed;
}

export function hasSwitch({ switches }: FieldCode, name: string): boolean {
  return switches.some((found) => found.name === name);
}

export function switchValue({ switches }: FieldCode, name: string): string | undefined {
  return switches.find((found) => found.name === name)?.value;
}

/** The first switch that is neither one of these characters nor a format. */
export function unknownSwitch({ switches }: FieldCode, known: string): string | undefined {
  return switches.find(({ name }) => !(known + FORMAT_SWITCHES).includes(name))?.name;
}
