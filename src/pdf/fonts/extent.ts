import type { PDFDict } from 'pdf-lib';
import { numberAt, numbersAt, rectangleAt } from '../document/objects.ts';
import type { Font } from './types.ts';

type Extent = Pick<Font, 'ascent' | 'descent'>;

const clamp = (value: number, least: number, most: number): number => Math.min(most, Math.max(least, value));

/** Descriptors are often zero or wild. The bounds keep a box over the letters and off the next line. */
export function extentOf(descriptor: PDFDict | undefined): Extent {
  return {
    ascent: clamp((numberAt(descriptor, 'Ascent') || 850) / 1000, 0.8, 0.95),
    descent: -clamp(Math.abs(numberAt(descriptor, 'Descent') || 220) / 1000, 0.21, 0.3),
  };
}

/** A Type 3 font may have any scale: bitmap fonts are drawn at size 1 with glyphs many units tall. */
export function extentOfType3(dict: PDFDict, widths: number[]): Extent {
  const scale = numbersAt(dict, 'FontMatrix')?.[3] ?? 0.001;
  const [, bottom, , top] = rectangleAt(dict, 'FontBBox') ?? [0, 0, 0, 0];
  const [low, high] = [Math.min(bottom * scale, top * scale), Math.max(bottom * scale, top * scale)];
  const used = widths.filter((width) => width > 0).sort((one, other) => one - other);
  const typical = used[used.length >> 1] ?? 0.5;
  const em = typical > 0.2 && typical < 1.3 ? 1 : typical * 1.9;
  if (high - low < 0.3 * em || high - low > 2 * em) return { ascent: 0.85 * em, descent: -0.22 * em };
  return { ascent: clamp(high, 0.7 * em, 1.1 * em), descent: clamp(low, -0.4 * em, -0.1 * em) };
}
