// Reading a page until it meets a limit would take many seconds and gigabytes. So a page that proves heavy
// is counted first: operators only, and each form once. In doubt the count is low, and the reading decides.
import type { PDFDict, PDFStream } from 'pdf-lib';
import { checkLimit, limitOf } from '../../core/limits.ts';
import { dictAt, nameAt, streamAt } from '../document/objects.ts';
import {
  BYTE_KINDS,
  readLiteralString,
  readName,
  REGULAR,
  skipSpace,
  SPACE,
  StringBuffer,
} from '../document/tokens.ts';
import { operatorAt } from './operators.ts';
import type { Source } from './types.ts';

interface Tally {
  items: number;
  forms: number;
  bytes: number;
}

const [OPEN_STRING, SLASH, PERCENT, LESS, GREATER, PLUS, NINE] = Array.from('(/%<>+9', (sign) =>
  sign.charCodeAt(0),
);
const ROLES = new Map(
  Object.entries({
    startsPath: 'm l c v y re',
    paints: 'S s f F f* B B* b b* n',
    draws: `Tj TJ ' " sh`,
  }).flatMap(([role, operators]) => operators.split(' ').map((operator) => [operator, role] as const)),
);

/** What a stream draws itself, and how often it uses each object. */
function scan(bytes: Uint8Array): { items: number; uses: Map<string, number> } {
  // In the bundle each use of an import is a call.
  const [kinds, space, regular] = [BYTE_KINDS, SPACE, REGULAR];
  const cursor = { bytes, at: 0 };
  const skipped = new StringBuffer();
  const uses = new Map<string, number>();
  let [items, nameStart, hasPath] = [0, -1, false];
  for (let at = 0; at < bytes.length;) {
    const start = at;
    const byte = bytes[at++];
    if (kinds[byte] === space) continue;
    if (byte === OPEN_STRING || byte === PERCENT) {
      [cursor.at, skipped.length] = [start, 0];
      if (byte === PERCENT) skipSpace(cursor);
      else readLiteralString(cursor, skipped);
      at = cursor.at;
    } else if (byte === LESS && bytes[at] !== LESS && bytes[start - 1] !== LESS) {
      while (at < bytes.length && bytes[at] !== GREATER) at++;
    } else if (byte === SLASH || kinds[byte] === regular) {
      while (at < bytes.length && kinds[bytes[at]] === regular) at++;
      if (byte === SLASH) nameStart = start;
      if (byte === SLASH || (byte >= PLUS && byte <= NINE)) continue;
      const operator = operatorAt(bytes, start, at) ?? '';
      // The data of an inline picture could spell anything.
      if (operator === 'BI') break;
      if (operator === 'Do' && nameStart >= 0) {
        const name = readName({ bytes, at: nameStart });
        uses.set(name, (uses.get(name) ?? 0) + 1);
      }
      const role = ROLES.get(operator);
      if (role === 'draws' || (role === 'paints' && hasPath)) items++;
      if (role === 'startsPath' || role === 'paints') hasPath = role === 'startsPath';
      nameStart = -1;
    }
  }
  return { items, uses };
}

/** Throws if the source, with all the forms that it draws, is sure to go over one of a page's limits. */
export function checkTally(root: Source, bytesOf: (form: PDFStream) => Uint8Array): void {
  const known = new Map<PDFStream, Tally>();

  function tallyOfForm(form: PDFStream, inherited: PDFDict | undefined, depth: number): Tally {
    if (!known.has(form)) {
      // A form that contains itself counts for nothing here. The reading has a better error for it.
      known.set(form, { items: 0, forms: 0, bytes: 0 });
      known.set(form, tallyOf(bytesOf(form), dictAt(form, 'Resources') ?? inherited, depth));
    }
    return known.get(form)!;
  }

  function tallyOf(bytes: Uint8Array, resources: PDFDict | undefined, depth: number): Tally {
    const { items, uses } = scan(bytes);
    const total = { items, forms: 1, bytes: bytes.length };
    for (const [name, times] of uses) {
      const object = streamAt(dictAt(resources, 'XObject'), name);
      if (object) total.items += times;
      if (!object || nameAt(object, 'Subtype') !== 'Form' || depth >= limitOf('nesting')) continue;
      const inner = tallyOfForm(object, resources, depth + 1);
      for (const key of ['items', 'forms', 'bytes'] as const) total[key] += times * inner[key];
    }
    checkLimit('pageForms', total.forms);
    checkLimit('pageItems', total.items);
    checkLimit('pageBytes', total.bytes);
    return total;
  }

  tallyOf(root.bytes, root.resources, 0);
}
