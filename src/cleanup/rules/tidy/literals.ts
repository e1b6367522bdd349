// Text that means exactly its characters: code, commands, addresses and tokens.
import type { Package } from '../../../word/package/parts.ts';
import type { Span } from '../../../word/stories/types.ts';
import { inheritedRunProperties, stylesOfRun } from '../../../word/styles.ts';
import type { XmlElement } from '../../../word/xml/parse.ts';
import { attribute, valueOf } from '../../../word/xml/read.ts';

const CODE_STYLE =
  /(?<!(post|zip|postal) ?)code|verbatim|preformat|listing|macro|console|terminal|^html (keyboard|sample|typewriter)/i;
/** In a font of fixed width spaces line text up, and in a font of symbols a quotation mark is a picture. */
const LITERAL_FONT = /mono(?!type)|courier|consol|menlo|monaco|typewriter|fixed|code|^symbol$|dings/i;

/** Any of these makes a whole line code. */
const CODE_LINES = [
  /^\s*(?:[$#]|>>>|PS\b.{0,80}>) [a-z./]/,
  /^\s*(?:#include|#!|\/\/|\/\*|<[?!/]?[a-zA-Z][^@]*>\s*$)/,
  /^\s*(?:sudo|git|npm|npx|pip|curl|ssh|grep|echo|docker|cd|ls|rm) /,
  /^\s*[a-z][\w.-]* (?:\S+ ){0,2}--?[a-zA-Z]/,
  /^\s*(?:(?:var|let|const|Dim|set) )?[a-z_$][\w.$[\]]* *[-+:]?= *\S/,
  /^\s*[{[]?\s*"[^"]*"\s*: *(?:["[{\d]|true|false|null)/,
  /^\s*(?:SELECT .* FROM|INSERT INTO|UPDATE \S+ SET|DELETE FROM|WHERE|AND|OR) .*[=(']/,
  /\w\(.*\);\s*$|=.*;\s*$|\{\s*$|^\s*\}|[=!]==|\s(?:[=!]=|&&|\|\|)\s/,
];

const LITERALS = [
  /`[^`\n]+`/g,
  // A token that has no value yet.
  /\{[^{}\n]*\}/g,
  /<[^<>\s][^<>\n]{0,300}>/g,
  // An attribute, a call, an index and a flag, each with its quoted text.
  /= ?(["']).{0,200}?\1/g,
  /(?<=\w)[([][^()[\]\n]{0,200}["'][^()[\]\n]{0,200}[)\]]/g,
  /(?<![^\s"'(“‘])--?[a-zA-Z][\w-]*(?: (["']).{0,200}?\1)?/g,
  // A Windows path may hold spaces.
  /(?:\b[A-Z]:|\\)\\(?:[^\\"\n]{1,60}\\)*[^\s"]*(?<!')/g,
];

const WORD = /[^\s"“”«»„]+/g;
const ADDRESS = /:\/\/|^www\.|.@\w|\\|^[~.]{0,2}\/\w|[^\W\d]\w*\.[a-z]{2,4}(?:[/?#]|$)|[a-z]_[a-z]/;
/** No word or line of prose is this long, and the patterns would be slow on it. */
const LONGEST = 2000;

export function isSetAsCode(file: Package, run: XmlElement | undefined): boolean {
  const fonts = inheritedRunProperties(file, run, 'w:rFonts');
  const font = fonts
    .map((element) => attribute(element, 'w:asciiTheme') ?? attribute(element, 'w:ascii'))
    .find(Boolean);
  return (
    LITERAL_FONT.test(font ?? '') ||
    stylesOfRun(file, run).some((style) => CODE_STYLE.test(valueOf(style, 'w:name') ?? ''))
  );
}

const spanOf = ({ index, 0: { length } }: RegExpExecArray): Span => ({ start: index, end: index + length });

/** Without the punctuation around it, which belongs to the sentence. */
function addressIn(word: RegExpExecArray): Span | [] {
  if (word[0].length > LONGEST) return spanOf(word);
  const [, before, core] = /^(['‘([]*)(.*?)['’)\].,;:!?]*$/s.exec(word[0])!;
  const start = word.index + before.length;
  return ADDRESS.test(core) ? { start, end: start + core.length } : [];
}

function* delimitedIn(text: string, [open, close]: readonly string[]): Generator<Span> {
  for (let start = text.indexOf(open); start >= 0;) {
    const end = text.indexOf(close, start + open.length);
    if (end < 0) return;
    yield { start, end: end + close.length };
    start = text.indexOf(open, end + close.length);
  }
}

export function isCodeLine(line: string): boolean {
  return line.length <= LONGEST && CODE_LINES.some((pattern) => pattern.test(line));
}

export function literalsIn(text: string, delimiters: readonly string[] | undefined): Span[] {
  return [
    ...[...text.matchAll(/.+/g)].filter(([line]) => isCodeLine(line)).map(spanOf),
    ...LITERALS.flatMap((pattern) => [...text.matchAll(pattern)].map(spanOf)),
    ...[...text.matchAll(WORD)].flatMap(addressIn),
    ...(delimiters ? delimitedIn(text, delimiters) : []),
  ];
}
