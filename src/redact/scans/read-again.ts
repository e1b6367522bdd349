// Looks at the edited places of a saved scan, under their boxes, before the file is handed over.
import { type CallOptions, checkpoint } from '../../core/progress.ts';
import { skeletonOf } from '../../match/look-alikes.ts';
import { indexBoxes } from '../../pdf/content/box-index.ts';
import { boundsOf, centreOf, transformPoint } from '../../pdf/content/geometry.ts';
import { glyphCentre } from '../../pdf/content/glyphs.ts';
import type { ContentReader } from '../../pdf/content/reader.ts';
import { boxesMeet, encloses, regionAround, transformPoints } from '../../pdf/content/region.ts';
import type { Content } from '../../pdf/content/types.ts';
import { blankGrey, fromPage, pixelsIn, type Sheet } from './drawing/grey.ts';
import { drawPictures } from './drawing/pictures.ts';
import { drawOutlines } from './drawing/views.ts';
import { quadOfWord } from './glyphs.ts';
import { level, shadeAt } from './ink/level.ts';
import { stripAround } from './layer-ink.ts';
import { type Read, SURE } from './read-rows.ts';
import { startRecogniser } from './recogniser.ts';
import type { Erased, ErasedPlace, ScanOptions } from './types.ts';

/** `index` is the page's in the saved file. */
type ErasedPage = Erased & { index: number };

/** In heights of a place. A box that missed its word lies this near to it. */
const SURROUNDINGS = { along: 4, across: 0.6 };
/** Strips are read in batches, one below the other. */
const MOST_STRIPS = 60;

/** A JPEG's blocks blur the edge of what was erased, so that is not looked at. */
function hasInkIn(strip: Sheet, quad: readonly number[]): boolean {
  const [left, top, right, bottom] = boundsOf(transformPoints(fromPage(strip), quad));
  const edge = (bottom - top) / 6;
  const box = pixelsIn(strip, [left + edge, top + edge, right - edge, bottom - edge]);
  const shades = new Uint32Array(256);
  for (let y = box[1]; y < box[3]; y++)
    for (let x = box[0]; x < box[2]; x++) shades[strip.data[y * strip.width + x]]++;
  return shadeAt(shades, 0.99) - shadeAt(shades, 0.01) > 80;
}

/** Whether a word of a removed text can be read in or beside its place, where no word was known to be. */
async function readsRemovedWord(
  strips: [Sheet, ErasedPlace][],
  isKnown: (point: number[], reach: number) => boolean,
  read: Read,
): Promise<boolean> {
  const [width, height] = (['width', 'height'] as const).map((side) =>
    Math.max(...strips.map(([strip]) => strip[side])),
  );
  const picture = blankGrey(width, height * strips.length);
  strips.forEach(([strip], at) => {
    level(strip);
    for (let y = 0; y < strip.height; y++)
      picture.data.set(
        strip.data.subarray(y * strip.width, (y + 1) * strip.width),
        (at * height + y) * width,
      );
  });
  return (await read({ picture, layout: 'lines' })).flat().some(({ text, confidence, box }) => {
    const [x, y] = centreOf(box);
    const [{ toPage }, place] = strips[Math.min(strips.length - 1, Math.floor(y / height))];
    const word = skeletonOf(text).text;
    if (
      confidence < SURE ||
      text.length < 3 ||
      !place.text.split(/\s+/).some((removed) => skeletonOf(removed).text === word)
    )
      return false;
    return !isKnown(
      transformPoint(toPage, x, y % height),
      (box[3] - box[1]) * Math.hypot(toPage[0], toPage[1]),
    );
  });
}

async function hasRemains(
  content: Content,
  { places, words }: ErasedPage,
  read: Read | undefined,
  hasOutlines: boolean,
): Promise<boolean> {
  const erasedAt = indexBoxes(places.map(({ quad }) => regionAround(quad)));
  const isErased = (point: number[]): boolean =>
    erasedAt(boundsOf(point)).some(({ edges }) => encloses(edges, point));
  function isKnown(point: number[], reach: number): boolean {
    const spared = words.map((word) => boundsOf(quadOfWord(word))).filter((box) => !isErased(centreOf(box)));
    const drawn = Array.from({ length: content.glyphs.count }, (_, glyph) =>
      boundsOf(glyphCentre(content, glyph)),
    );
    return (
      !isErased(point) &&
      (spared.some((box) => boxesMeet(box, boundsOf(point))) ||
        drawn.some((box) => boxesMeet(box, boundsOf(point), reach)))
    );
  }
  for (let from = 0; from < places.length; from += MOST_STRIPS) {
    const strips = places.slice(from, from + MOST_STRIPS).flatMap((place): [Sheet, ErasedPlace][] => {
      const strip = stripAround(place.quad, SURROUNDINGS.along, SURROUNDINGS.across);
      return strip ? [[strip, place]] : [];
    });
    const sheets = strips.map(([strip]) => strip);
    await drawPictures(sheets, content.images);
    if (strips.some(([strip, { quad }]) => hasInkIn(strip, quad))) return true;
    if (hasOutlines) drawOutlines(sheets, content);
    if (read && strips.length > 0 && (await readsRemovedWord(strips, isKnown, read))) return true;
  }
  return false;
}

/** The index of a page on which something is left that had to go, if there is one. */
export async function findRemains(
  reader: ContentReader,
  pages: readonly ErasedPage[],
  options: ScanOptions & CallOptions,
): Promise<number | undefined> {
  const recogniser = options.ocr === false ? undefined : await startRecogniser(options, options.signal);
  const left = pages.values();
  let done = 0;
  let failed: number | undefined;
  async function work(): Promise<void> {
    for (const page of left) {
      if (failed !== undefined) return;
      if (await hasRemains(reader.readPage(page.index), page, recogniser?.read, options.ocr === 'always'))
        failed = page.index;
      await checkpoint(options, { stage: 'recognise', done: ++done, total: pages.length });
    }
  }
  await Promise.all(Array.from({ length: recogniser?.lanes() ?? 1 }, work));
  return failed;
}
