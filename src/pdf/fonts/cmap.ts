import { readOperations } from '../content/lexer.ts';
import type { Operand } from '../content/types.ts';
import { textOfGlyphName } from './glyph-names.ts';

/** Codes of `length` bytes, each of which lies between the same byte of `low` and of `high`. */
interface CodeSpace {
  length: number;
  low: number;
  high: number;
}

/** The codes from `low` to `high` count up from `value`: a CID, or text whose last unit counts. */
interface CodeRange {
  low: number;
  high: number;
  value: number | string;
}

export interface CMap {
  vertical: boolean;
  spaces: CodeSpace[];
  singles: Map<number, number | string>;
  ranges: CodeRange[];
  /** The name of the CMap that this one adds to, and that CMap once it is found. */
  baseName?: string;
  base?: CMap;
}

export function emptyCMap(): CMap {
  return { vertical: false, spaces: [], singles: new Map(), ranges: [] };
}

export function codeOf(bytes: Uint8Array, at = 0, length = bytes.length): number {
  let code = 0;
  for (let index = at; index < at + length; index++) code = code * 256 + (bytes[index] ?? 0);
  return code;
}

/** UTF-16, or a single byte where a producer wrote only one. */
export function textOfUnits(bytes: Uint8Array): string {
  let text = bytes.length % 2 === 1 ? String.fromCharCode(bytes[0]) : '';
  for (let at = bytes.length % 2; at < bytes.length; at += 2)
    text += String.fromCharCode(codeOf(bytes, at, 2));
  return text;
}

function valueIn({ low, value }: CodeRange, code: number): number | string {
  if (typeof value === 'number') return value + code - low;
  return value && value.slice(0, -1) + String.fromCharCode(value.charCodeAt(value.length - 1) + code - low);
}

export function lookUp(cmap: CMap | undefined, code: number): number | string | undefined {
  if (!cmap) return undefined;
  const single = cmap.singles.get(code);
  if (single !== undefined) return single;
  const range = cmap.ranges.findLast(({ low, high }) => low <= code && code <= high);
  return range ? valueIn(range, code) : lookUp(cmap.base, code);
}

function valueOf(operand: Operand): number | string | undefined {
  if (operand instanceof Uint8Array) return textOfUnits(operand);
  if (typeof operand === 'string') return textOfGlyphName(operand);
  return typeof operand === 'number' ? operand : undefined;
}

/** Reads an encoding or a ToUnicode map in its text form. */
export function parseCMap(bytes: Uint8Array): CMap {
  const cmap = emptyCMap();
  const setSingle = (code: number, operand: Operand): void => {
    const value = valueOf(operand);
    if (value !== undefined) cmap.singles.set(code, value);
  };

  for (const { operator, operands } of readOperations(bytes)) {
    const last = operands.at(-1);
    if (operator === 'usecmap' && typeof last === 'string') cmap.baseName = last;
    if (operator === 'def' && operands.at(-2) === 'WMode') cmap.vertical = last === 1;
    const kind = /^end(?:bf|cid)?(char|range|codespacerange)/.exec(operator)?.[1];
    if (!kind) continue;

    const stride = kind === 'range' ? 3 : 2;
    for (let at = 0; at + stride <= operands.length; at += stride) {
      const [first, second, third] = [operands[at], operands[at + 1], operands[at + 2]];
      if (!(first instanceof Uint8Array) || first.length < 1 || first.length > 4) continue;
      const low = codeOf(first);
      if (kind === 'char') setSingle(low, second);
      else if (!(second instanceof Uint8Array)) continue;
      else if (kind === 'codespacerange')
        cmap.spaces.push({ length: first.length, low, high: codeOf(second) });
      else if (Array.isArray(third)) third.forEach((item, offset) => setSingle(low + offset, item));
      else if (codeOf(second) === low) setSingle(low, third);
      else cmap.ranges.push({ low, high: codeOf(second), value: valueOf(third) ?? '' });
    }
  }
  return cmap;
}

function fits({ length, low, high }: CodeSpace, bytes: Uint8Array, at: number, count: number): boolean {
  for (let index = 0; index < count; index++) {
    const shift = 8 * (length - 1 - index);
    const byte = bytes[at + index];
    if (!(byte >= ((low >>> shift) & 0xff) && byte <= ((high >>> shift) & 0xff))) return false;
  }
  return true;
}

/** Tells how many bytes the code at an offset takes, also when it is not valid (ISO 32000-2, 9.7.6.3). */
export function codeMeasurer(cmap: CMap | undefined): (bytes: Uint8Array, at: number) => number {
  const spaces: CodeSpace[] = [];
  for (; cmap; cmap = cmap.base) spaces.push(...cmap.spaces.slice(0, 100));
  spaces.sort((one, other) => one.length - other.length);
  const shortest = spaces.at(0)?.length ?? 2;
  if (spaces.every(({ length }) => length === shortest)) return () => shortest;
  return (bytes, at) =>
    (
      spaces.find((space) => fits(space, bytes, at, space.length)) ??
      spaces.find((space) => fits(space, bytes, at, 1))
    )?.length ?? shortest;
}
