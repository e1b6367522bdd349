// Makes paper white and ink dark, whatever the scanner's lamp, the paper's tint and the sensor's noise did.
import { blankGrey, drawGrey, type Grey, WHITE } from '../drawing/grey.ts';

const [TILE, SQUARE] = [48, 8];
/** The usual difference between neighbouring pixels, above which a picture is smoothed. */
const NOISY = 5;
/** Darker than this part of the paper's shade, an area is a band or a photograph, and no shadow. */
const DEEPEST_SHADOW = 0.45;

/** The shade that this share of the counted pixels does not exceed. */
export function shadeAt(histogram: Uint32Array, share: number): number {
  let left = share * histogram.reduce((sum, count) => sum + count, 0);
  let shade = 0;
  while (shade < WHITE && (left -= histogram[shade]) > 0) shade++;
  return shade;
}

/** Of a sample of the pixels: their shades, and how much each differs from the next. */
function survey({ data }: Grey): { shades: Uint32Array; steps: Uint32Array } {
  const [shades, steps] = [new Uint32Array(256), new Uint32Array(256)];
  for (let at = 1; at < data.length; at += 13) {
    shades[data[at]]++;
    steps[Math.abs(data[at] - data[at - 1])]++;
  }
  return { shades, steps };
}

function smooth({ width, height, data }: Grey): void {
  const across = new Uint16Array(data.length);
  for (let at = 1; at < data.length - 1; at++) across[at] = data[at - 1] + 2 * data[at] + data[at + 1];
  for (let at = width + 1; at < (height - 1) * width - 1; at++)
    data[at] = (across[at - width] + 2 * across[at] + across[at + width] + 8) >> 4;
}

/** The paper's shade in each tile. */
function paperOf({ width, height, data }: Grey, darkest: number): Grey {
  const tiles = blankGrey(Math.ceil(width / TILE), Math.ceil(height / TILE));
  const histogram = new Uint32Array(256);
  for (let tile = 0; tile < tiles.data.length; tile++) {
    const [left, top] = [(tile % tiles.width) * TILE, Math.floor(tile / tiles.width) * TILE];
    const [right, bottom] = [Math.min(width, left + TILE), Math.min(height, top + TILE)];
    for (let y = top; y < bottom; y += 3)
      for (let x = left; x < right; x += 3) histogram[data[y * width + x]]++;
    tiles.data[tile] = shadeAt(histogram, 0.7);
    histogram.fill(0);
  }
  // A tile inside a bold letter or a band takes its neighbour's paper.
  const around = [-1, 0, 1].flatMap((row) => [-1, 0, 1].map((column) => row * tiles.width + column));
  const lightest = tiles.data.map((_, tile) =>
    Math.max(darkest, ...around.map((step) => tiles.data[tile + step] ?? 0)),
  );
  return { ...tiles, data: lightest };
}

/** The paper's shade changes slowly, so it is worked out once for a small square of pixels. */
function whiten({ width, height, data }: Grey, tiles: Grey): void {
  const paper = blankGrey(Math.ceil(width / SQUARE), Math.ceil(height / SQUARE));
  drawGrey(paper, tiles, [TILE / SQUARE, 0, 0, TILE / SQUARE, 0, 0]);
  const [clamped, gains] = [
    new Uint8ClampedArray(data.buffer, data.byteOffset, data.length),
    new Float32Array(width),
  ];
  for (let y = 0, at = 0; y < height; y++) {
    if (y % SQUARE === 0)
      for (let x = 0; x < width; x++)
        gains[x] = WHITE / paper.data[(y / SQUARE) * paper.width + Math.floor(x / SQUARE)];
    for (let x = 0; x < width; x++, at++) clamped[at] = data[at] * gains[x];
  }
}

/** Changes the picture in place. Light letters on a dark ground become dark on light. */
export function level(grey: Grey): void {
  const { data } = grey;
  const { shades, steps } = survey(grey);
  const [darkest, usual, lightest] = [0.002, 0.5, 0.998].map((share) => shadeAt(shades, share));
  const isNegative = usual < 128 && lightest - usual > 2 * (usual - darkest);
  if (isNegative) for (let at = 0; at < data.length; at++) data[at] ^= WHITE;
  if (shadeAt(steps, 0.5) >= NOISY) smooth(grey);
  if (usual === WHITE) return;
  whiten(grey, paperOf(grey, Math.max(1, DEEPEST_SHADOW * (isNegative ? WHITE - usual : usual))));
}

const INK = { least: 165, most: 215, edge: 30 };

/** The shade below which a pixel of a levelled picture is ink: that of the letters' edges. */
export function inkShadeOf({ data }: Grey): number {
  const edges = new Uint32Array(256);
  for (let at = 2; at < data.length; at += 5)
    if (Math.abs(data[at] - data[at - 2]) > INK.edge) edges[(data[at] + data[at - 2]) >> 1]++;
  return Math.max(INK.least, Math.min(INK.most, shadeAt(edges, 0.5)));
}

/** Whether a levelled picture is mostly bare, as a document is and a photograph is not. */
export function isPaper(grey: Grey): boolean {
  return shadeAt(survey(grey).shades, 0.3) >= 230;
}
