import { type PDFDict, PDFRawStream } from 'pdf-lib';
import { latin1 } from '../../core/bytes.ts';
import { boundsOf, type Box, transformBox } from '../content/geometry.ts';
import { dictAt, entriesOf, matrixAt, numberAt, rectangleAt } from '../document/objects.ts';
import { tryDecodeStream } from '../document/streams.ts';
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

const GLYPH_BOUNDS = /^\s*(?:\S+\s+){2}(\S+)\s+(\S+)\s+(\S+)\s+(\S+)\s+d1\b/;

/** The boxes that a Type 3 font's glyphs state for themselves. Viewers clip to them, so they are true. */
function glyphBoundsOf(dict: PDFDict): Box[] {
  return entriesOf(dictAt(dict, 'CharProcs')).flatMap(([, procedure]) => {
    const start =
      procedure instanceof PDFRawStream ? tryDecodeStream(procedure)?.subarray(0, 160) : undefined;
    const box = boundsOf(
      GLYPH_BOUNDS.exec(latin1(start ?? new Uint8Array()))
        ?.slice(1)
        .map(Number) ?? [],
    );
    return box[1] < box[3] ? [box] : [];
  });
}

const medianOf = (values: number[]): number | undefined =>
  values.toSorted((one, other) => one - other)[values.length >> 1];

/**
 * A Type 3 font may have any scale: bitmap fonts are drawn at size 1 with glyphs many units tall.
 * It may also be upside down, for a text matrix that turns it back. Then its descent is the larger.
 */
export function extentOfType3(dict: PDFDict, widths: number[]): Extent {
  const matrix = matrixAt(dict, 'FontMatrix') ?? [0.001, 0, 0, 0.001, 0, 0];
  const typical = medianOf(widths.filter((width) => width > 0)) ?? 0.5;
  const em = typical > 0.2 && typical < 1.3 ? 1 : typical * 1.9;
  const stated = transformBox(matrix, rectangleAt(dict, 'FontBBox') ?? [0, 0, 0, 0]);
  const boxes = glyphBoundsOf(dict).map((box) => transformBox(matrix, box));
  if (boxes.length === 0 && stated[3] - stated[1] > 0.3 * em && stated[3] - stated[1] < 2 * em)
    boxes.push(stated);
  if (boxes.length === 0) return { ascent: 0.85 * em, descent: -0.22 * em };

  const sides = [boxes.map((box) => box[3]), boxes.map((box) => -box[1])];
  const [usualAbove, usualBelow] = sides.map((side) => medianOf(side) ?? 0);
  const isUpsideDown = usualBelow > usualAbove;
  const [tops, tails] = isUpsideDown ? sides.reverse() : sides;
  const furthest = (side: number[]): number => side.reduce((one, other) => Math.max(one, other));
  // One huge bracket must not stretch every box, but a font that is tall throughout does.
  const size = Math.max(em, 1.5 * Math.max(usualAbove, usualBelow));
  const top = clamp(furthest(tops), 0.7 * em, 1.1 * size);
  const tail = clamp(furthest(tails), 0.1 * em, 0.4 * size);
  return isUpsideDown ? { ascent: tail, descent: -top } : { ascent: top, descent: -tail };
}

/** How far the letters reach from the baseline, on the side where their bodies are. */
export function heightOf({ ascent, descent }: Extent): number {
  return -descent > ascent ? descent : ascent;
}
