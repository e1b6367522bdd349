// Writes content stream syntax, as text with one character for each byte.
import { latin1Bytes } from '../../core/bytes.ts';
import type { Operand } from '../content/types.ts';
import { hexOf } from '../document/strings.ts';

/** PDF has no exponents. */
export function writeNumber(value: number, decimals = 6): string {
  if (Number.isSafeInteger(value)) return String(value);
  const rounded = Number(value.toFixed(decimals));
  if (Math.abs(rounded) >= 1e21) return BigInt(rounded).toString();
  return rounded !== 0 && Math.abs(rounded) < 1e-6 ? rounded.toFixed(decimals) : String(rounded);
}

export function writeNumbers(values: readonly number[], decimals?: number): string {
  return values.map((value) => writeNumber(value, decimals)).join(' ');
}

export function writeName(name: string): string {
  return `/${name.replace(/[^!-~]|[#%()/<>[\]{}]/g, (char) => `#${hexOf(latin1Bytes(char))}`)}`;
}

export function writeOperand(operand: Operand): string {
  if (typeof operand === 'number') return writeNumber(operand, 10);
  if (typeof operand === 'string') return writeName(operand);
  if (operand instanceof Uint8Array) return `<${hexOf(operand)}>`;
  if (Array.isArray(operand)) return `[${operand.map(writeOperand).join(' ')}]`;
  if (operand instanceof Map) {
    return `<<${[...operand].map(([key, value]) => `${writeName(key)} ${writeOperand(value)}`).join(' ')}>>`;
  }
  return String(operand);
}

export function writeOperation(operator: string, operands: readonly Operand[]): string {
  return [...operands.map(writeOperand), operator].join(' ');
}
