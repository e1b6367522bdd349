// A field's code is part syntax, which must stay, and part what the author wrote.
import type { Found, Pass } from '../pass.ts';
import { BAR } from '../placeholder.ts';

const FIELD_TYPES = `ADDIN ADDRESSBLOCK ADVANCE ASK AUTHOR AUTONUM(LGL|OUT)? AUTOTEXT(LIST)? BARCODE BIBLIOGRAPHY
  BIDIOUTLINE CITATION COMMENTS COMPARE CONTROL (CREATE|SAVE|PRINT)?DATE DATABASE DDE(AUTO)? (DISPLAY|MERGE)BARCODE
  DOCPROPERTY DOCVARIABLE EDITTIME EMBED EQ FILENAME FILESIZE FILLIN FORM(CHECKBOX|DROPDOWN|TEXT) GOTOBUTTON
  GREETINGLINE HYPERLINK IF INCLUDE(PICTURE|TEXT) INDEX INFO KEYWORDS LASTSAVEDBY LINK LISTNUM MACROBUTTON
  MERGE(FIELD|REC|SEQ) NEXT(IF)? (NOTE|PAGE|STYLE)?REF NUM(CHARS|PAGES|WORDS) PAGE PRINT PRIVATE QUOTE RD REVNUM
  SECTION(PAGES)? SEQ SET SHAPE SKIPIF SUBJECT SYMBOL TA TC TEMPLATE TIME TITLE TOA TOC USER(ADDRESS|INITIALS|NAME) XE`;
const FORMATS = `MERGEFORMAT(INET)? CHARFORMAT Arabic(Dash)? Roman Alphabetic Ordinal (Ord|Card|Dollar)Text Hex
  (First)?Caps? Upper Lower`;
const anyOf = (words: string): string => `(?:${words.split(/\s+/).join('|')})`;

const SYNTAX = new RegExp(
  [
    String.raw`^\s*${anyOf(FIELD_TYPES)}(?![^\s"\\])`,
    String.raw`\\\*\s*${anyOf(FORMATS)}\b`,
    String.raw`\\[#@]\s*"[-\s\d#,.:/$%dMyHhms]*"`,
    String.raw`\\[a-z]\s+(?:"\d(?:-\d)?"|\d)(?=\s|$)`,
    String.raw`(?<![^\s"])\\[a-z*#@!](?![^\s"\\])`,
    String.raw`(?<!\\)"`,
  ].join('|'),
  'gi',
);
/** Arguments that may name something: a word, all that is between quotes, or an item of a list of styles. */
const ARGUMENTS = [/(?<=")[^"]+(?=")/g, /(?<=[",;])[^",;]+(?=[",;])/g, /[^\s"\\]+/g, /[\p{L}\p{N}_]+/gu];
/** Fields whose arguments are prose or addresses, apart from a bookmark after a switch. */
const PROSE_FIELD = /^\s*(HYPERLINK|XE|TC|TA|ADDIN|QUOTE|FILLIN|INCLUDEPICTURE)\b/i;
const BOOKMARK_SWITCH = /\\[lr]\s*"?$/i;

/** The matches in a field's code. One that is the name of a bookmark, style or variable gets its new name. */
export function findInFieldCode({ secrets, names }: Pass, code: string): Found[] {
  const found: Found[] = [];
  const isProse = PROSE_FIELD.test(code);
  const namesStyles = /^\s*(STYLEREF|TOC)\b/i.test(code);
  const blank = (text: string): string => '\0'.repeat(text.length);
  let rest = code.replace(SYNTAX, blank);

  for (const { 0: name, index: start } of ARGUMENTS.flatMap((pattern) => [...code.matchAll(pattern)])) {
    const end = start + name.length;
    if (isProse && !BOOKMARK_SWITCH.test(code.slice(Math.max(0, start - 8), start))) continue;
    const renamed = names.earlier(name);
    const isSyntax = names.isGenerated(name) || (namesStyles && names.isBuiltInStyle(name));
    if ((!renamed && !isSyntax) || rest.slice(start, end) !== name) continue;
    if (renamed) found.push({ start, end, selector: renamed.selector, replacement: renamed.name });
    rest = rest.slice(0, start) + blank(name) + rest.slice(end);
  }
  // A label could hold quotes or spaces, which mean something here.
  const matches = secrets
    .inValue(rest.replaceAll('\0', '\n'))
    .map((match) => ({ ...match, replacement: BAR }));
  return [...found, ...matches];
}
