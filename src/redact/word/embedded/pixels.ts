// Under `ocr: 'always'` a Word file's pictures are read, and their matches painted over.
import { parseColour } from '../../../core/colour.ts';
import { CleancopyError } from '../../../core/errors.ts';
import { checkpoint } from '../../../core/progress.ts';
import { hasTextSelectors } from '../../../match/matcher.ts';
import { selectorKey } from '../../../match/selectors.ts';
import type { SelectorId } from '../../../match/types.ts';
import { canBePainted } from '../../../pdf/images/paint-file.ts';
import { contentTypeOf } from '../../../word/package/content-types.ts';
import { bytesOf, type Package, putPart } from '../../../word/package/parts.ts';
import { styleOf } from '../../groups.ts';
import { type SearchedPicture, searchPictureFile, withoutBlocks } from '../../scans/picture-files.ts';
import { startRecogniser } from '../../scans/recogniser.ts';
import type { Pass } from '../pass.ts';
import { describePart } from '../places.ts';
import { previewsOf } from './drop.ts';
import type { Obstacle } from './redact-embedded.ts';

/** A picture is read again after it is painted. If that keeps finding more, it cannot be redacted. */
const MOST_PAINTINGS = 3;
const WHITE = [1, 1, 1];

const WARNINGS: Partial<Record<string, string>> = {
  'no-text':
    'The pixels of this picture were not read. That takes a PNG or JPEG file, and an engine for recognition. Check it by eye.',
  'low-confidence': 'Part of this picture could not be read with confidence. Check it by eye.',
  'near-match':
    'This picture has words that come close to a text selector, and were not taken. Check it by eye.',
  barcode: 'A QR code or barcode in this picture holds all the words of a text selector, but not as a match.',
};

/** Nothing, if the file cannot be decoded. */
async function search(bytes: Uint8Array, { options }: Pass): Promise<SearchedPicture | undefined> {
  try {
    return canBePainted(bytes) ? await searchPictureFile(bytes, options) : undefined;
  } catch (error) {
    if (error instanceof CleancopyError && error.code === 'bad-picture') return undefined;
    throw error;
  }
}

/** Gives the selector of a match that the picture had, and whether that is still there. */
async function redactPicture(
  pass: Pass,
  file: Package,
  { name, bytes }: { name: string; bytes: Uint8Array },
): Promise<{ selector?: SelectorId; isLeft?: boolean }> {
  function colourOf(group: number | undefined): number[] {
    const fill = parseColour(styleOf(pass.options, group).fill ?? 'black');
    return fill.length > 0 ? fill : WHITE;
  }
  // The search has a matcher of its own.
  const own = (found: SelectorId): SelectorId =>
    pass.secrets.matcher.selectors.find((one) => selectorKey(one) === selectorKey(found)) ?? found;
  let first: SelectorId | undefined;
  for (let round = 0; ; round++) {
    const found = await search(bytes, pass);
    const codes =
      !found || found.isUnread ? ['no-text'] : found.warnings.filter((code) => code !== 'no-text');
    for (const code of round === 0 ? new Set(codes) : []) {
      const message = WARNINGS[code];
      if (message) pass.warnings.push({ code, message, where: describePart(pass, name) });
    }
    if (!found?.stacks.length) return { selector: first };
    first ??= own(found.stacks[0].selector);
    if (round === MOST_PAINTINGS) return { selector: first, isLeft: true };
    for (const { selector, group, hits } of found.stacks) {
      pass.hits.push({ selector: own(selector), group, kind: 'text', part: name });
      for (const hit of hits)
        pass.hits.push({ selector: own(hit.selector), kind: 'text', part: name, isDuplicate: true });
    }
    if (pass.isVerifying) return {};
    bytes = await found.painted(colourOf);
    putPart(file, { name, bytes });
  }
}

/** Returns the pictures that still show a match. */
export async function redactPixels(pass: Pass, file: Package): Promise<Obstacle[]> {
  if (!hasTextSelectors(withoutBlocks(pass.options))) return [];
  const typeOf = (name: string): string => contentTypeOf(file, name) ?? '';
  const all = [...file.parts.values()].filter(({ name }) => typeOf(name).startsWith('image/'));
  // An SVG picture is read by its stand-in. What is painted there would still show in the picture itself.
  const drawings = all
    .filter(({ name }) => typeOf(name).includes('svg'))
    .flatMap(({ name }) => previewsOf(file, name).map((standIn) => ({ name, standIn })));
  const pictures = all.filter(({ name }) => !drawings.some((drawing) => drawing.name === name));
  if (pictures.length === 0) return [];

  const obstacles: Obstacle[] = [];
  const left = pictures.values();
  let done = 0;
  async function work(): Promise<void> {
    for (const part of left) {
      await checkpoint(pass.call, { stage: 'recognise', done: done++, total: pictures.length });
      const { name } = part;
      const { selector, isLeft } = await redactPicture(pass, file, { name, bytes: bytesOf(part) });
      if (!selector) continue;
      const showing = drawings.filter(({ standIn }) => standIn === name).map((drawing) => drawing.name);
      for (const part of isLeft ? [name, ...showing] : showing) obstacles.push({ part, match: { selector } });
    }
  }
  const recogniser = await startRecogniser(pass.options, pass.call.signal);
  await Promise.all(Array.from({ length: recogniser?.lanes() ?? 1 }, work));
  return obstacles;
}
