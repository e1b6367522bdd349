// What must not stay in the strings of a file, however those strings spell it.
import { latin1, latin1Bytes } from '../../core/bytes.ts';
import { LIKELY_SPACE, UNLIKELY_SPACE } from '../../match/joints.ts';
import { compileSelectors } from '../../match/matcher.ts';
import { mergeRanges, replaceRanges } from '../../match/ranges.ts';
import { selectorsIn, type TextSelectors } from '../../match/selectors.ts';
import type { Matcher, TextMatch } from '../../match/types.ts';
import { decodeText, markedEncoding } from '../../pdf/document/index.ts';
import { markupReadings } from './markup.ts';

export interface Secrets {
  /** The selectors first, then the phrases that were removed. */
  matchers: Matcher[];
  /** Names what is found in the text, in any of its readings, without giving it away. */
  inText(text: string): string | undefined;
  /** The same for XML, whose tags are not searched. */
  inMarkup(xml: string): string | undefined;
  /** The same for bytes of unknown encoding. */
  inBytes(bytes: Uint8Array): string | undefined;
  /** The text without its secrets. Empty, if they cannot be cut out cleanly. */
  scrub(text: string): string;
}

/** Has no letters, so that it cannot spell what was removed. */
export const PLACEHOLDER = '[...]';
/** Shorter phrases count only as whole words. */
const LONG_PHRASE = 5;
const SEPARATORS = /[-_.+]/g;
const UTF8 = new TextDecoder();

function percentDecoded(text: string): string[] {
  const bytesOf = (run: string): Uint8Array =>
    latin1Bytes(run.replace(/%(..)/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16))));
  const decode = (source: string, read: (bytes: Uint8Array) => string): string =>
    source.replace(/(?:%[\da-f]{2})+/gi, (run) => read(bytesOf(run)));
  const asUtf8 = (source: string): string => decode(source, (bytes) => UTF8.decode(bytes));
  // A link that was wrapped in another link is encoded twice.
  return [asUtf8(text), asUtf8(asUtf8(text)), decode(text, latin1)];
}

function withDecodedAddresses(texts: string[]): Set<string> {
  const readings = new Set(texts);
  for (const reading of [...readings]) {
    if (/%[\da-f]{2}/i.test(reading)) for (const decoded of percentDecoded(reading)) readings.add(decoded);
  }
  return readings;
}

function readingsOfBytes(bytes: Uint8Array): string[] {
  const text = decodeText(bytes);
  if (markedEncoding(bytes) || /^[\t\n\r -~]*$/.test(text)) return [text];
  const readings = [text, UTF8.decode(bytes), new TextDecoder('windows-1252').decode(bytes)];
  if (bytes.includes(0))
    readings.push(...['utf-16be', 'utf-16le'].map((label) => new TextDecoder(label).decode(bytes)));
  return readings;
}

/** File names, addresses and identifiers write "Jane Doe" as jane_doe or JaneDoe. */
function asWords(text: string): string {
  return text.replace(SEPARATORS, LIKELY_SPACE).replace(/(?<=\p{Ll})(?=\p{Lu})/gu, UNLIKELY_SPACE);
}

/** The fourteen digits of a PDF date pass for a card number one time in ten. */
function isTimestamp(text: string, { selector, start, end }: TextMatch): boolean {
  return selector.kind === 'preset' && /^D:(19|20)\d{6,12}$/.test(text.slice(Math.max(0, start - 2), end));
}

function phraseMatchers(phrases: Iterable<string>, except: string[] | undefined): Matcher[] {
  const all = [...phrases];
  return [true, false].flatMap((wholeWord) => {
    const text = all.filter((phrase) => phrase.length < LONG_PHRASE === wholeWord);
    if (text.length === 0) return [];
    return {
      ...compileSelectors({ text, wholeWord, except }),
      describe: () => 'text that was removed from a page',
    };
  });
}

export function compileSecrets(selectors: TextSelectors, phrases: Iterable<string> = []): Secrets {
  const { except, caseSensitive } = selectors;
  const own = compileSelectors(selectorsIn(selectors));
  const matchers = [own, ...phraseMatchers(phrases, except)];
  const exceptions = compileSelectors({ text: except, caseSensitive });
  const findIn = (matcher: Matcher, reading: string): TextMatch[] =>
    matcher.find(reading, { unclosed: 'ignore' }).filter((match) => !isTimestamp(reading, match));

  /** Only literals: to an expression, a date read as words might pass for a phone number. */
  function findWords(matcher: Matcher, words: string): TextMatch[] {
    return findIn(matcher, words).filter(({ selector }) => selector.kind === 'text');
  }

  /** An exception that has separators of its own would not be known once they are spaces. */
  function withoutExceptions(reading: string): string {
    if (!except?.length) return reading;
    let blanked = '';
    for (const { start, end } of mergeRanges(findIn(exceptions, reading))) {
      blanked += reading.slice(blanked.length, start) + '\0'.repeat(end - start);
    }
    return blanked + reading.slice(blanked.length);
  }

  function inReadings(readings: string[]): string | undefined {
    for (const reading of withDecodedAddresses(readings)) {
      const words = asWords(withoutExceptions(reading));
      for (const matcher of matchers) {
        const match =
          findIn(matcher, reading).at(0) ?? (words === reading ? undefined : findWords(matcher, words).at(0));
        if (match) return matcher.describe(match.selector);
      }
    }
    return undefined;
  }

  const inMarkup = (xml: string): string | undefined => inReadings(markupReadings(xml));
  const inText = (source: string): string | undefined =>
    inReadings([source]) ?? (/[<&]/.test(source) ? inMarkup(source) : undefined);

  function inBytes(bytes: Uint8Array): string | undefined {
    for (const reading of readingsOfBytes(bytes)) {
      const found = inText(reading);
      if (found) return found;
    }
    return undefined;
  }

  function scrub(source: string): string {
    const words = withoutExceptions(source).replace(SEPARATORS, LIKELY_SPACE);
    const ranges = matchers.flatMap((matcher) => [...findIn(matcher, source), ...findWords(matcher, words)]);
    const scrubbed = replaceRanges(source, ranges, PLACEHOLDER);
    return ranges.length === 0 || inText(scrubbed) ? '' : scrubbed;
  }

  return { matchers, inText, inMarkup, inBytes, scrub };
}
