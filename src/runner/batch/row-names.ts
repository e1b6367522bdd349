// Output names such as letters/{name}.pdf, filled from a row.
import { badInput } from '../../core/errors.ts';
import { didYouMean } from '../../core/nearest.ts';
import { lookUpIn, type TokenValues } from '../../core/values.ts';
import type { DataObject } from '../../data/types.ts';

const TOKEN = /\{\{([^{}]+)\}\}|\{([^{}]+)\}/g;
export const ROW_NUMBER = 'sys:row';
/** Names may have 255 bytes. This leaves room for a second value and for the rest of the name. */
const roomForValue = new Uint8Array(100);
const WINDOWS_DEVICE = /^(con|conin\$|conout\$|prn|aux|nul|(com|lpt)[\d¹²³]) *(\.|$)/i;

export function hasTokens(pattern: string): boolean {
  return pattern.search(TOKEN) >= 0;
}

/** A value as part of one file name, on any system. It has no slash and no dot at either end, so it cannot climb. */
export function safeName(value: string): string {
  const plain = value
    .normalize('NFC')
    .replace(/\s+/g, ' ')
    .replace(/[<>:"/\\|?*\p{Cc}\p{Cs}\p{Bidi_Control}]/gu, '_')
    .replace(/^[-~. ]+/, '');
  const { read } = new TextEncoder().encodeInto(plain, roomForValue);
  const name = plain.slice(0, read).replace(/[. ]+$/, '') || '_';
  return WINDOWS_DEVICE.test(name) ? `_${name}` : name;
}

export function fillName(pattern: string, row: DataObject, rowNumber: number, shared?: TokenValues): string {
  return pattern.replace(TOKEN, (_, doubled?: string, single?: string) => {
    const name = (doubled ?? single ?? '').trim();
    if (name === ROW_NUMBER) return String(rowNumber);
    const value = lookUpIn(row).get(name) ?? lookUpIn(shared).get(name);
    if (value === undefined) {
      const hint = didYouMean(name, Object.keys(row));
      throw badInput('bad-output', `The output name needs a column "${name}", and there is none.${hint}`);
    }
    if (value.trim() === '') throw badInput('bad-output', `The output name needs "${name}", which is empty.`);
    return safeName(value);
  });
}
