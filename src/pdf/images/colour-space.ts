import { PDFArray, PDFName, type PDFObject, type PDFStream } from 'pdf-lib';
import {
  arrayAt,
  booleanAt,
  bytesAt,
  decodeStream,
  nameAt,
  nameText,
  numberAt,
  numbersAt,
  streamAt,
  valueAt,
} from '../document/index.ts';

/** White in each family, each component from 0 (the lowest sample) to 1 (the highest). */
const WHITES = new Map([
  ['DeviceGray', [1]],
  ['CalGray', [1]],
  ['DeviceRGB', [1, 1, 1]],
  ['CalRGB', [1, 1, 1]],
  ['DeviceCMYK', [0, 0, 0, 0]],
  ['Lab', [1, 0.5, 0.5]],
  ['Separation', [0]],
  ['Indexed', [0]],
]);

export function familyOf(space: PDFObject | undefined): string {
  return (space instanceof PDFName ? nameText(space) : nameAt(space as PDFArray | undefined, 0)) ?? '';
}

function whiteOf(space: PDFObject | undefined): number[] | undefined {
  const family = familyOf(space);
  if (!(space instanceof PDFArray)) return WHITES.get(family);
  if (family === 'DeviceN') return new Array<number>(arrayAt(space, 1)?.size() ?? 1).fill(0);
  if (family !== 'ICCBased') return WHITES.get(family);
  const count = numberAt(streamAt(space, 1), 'N');
  return WHITES.get(count === 1 ? 'DeviceGray' : count === 4 ? 'DeviceCMYK' : 'DeviceRGB');
}

export function isStencil(image: PDFStream): boolean {
  return booleanAt(image, 'ImageMask') === true;
}

export function isIndexed(image: PDFStream): boolean {
  return familyOf(valueAt(image, 'ColorSpace')) === 'Indexed';
}

export function componentsOfSpace(space: PDFObject | undefined): number | undefined {
  return whiteOf(space)?.length;
}

/** Undefined if the picture names no colour space, or an unknown one. */
export function componentsOf(image: PDFStream): number | undefined {
  return isStencil(image) ? 1 : componentsOfSpace(valueAt(image, 'ColorSpace'));
}

function palestIndex(space: PDFArray | undefined, highest: number): number {
  const stream = streamAt(space, 3);
  const palette = stream ? decodeStream(stream) : (bytesAt(space, 3) ?? []);
  const white = whiteOf(valueAt(space, 1)) ?? [1];
  let [palest, least] = [0, Infinity];
  for (let index = 0; index <= Math.min(highest, numberAt(space, 2) ?? 0); index++) {
    const distance = white.reduce(
      (sum, value, component) => sum + Math.abs(255 * value - palette[index * white.length + component]),
      0,
    );
    if (distance < least) [palest, least] = [index, distance];
  }
  return palest;
}

/** The samples that take the place of destroyed ones: white in a picture, see-through in a mask. */
export function blankOf(image: PDFStream, components: number, bits: number, isSoftMask: boolean): number[] {
  const highest = 2 ** bits - 1;
  const decode = numbersAt(image, 'Decode') ?? [];
  const reversed = (component: number): boolean => decode[2 * component] > decode[2 * component + 1];
  if (isIndexed(image)) {
    const index = palestIndex(arrayAt(image, 'ColorSpace'), highest);
    return [reversed(0) ? highest - index : index];
  }
  const white = isSoftMask ? [0] : whiteOf(valueAt(image, 'ColorSpace'));
  return Array.from({ length: components }, (_, component) => {
    const value = white?.[component] ?? 1;
    return Math.round(highest * (reversed(component) ? 1 - value : value));
  });
}
