import { badInput } from '../../core/errors.ts';
import { didYouMean } from '../../core/nearest.ts';
import { writeNumbers } from './syntax.ts';

/** One, three or four components from 0 to 1: grey, RGB or CMYK. None means no colour. */
export type Colour = readonly number[];

export const BLACK: Colour = [0, 0, 0];
const WHITE: Colour = [1, 1, 1];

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

export function parseColour(written: string): Colour {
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

function toRgb(colour: Colour): Colour {
  if (colour.length === 1) return [colour[0], colour[0], colour[0]];
  return colour.length === 4 ? colour.slice(0, 3).map((ink) => (1 - ink) * (1 - colour[3])) : colour;
}

/** The inverse of `parseColour`. */
export function colourText(colour: Colour): string {
  if (colour.length === 0) return 'none';
  const bytes = toRgb(colour).map((value) => Math.round(255 * Math.min(1, Math.max(0, value))));
  return `#${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}

/** Black or white, whichever can be read on this fill. */
export function contrastTo(fill: Colour): Colour {
  const [red, green, blue] = toRgb(fill.length > 0 ? fill : WHITE);
  return 0.299 * red + 0.587 * green + 0.114 * blue > 0.5 ? BLACK : WHITE;
}

export function writeFill(colour: Colour): string {
  return `${writeNumbers(colour, 4)} ${colour.length === 1 ? 'g' : colour.length === 4 ? 'k' : 'rg'}`;
}
