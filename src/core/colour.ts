import { badInput } from './errors.ts';
import { didYouMean } from './nearest.ts';

const NAMED = new Map([
  ['black', '000000'],
  ['white', 'ffffff'],
  ['grey', '808080'],
  ['gray', '808080'],
  ['silver', 'c0c0c0'],
  ['red', 'ff0000'],
  ['maroon', '800000'],
  ['orange', 'ffa500'],
  ['yellow', 'ffff00'],
  ['green', '008000'],
  ['blue', '0000ff'],
  ['navy', '000080'],
  ['purple', '800080'],
]);

/** Red, green and blue from 0 to 1, or nothing for `none`. */
export function parseColour(written: string): number[] {
  const text = String(written).trim().toLowerCase();
  if (text === 'none') return [];
  // A shell takes # for the start of a comment, so it may be left out.
  const digits = NAMED.get(text) ?? /^#?([\da-f]{3}|[\da-f]{6})$/.exec(text)?.[1];
  if (!digits) {
    const hint = didYouMean(text, [...NAMED.keys(), 'none']);
    throw badInput(
      'bad-colour',
      `The fill "${written}" is not a colour.${hint} Use #rrggbb, a name such as black, or none.`,
    );
  }
  const full = digits.length === 3 ? digits.replace(/./g, '$&$&') : digits;
  return [0, 2, 4].map((at) => parseInt(full.slice(at, at + 2), 16) / 255);
}
