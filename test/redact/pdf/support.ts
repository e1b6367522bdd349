import { redactPdf } from '../../../src/redact/pdf/redact-pdf.ts';
import { stream } from '../../support/pdf.ts';
import { changedPixels, expandedPdf, pdfProblems, pdfWords, renderPage } from '../../support/read-pdf.ts';

export const BLACK = '0,0,0';
export const WHITE = '255,255,255';
const PAGE_HEIGHT = 792;

/** The redacted bytes, which qpdf has found sound. */
export async function redacted(input, options) {
  const { bytes } = await redactPdf(input, options);
  expect(pdfProblems(bytes)).toBe('');
  return bytes;
}

export const area = (...rect) => ({ page: 1, rect });

/** A rectangle in user space as a box of pixels, grown by `margin`. */
export const pixelsOf = ([left, bottom, right, top], margin = 0) => [
  left - margin,
  PAGE_HEIGHT - top - margin,
  right + margin,
  PAGE_HEIGHT - bottom + margin,
];

export const grown = ([left, top, right, bottom], by) => [left - by, top - by, right + by, bottom + by];

export function changedOutside(before, after, boxes, page = 1) {
  return changedPixels(renderPage(before, page), renderPage(after, page), { outside: boxes });
}

/** Every word but the removed ones is still there, in the same place. */
export function expectOtherWordsInPlace(before, after, removed) {
  const placed = (words) =>
    words.map(({ page, text, box }) => `${page} ${text} ${box.map((edge) => edge.toFixed(1))}`).sort();
  expect(placed(pdfWords(after))).toEqual(
    placed(pdfWords(before).filter(({ text }) => !removed.includes(text))),
  );
}

/** The file's first stream that holds text. */
export function textContent(bytes) {
  return /stream\n((?:(?!endstream)[^])*?\bBT\b[^]*?)endstream/.exec(expandedPdf(bytes))[1];
}

export const image = (data, entries = {}) =>
  stream(data, {
    Type: '/XObject',
    Subtype: '/Image',
    Width: 64,
    Height: 64,
    ColorSpace: '/DeviceRGB',
    BitsPerComponent: 8,
    ...entries,
  });

/** The bytes of a picture of 64 by 64 pixels. */
export const samples = (pixel) =>
  Uint8Array.from(Array.from({ length: 64 * 64 }, (_, at) => pixel(at % 64, at >> 6)).flat());

export const codesOf = (report) => report.warnings.map(({ code }) => code);
