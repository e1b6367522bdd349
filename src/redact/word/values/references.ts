// Values with a syntax of their own, which must still make sense once they are redacted.
import type { TextMatch } from '../../../match/types.ts';
import { percentDecoded } from '../../../word/package/content-types.ts';
import type { Found, Pass } from '../pass.ts';
import { BAR } from '../placeholder.ts';
import type { Renamed } from './names.ts';
import { isOfficialNamespace } from './vocabulary.ts';

export const ENCODED_BAR = encodeURIComponent(BAR);
const NOWHERE = 'about:blank';
/** Up to where the path begins. All of a mail address is its destination. */
const DESTINATION = /^[a-z][\w+.-]+:(\/\/[^/?#]*|[^?#]*)|^\\\\[^\\]*/i;
const STANDARD_STEM =
  /^(|\.|\[Content_Types\]|_rels|word|xl|ppt|docProps|docMetadata|LabelInfo|customXml|media|embeddings|glossary|theme(Override)?|charts?|chartEx|diagrams|drawings?|fonts?|document|styles?(WithEffects)?|(web)?settings|fontTable|numbering|header|footer|(foot|end)notes|comments(Extended|Extensible|Ids)?|people|item(Props)?|core|app|custom|image|data|layout|colors|quickStyle|customizations|oleObject|activeX|vbaProject|vbaData|afchunk|thumbnail|workbook|worksheets|sheet|sharedStrings|tables?|calcChain|printerSettings|Microsoft_[\w-]+(Worksheet|Document|Presentation|Drawing))\d{0,4}$/i;

function renamedAt(renamed: Renamed | undefined, start: number, old: string, prefix = ''): Found[] {
  if (!renamed) return [];
  return [{ start, end: start + old.length, selector: renamed.selector, replacement: prefix + renamed.name }];
}

export function findInName({ names }: Pass, name: string, start = 0): Found[] {
  return renamedAt(names.rename(name), start, name);
}

/** A link whose host or recipient is redacted must not lead to some other host. */
export function findInLink({ secrets }: Pass, link: string): Found[] {
  if (link === NOWHERE) return [];
  const matches = secrets.inValue(link);
  const pathStart = DESTINATION.exec(link)?.[0].length ?? 0;
  const splitsEscape = ({ start }: TextMatch): boolean => /%[\da-f]?$/i.test(link.slice(0, start));
  if (matches.some((match) => match.start < pathStart || splitsEscape(match)))
    return matches.map((match) => ({ ...match, start: 0, end: link.length, replacement: NOWHERE }));
  return matches.map((match) => ({ ...match, replacement: ENCODED_BAR }));
}

/** The folders and the file name in a part's name, without extensions. */
export function stemsOf(path: string): { stem: string; start: number }[] {
  return Array.from(path.matchAll(/[^/\\]+/g), ({ 0: segment, index }) => ({
    stem: segment.replace(/\.rels$/i, '').replace(/\.\w{1,5}$/, ''),
    start: index,
  })).filter(({ stem }) => stem !== '..');
}

export function findInPartName({ names }: Pass, path: string): Found[] {
  return stemsOf(path).flatMap(({ stem, start }) =>
    STANDARD_STEM.test(percentDecoded(stem))
      ? []
      : renamedAt(names.rename(percentDecoded(stem)), start, stem),
  );
}

export function findInNamespace({ names }: Pass, address: string, start = 0): Found[] {
  if (isOfficialNamespace(address) || names.isGenerated(address.replace('urn:', ''))) return [];
  return renamedAt(names.rename(address), start, address, 'urn:');
}

/** Such as `xmlns:ns0='urn:acme'`. */
export function findInPrefixes(pass: Pass, mappings: string): Found[] {
  return [...mappings.matchAll(/(?<=xmlns:)([^\s=]+)(\s*=\s*["'])([^"']*)/g)].flatMap(
    ({ 1: prefix, 2: equals, 3: address, index }) => [
      ...(/^ns\d+$/.test(prefix) ? [] : findInName(pass, prefix, index)),
      ...findInNamespace(pass, address, index + prefix.length + equals.length),
    ],
  );
}

/** `mappings` tells which steps name the format's own elements, such as a title among the properties. */
export function findInXPath(pass: Pass, path: string, mappings: string): Found[] {
  const official = [...mappings.matchAll(/xmlns:([^\s=]+)\s*=\s*["']([^"']+)/g)]
    .filter(([, , address]) => isOfficialNamespace(address))
    .map(([, prefix]) => `${prefix}:`);
  return [...path.matchAll(/'[^']*'|"[^"]*"|[\p{L}_][\p{L}\p{M}\p{N}_.-]*/gu)].flatMap(
    ({ 0: token, index }) => {
      if (/^["']/.test(token)) return within(pass, token.slice(1, -1), index + 1);
      const isSyntax = /^ns\d+$/.test(token) || official.some((prefix) => path.endsWith(prefix, index));
      return isSyntax ? [] : findInName(pass, token, index);
    },
  );
}

function within({ secrets }: Pass, text: string, offset: number): Found[] {
  return secrets
    .inValue(text)
    .map((match) => ({ ...match, start: match.start + offset, end: match.end + offset, replacement: BAR }));
}

/** In "Article %1", only the words: `%1` stands for the number. */
export function findInListLabel({ secrets }: Pass, label: string): Found[] {
  return secrets.inValue(label.replace(/%\d(:\d+:\d+:)?/g, (number) => '\n'.repeat(number.length)));
}

/** In `0.0 "units"`, only what is quoted. */
export function findInNumberFormat(pass: Pass, format: string): Found[] {
  return [...format.matchAll(/"([^"]*)"/g)].flatMap(({ 1: text, index }) => within(pass, text, index + 1));
}

const FORMULA_TOKEN = /"(?:[^"]|"")*"|'(?:[^']|'')*'|\[[^[\]]*\]|[\p{L}\p{M}\p{N}_.$]+\(?/gu;
const FORMULA_SYNTAX = /^(\$?[A-Z]{1,3}\$?\d+|\$[A-Z]{1,3}|\$\d+|TRUE|FALSE|.*\(|\[(\d+|#.*)\])$/;

export function findInFormula(pass: Pass, formula: string): Found[] {
  return [...formula.matchAll(FORMULA_TOKEN)].flatMap(({ 0: token, index }) => {
    const inner = token.slice(1, -1);
    if (FORMULA_SYNTAX.test(token)) return [];
    if (token[0] === '"' || token[0] === '[') return within(pass, inner, index + 1);
    if (token[0] === "'") return renamedAt(pass.names.rename(inner.replaceAll("''", "'")), index + 1, inner);
    return findInName(pass, token, index);
  });
}
