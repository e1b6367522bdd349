// Colours, near enough to tell dark from light and like from unlike. Profiles are not applied.
import { PDFArray, type PDFDict, type PDFObject } from 'pdf-lib';
import { listWith } from '../content/resources.ts';
import type { Paint, Source } from '../content/types.ts';
import {
  bytesAt,
  dictAt,
  name,
  nameAt,
  numberAt,
  numbersAt,
  streamAt,
  tryDecodeStream,
  valueAt,
} from '../document/index.ts';
import { componentsOfSpace, familyOf } from '../images/colour-space.ts';

/** Each from 0 to 1. */
export type Rgb = readonly [red: number, green: number, blue: number];

export const WHITE: Rgb = [1, 1, 1];

export function brightnessOf([red, green, blue]: Rgb): number {
  return 0.3 * red + 0.59 * green + 0.11 * blue;
}

export function differenceOf(one: Rgb, other: Rgb): number {
  return Math.max(Math.abs(one[0] - other[0]), Math.abs(one[1] - other[1]), Math.abs(one[2] - other[2]));
}

/** One, three or four components: grey, RGB or CMYK. */
export function deviceColour(components: readonly number[]): Rgb | undefined {
  const [first, second, third, black] = components;
  if (components.length === 1) return [first, first, first];
  if (components.length === 3) return [first, second, third];
  if (components.length !== 4) return undefined;
  return [(1 - first) * (1 - black), (1 - second) * (1 - black), (1 - third) * (1 - black)];
}

/** Gives nothing for a colour that only a function of the file could tell, such as a spot ink's. */
type ColourReader = (components: readonly number[]) => Rgb | undefined;

function paletteReader(space: PDFArray): ColourReader {
  const [base, stream] = [valueAt(space, 1), streamAt(space, 3)];
  const palette = (stream ? tryDecodeStream(stream) : bytesAt(space, 3)) ?? new Uint8Array();
  const size = componentsOfSpace(base) ?? 0;
  const read = familyOf(base) === 'Indexed' ? () => undefined : colourReader(base);
  return ([index]) =>
    read(Array.from(palette.subarray(index * size, (index + 1) * size), (byte) => byte / 255));
}

export function colourReader(space: PDFObject | undefined): ColourReader {
  const family = familyOf(space);
  if (family === 'Indexed' && space instanceof PDFArray) return paletteReader(space);
  if (family === 'Separation' && space instanceof PDFArray && /^(Black|All)$/.test(nameAt(space, 1) ?? ''))
    return ([tint]) => deviceColour([1 - tint]);
  return /^(Device(Gray|RGB|CMYK)|Cal(Gray|RGB)|ICCBased)$/.test(family) ? deviceColour : () => undefined;
}

export function colourOfPaint({ space, components, pattern }: Paint, source: Source): Rgb | undefined {
  if (pattern) return undefined;
  if (space.startsWith('Device')) return deviceColour(components);
  const read = colourReader(valueAt(listWith(source, 'ColorSpace', space), space) ?? name(space));
  return read(components.length > 0 ? components : [0]);
}

/** The colours at the ends of a gradient's pieces, or none if only a program could tell them. */
function stopsOf(blend: PDFDict | undefined, depth = 0): (readonly number[])[] {
  const pieces = valueAt(blend, 'Functions');
  if (pieces instanceof PDFArray && depth < 2)
    return pieces.asArray().flatMap((_, index) => stopsOf(dictAt(pieces, index), depth + 1));
  return numberAt(blend, 'FunctionType') === 2
    ? [numbersAt(blend, 'C0') ?? [0], numbersAt(blend, 'C1') ?? [1]]
    : [];
}

/** A gradient has one colour, near enough, if it hardly changes. */
export function colourOfGradient(shading: PDFDict | undefined): Rgb | undefined {
  const [first, ...others] = stopsOf(dictAt(shading, 'Function')).map(
    colourReader(valueAt(shading, 'ColorSpace')),
  );
  return first && others.every((other) => other && differenceOf(first, other) < 0.2) ? first : undefined;
}
