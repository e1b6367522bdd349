// Gathers what comes close to a match and was not taken, and warns of it.
import { type Report, warn } from '../../core/report.ts';
import { withPlainJoints } from '../../match/joints.ts';
import type { TextSelectors } from '../../match/selectors.ts';
import { boundsOf, centreOf } from '../../pdf/content/geometry.ts';
import { boxesMeet } from '../../pdf/content/region.ts';
import type { DocumentText } from '../../pdf/text/document-text.ts';
import { glyphsIn } from '../../pdf/text/page-text.ts';
import { misspelledOn } from '../scans/misread.ts';
import type { SearchedText } from '../scans/searched-text.ts';
import { clusterFinder } from './clusters.ts';
import { doubtfulNameFinder } from './doubtful-names.ts';
import { placeOfGlyphs } from './hits.ts';
import { place, takenGlyphs } from './placed-words.ts';
import { splitNumberFinder } from './split-numbers.ts';
import type { DocumentMatch, NearMatch, NearMatchCheck } from './types.ts';

function misspellingsOn(
  document: SearchedText,
  position: number,
  isTaken: (glyph: number) => boolean,
): NearMatch[] {
  const found = misspelledOn(document, position);
  if (found.length === 0) return [];
  const page = document.page(position);
  return found.flatMap(({ selector, ...range }) => {
    const glyphs = glyphsIn(page, range);
    const left = [...glyphs].filter((glyph) => !isTaken(glyph));
    // What is left beside a match, such as a comma or a plural's s, is no misreading.
    if (left.length <= Math.min(2, glyphs.size / 2)) return [];
    const { quads } = placeOfGlyphs(document, position, glyphs);
    return {
      selector,
      isMisspelled: true,
      words: [{ text: withPlainJoints(page.text.slice(range.start, range.end)), quads }],
    };
  });
}

function everydayFinder(document: DocumentText, options: TextSelectors): NearMatchCheck {
  const findDoubtful = doubtfulNameFinder(options);
  return (position, isTaken) => {
    const page = document.page(position);
    return findDoubtful(page).flatMap(({ selector, ...range }) => {
      if (isTaken(page.glyphAt[range.start])) return [];
      const word = place(document, position, { ...range, part: 0, written: page });
      return word ? { selector, isEveryday: true, words: [{ text: word.text, quads: word.quads }] } : [];
    });
  };
}

/** The finder is called with each page in turn, and the matches that start on it. */
export function nearMatchFinder(
  document: SearchedText,
  selectors: TextSelectors,
): (position: number, starting: DocumentMatch[]) => NearMatch[] {
  const checks: NearMatchCheck[] = [
    clusterFinder(document, selectors),
    splitNumberFinder(document, selectors),
    everydayFinder(document, selectors),
    (position, isTaken) => misspellingsOn(document, position, isTaken),
  ];
  let matches: DocumentMatch[] = [];
  return (position, starting) => {
    matches = [...matches.filter(({ lastPosition }) => lastPosition >= position), ...starting];
    let taken: Set<number> | undefined;
    const isTaken = (glyph: number): boolean =>
      (taken ??= takenGlyphs(document, position, matches)).has(glyph);
    return checks.flatMap((check) => check(position, isTaken));
  };
}

/** It is settled once an area takes any of its words. */
export function isInAreas({ words }: NearMatch, areas: readonly (readonly number[])[]): boolean {
  return words.some(({ quads }) =>
    areas.some((rect) => boxesMeet(boundsOf(rect), boundsOf(centreOf(boundsOf(quads[0]))))),
  );
}

export function warnOfPossibleName(report: Report, selector: string, page: number): void {
  const message = `A word may be the person of ${selector}, or an ordinary word. Look at the page, and select it by text or by area if it must go.`;
  warn(report, { code: 'possible-name', message, where: `page ${page}` });
}

export function warnOfNearMatch(
  report: Report,
  { selector, isMisspelled, isEveryday }: NearMatch,
  page: number,
): void {
  if (isEveryday) return warnOfPossibleName(report, selector, page);
  warn(report, {
    code: 'near-match',
    message: isMisspelled
      ? `The scan has ${selector} here but for a letter or two, which may have been misread. It was not taken as a match: look at the page, and select it by area if it must go.`
      : `The words of ${selector} stand close together here, but not as a match. Look at the page, and select them one by one or by area if they must go.`,
    where: `page ${page}`,
  });
}
