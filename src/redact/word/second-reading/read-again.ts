// The second reading of a Word file. It shares the selectors with the redaction, and nothing else: fflate opens
// the zip, saxes parses the XML, and the walk is its own. So a place that the redaction overlooks is still seen.
import { unzipSync } from 'fflate';
import { checkLimit } from '../../../core/limits.ts';
import { type CallOptions, checkpoint } from '../../../core/progress.ts';
import { findAlongLines } from '../../../match/line-ends.ts';
import { compileSelectors } from '../../../match/matcher.ts';
import { isTyped, type TextSelectors } from '../../../match/selectors.ts';
import type { SelectorId, TextMatch } from '../../../match/types.ts';
import { readPart, type Wording } from './read-part.ts';

interface Reading {
  matches: { selector: SelectorId; part: string; isText: boolean }[];
  /** The zip could not be opened. */
  isUnreadable: boolean;
}

interface Task {
  selectors: TextSelectors;
  /** An expression may match one of these, or find a word's edge beside it, and neither is a trace. */
  placeholders: string[];
  /** Parts that are known to be beyond redaction. */
  passed: ReadonlySet<string>;
  signal?: CallOptions['signal'];
}

const XML_PART = /\.(xml|rels|vml)$/i;
const OFFICE_FILE = /\.(do[ct]|xl[st]|p[op]t|sld)[xm]$/i;
const DATA_PART = /^customXml\/item\d*\.xml$/i;
const MADE_UP_NAME = /^(_|OLE_LINK\d+$|(Redacted|x)\d+$)/;
const DEEPEST = 4;

function* partsOf(
  zip: Uint8Array,
  passed: Task['passed'],
  depth = 0,
): Generator<[name: string, xml: string, inner: string]> {
  let size = 0;
  const files = unzipSync(zip, {
    filter({ name, originalSize }) {
      const isWanted =
        !passed.has(name) && (XML_PART.test(name) || (OFFICE_FILE.test(name) && depth < DEEPEST));
      if (isWanted) checkLimit('inflatedBytes', (size += originalSize));
      return isWanted;
    },
  });
  for (const [name, bytes] of Object.entries(files)) {
    const encoding = { 0xff: 'utf-16le', 0xfe: 'utf-16be' }[bytes[0]] ?? 'utf-8';
    if (XML_PART.test(name)) yield [name, new TextDecoder(encoding).decode(bytes), name];
    else if (bytes.length > 0)
      for (const [, xml, inner] of partsOf(bytes, new Set(), depth + 1)) yield [name, xml, inner];
  }
}

export async function readAgain(
  bytes: Uint8Array,
  { selectors, placeholders, passed, signal }: Task,
): Promise<Reading> {
  const matcher = compileSelectors(selectors);
  const find = (text: string): TextMatch[] => matcher.find(text, { unclosed: 'ignore' });
  function isTrace(text: string, wording: Wording, { selector, start, end, isGuess }: TextMatch): boolean {
    if (isGuess) return false;
    const touches = (mark: string): boolean =>
      text.slice(Math.max(0, start - mark.length), end + mark.length).includes(mark);
    if ((selector.kind !== 'text' || selectors.wholeWord) && placeholders.some(touches)) return false;
    if (wording === 'name') return isTyped(selector) && !MADE_UP_NAME.test(text);
    // The format's own words are single ones.
    return (
      wording !== 'unknown' || (isTyped(selector) && /\p{L}{2}\s+\p{L}{2}/u.test(text.slice(start, end)))
    );
  }

  const matches = new Map<string, Reading['matches'][number]>();
  let parts: [string, string, string][];
  try {
    parts = [...partsOf(bytes, passed)];
  } catch {
    return { matches: [], isUnreadable: true };
  }
  for (const [done, [part, xml, inner]] of parts.entries()) {
    await checkpoint({ signal }, { stage: 'verify', done, total: parts.length });
    const seen = new Set<string>();
    readPart(xml, DATA_PART.test(inner), (text, wording) => {
      if (text.trim() === '' || text === 'about:blank' || seen.has(wording + text)) return;
      seen.add(wording + text);
      for (const match of wording === 'text' ? findAlongLines(text, find) : find(text)) {
        const found = { selector: match.selector, part, isText: wording === 'text' };
        if (isTrace(text, wording, match)) matches.set(JSON.stringify(found), found);
      }
    });
  }
  return { matches: [...matches.values()], isUnreadable: false };
}
