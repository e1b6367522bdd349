// Reads all that a page shows and does not spell out. Loaded only for a page that has some.
import { CleancopyError } from '../../core/errors.ts';
import { indexBy } from '../../pdf/content/box-index.ts';
import { boundsOf, centreOf } from '../../pdf/content/geometry.ts';
import { glyphCentre } from '../../pdf/content/glyphs.ts';
import { encloses, regionAround } from '../../pdf/content/region.ts';
import type { Content } from '../../pdf/content/types.ts';
import { skeletonOf } from '../../match/look-alikes.ts';
import { isTwoToned, sheetOfPaths, sheetOfPicture } from './codes/candidates.ts';
import type { Sheet } from './drawing/grey.ts';
import { sheetOfOutlines, sheetOfPictures } from './drawing/views.ts';
import type { Plan } from './plan.ts';
import type { Read } from './read-rows.ts';
import { readSheet } from './read-sheet.ts';
import { quadOfWord } from './glyphs.ts';
import type { Code, PageReading, Word } from './types.ts';

/** A picture that cannot be decoded is not read. One that is past a limit is refused. */
async function unlessUndecodable(drawing: Promise<Sheet>): Promise<Sheet | undefined> {
  try {
    return await drawing;
  } catch (error) {
    if (error instanceof CleancopyError && error.code === 'limit-exceeded') throw error;
    return undefined;
  }
}

async function codesOn(sheet: Sheet): Promise<Code[]> {
  return (await import('./codes/read-codes.ts')).readCodes(sheet);
}

/** Leaves out the lines that the page's own text has already, word for word and in the same place. */
function withoutSpelledOut(content: Content, words: Word[]): Word[] {
  const { count, char } = content.glyphs;
  if (count === 0 || words.length === 0) return words;
  const glyphsAt = indexBy([...Array(count).keys()], (glyph) => boundsOf(glyphCentre(content, glyph)));
  function isSpelled(word: Word): boolean {
    const slack = 0.3 * Math.hypot(word.matrix[0], word.matrix[1]);
    const { box, edges } = regionAround(quadOfWord(word));
    const there = glyphsAt(box, slack).filter((glyph) => encloses(edges, glyphCentre(content, glyph), slack));
    return skeletonOf(there.map((glyph) => char[glyph].text).join('')).text.includes(
      skeletonOf(word.text).text,
    );
  }
  // A phrase is found only in one of the two texts, so a new word keeps its neighbours.
  const fresh = indexBy(
    words.filter((word) => !isSpelled(word)),
    (word) => boundsOf(quadOfWord(word)),
  );
  return words.filter((word) => {
    const [x, y] = centreOf(boundsOf(quadOfWord(word)));
    const [along, up] = [Math.abs(word.matrix[0]), Math.abs(word.matrix[1])];
    return fresh([x - 12 * along, y - 12 * up, x + 12 * along, y + 12 * up]).length > 0;
  });
}

/** `read` is missing if there is no engine, or none is wanted. */
export async function readPage(content: Content, plan: Plan, read: Read | undefined): Promise<PageReading> {
  const reading: Required<Omit<PageReading, 'problem'>> = { words: [], outvoted: [], codes: [] };
  const problems = new Set<PageReading['problem']>();
  async function add(sheet: Sheet | undefined, isScan: boolean, hasCodes: boolean): Promise<void> {
    if (!sheet || !read) return void problems.add('unread');
    const {
      words,
      outvoted = [],
      codes,
      problem,
    } = await readSheet({ ...sheet, data: sheet.data.slice() }, read, () =>
      hasCodes ? codesOn(sheet) : Promise.resolve([]),
    );
    reading.codes.push(...codes);
    reading.outvoted.push(...outvoted);
    reading.words = reading.words.concat(words);
    // A logo or a drawing on an ordinary page is no doubtful text.
    problems.add(isScan ? problem : undefined);
  }

  for (const images of plan.pictures)
    await add(
      read && (await unlessUndecodable(sheetOfPictures(images))),
      plan.scanned.includes(images),
      true,
    );
  const outlines = plan.hasOutlines ? sheetOfOutlines(content) : undefined;
  if (outlines) await add(outlines, content.glyphs.count === 0 && content.images.length === 0, false);
  for (const images of plan.layered) {
    const sheet = await unlessUndecodable(sheetOfPictures(images));
    if (sheet) reading.codes.push(...(await codesOn(sheet)));
  }
  for (const candidate of [...plan.codePictures, ...plan.codePaths]) {
    const sheet = Array.isArray(candidate)
      ? sheetOfPaths(candidate)
      : await unlessUndecodable(sheetOfPicture(candidate));
    if (sheet && isTwoToned(sheet)) reading.codes.push(...(await codesOn(sheet)));
  }

  const isRepeat = (code: Code, at: number): boolean =>
    reading.codes
      .slice(0, at)
      .some(
        ({ text, quad }) =>
          text === code.text && encloses(regionAround(quad).edges, centreOf(boundsOf(code.quad))),
      );
  const isBlank = problems.size === 1 && problems.has('blank');
  return {
    words: withoutSpelledOut(content, reading.words),
    outvoted: reading.outvoted,
    codes: reading.codes.filter((code, at) => !isRepeat(code, at)),
    problem: isBlank ? 'blank' : (['unread', 'doubtful'] as const).find((problem) => problems.has(problem)),
  };
}
