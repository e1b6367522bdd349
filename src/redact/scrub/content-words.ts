// Words in a content stream that are never drawn: comments, the properties of marked content, and names.
import { concatBytes, latin1, latin1Bytes } from '../../core/bytes.ts';
import { readOperations } from '../../pdf/content/lexer.ts';
import type { Operand } from '../../pdf/content/types.ts';
import { bytesOfString, decodeText, textString } from '../../pdf/document/index.ts';
import { writeOperation } from '../../pdf/edit/syntax.ts';
import type { Secrets } from './secrets.ts';
import { isFormatName } from './vocabulary.ts';

const SHOWS_TEXT = new Set(['Tj', 'TJ', "'", '"']);
const PROPERTY_KEYS = /^(ActualText|Alt|MCID|Lang|Type|Subtype|BBox|Attached|Contents|Metadata|BC)$/;
/** Values that the format defines: kinds of artifact, rendering intents and the like. */
const NAMED_BY_FORMAT = new Set(['Type', 'Subtype', 'Attached', 'Lang']);
const SINGLE_BYTES = new TextDecoder('windows-1252');
const NAME = /\/[^\s/<>[\]()]+/y;
/** The first key of a dictionary that holds more than a number. */
const OPENS_PROPERTIES = /(?<=<<[\s\0]*)(?!\/MCID \d+\s*>>)/y;
const PERCENT = 0x25;

interface ContentWords {
  /** What was found, as `Secrets` names it. */
  found: string;
  /** The stream without it. */
  bytes: Uint8Array;
}

/** Reading every operator of a long document takes time, and most streams have nothing that could matter. */
function mayHoldSecret(bytes: Uint8Array, isSecretName: (name: string) => boolean): boolean {
  const text = SINGLE_BYTES.decode(bytes);
  if (text.includes('%')) return true;
  const names = new Set<string>();
  // Slashes are few, while text in hexadecimal is full of angle brackets.
  for (let at = text.indexOf('/'); at >= 0; at = text.indexOf('/', at + 1)) {
    NAME.lastIndex = OPENS_PROPERTIES.lastIndex = at;
    if (OPENS_PROPERTIES.test(text)) return true;
    names.add(NAME.exec(text)?.[0] ?? '/');
  }
  return [...names].some((name) => /[^!-~]|#/.test(name) || isSecretName(name.slice(1)));
}

/** The comments in a stretch of content that starts outside any string. */
function commentsIn(bytes: Uint8Array): Uint8Array[] {
  const comments: Uint8Array[] = [];
  if (!bytes.includes(PERCENT)) return comments;
  const text = latin1(bytes);
  for (let at = 0, depth = 0; at < text.length; at++) {
    if (depth > 0 && text[at] === '\\') at++;
    else if (text[at] === '(') depth++;
    else if (text[at] === ')') depth = Math.max(0, depth - 1);
    else if (depth === 0 && text[at] === '%') {
      const start = at + 1;
      while (at < text.length && text[at] !== '\n' && text[at] !== '\r') at++;
      comments.push(bytes.subarray(start, at));
    }
  }
  return comments;
}

/** Makes a function that finds secrets in a content stream, and gives the stream without them. */
export function contentScrubber(
  secrets: Secrets,
  rename: (name: string) => string,
): (bytes: Uint8Array) => ContentWords | undefined {
  const inNames = new Map<string, string | undefined>();
  function inName(name: string): string | undefined {
    if (!inNames.has(name))
      inNames.set(name, isFormatName(name) ? undefined : secrets.inBytes(latin1Bytes(name)));
    return inNames.get(name);
  }

  return (bytes) => {
    if (!mayHoldSecret(bytes, (name) => inName(name) !== undefined)) return undefined;
    const finds: string[] = [];
    function note(found: string | undefined): boolean {
      if (found) finds.push(found);
      return found !== undefined;
    }
    const hasSecretComment = (stretch: Uint8Array): boolean =>
      commentsIn(stretch).some((comment) => note(secrets.inBytes(comment)));

    function scrub(operand: Operand): Operand {
      if (typeof operand === 'string') return note(inName(operand)) ? rename(operand) : operand;
      if (Array.isArray(operand)) return operand.map(scrub);
      if (operand instanceof Uint8Array) {
        return note(secrets.inBytes(operand))
          ? bytesOfString(textString(secrets.scrub(decodeText(operand))))
          : operand;
      }
      if (!(operand instanceof Map)) return operand;
      const kept = new Map<string, Operand>();
      for (const [key, value] of operand) {
        // Readers take ActualText in place of the glyphs, so a scrubbed one would hide text that stays.
        if (key === 'ActualText' && value instanceof Uint8Array && note(secrets.inBytes(value))) continue;
        if (PROPERTY_KEYS.test(key) || !note(inName(key)))
          kept.set(key, NAMED_BY_FORMAT.has(key) ? value : scrub(value));
      }
      return kept;
    }

    const chunks: Uint8Array[] = [];
    let [copied, previousEnd] = [0, 0];
    function replace(start: number, end: number, text: string): void {
      chunks.push(bytes.subarray(copied, start), latin1Bytes(`\n${text}\n`));
      copied = end;
    }
    for (const { operator, operands, start, end } of readOperations(bytes)) {
      if (start - previousEnd > 2 && hasSecretComment(bytes.subarray(previousEnd, start)))
        replace(previousEnd, start, '');
      previousEnd = end;
      if (operator === 'BI' || operator === 'ri') continue;
      const before = finds.length;
      const scrubbed = SHOWS_TEXT.has(operator) ? operands : operands.map(scrub);
      if (hasSecretComment(bytes.subarray(start, end)) || finds.length > before)
        replace(start, end, writeOperation(operator, scrubbed));
    }
    if (hasSecretComment(bytes.subarray(previousEnd))) replace(previousEnd, bytes.length, '');
    return finds.length === 0
      ? undefined
      : { found: finds[0], bytes: concatBytes([...chunks, bytes.subarray(copied)]) };
  };
}
