import { writeNumbers } from '../../pdf/edit/syntax.ts';

/** One, three or four components from 0 to 1: grey, RGB or CMYK. None means no colour. */
export type Colour = readonly number[];

export const BLACK: Colour = [0, 0, 0];
const WHITE: Colour = [1, 1, 1];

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

/** Black, white and grey as one component, which PDF/A allows whatever the file's colour space. */
export function simplest(colour: Colour): Colour {
  return colour.length === 3 && colour.every((value) => value === colour[0]) ? [colour[0]] : colour;
}

export function writeFill(given: Colour): string {
  const colour = simplest(given);
  return `${writeNumbers(colour, 4)} ${colour.length === 1 ? 'g' : colour.length === 4 ? 'k' : 'rg'}`;
}
