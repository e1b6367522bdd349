// The last check: all the words of a selected phrase still stand close together, yet no reading joined them.
import { addToGroup, groupBy } from '../../core/groups.ts';
import { type Report, warn } from '../../core/report.ts';
import { withPlainJoints } from '../../match/joints.ts';
import { compileSelectors } from '../../match/matcher.ts';
import { describeSelector, holdersIn, type TextSelectors } from '../../match/selectors.ts';
import type { TextRange } from '../../match/types.ts';
import { isWordEdge } from '../../match/words.ts';
import { indexBy } from '../../pdf/content/box-index.ts';
import { boundsOf, type Box, centreOf, type QuadPoints } from '../../pdf/content/geometry.ts';
import { boxesMeet } from '../../pdf/content/region.ts';
import type { DocumentText } from '../../pdf/text/document-text.ts';
import { lineAt } from '../../pdf/text/line-index.ts';
import { glyphsIn, type PageText, type Written } from '../../pdf/text/page-text.ts';
import { inView } from '../../pdf/text/readings/spans.ts';
import { misspelledOn } from '../scans/misread.ts';
import type { SearchedText } from '../scans/searched-text.ts';
import { doubtfulNameFinder } from './doubtful-names.ts';
import { placeOfGlyphs, sharesOf } from './hits.ts';
import { areNear, FARTHEST, type Word } from './nearness.ts';
import type { DocumentMatch } from './types.ts';

export interface NearMatch {
  /** As messages name it. */
  selector: string;
  /** Set if it is on a scan, and one of its letters was read as another. */
  isMisspelled?: boolean;
  /** Set if it is one word of a name, which may be an ordinary word here. */
  isEveryday?: boolean;
  /** Its words, as the page has them. */
  words: { text: string; quads: QuadPoints[] }[];
}

/** Where a word of some phrase stands. `part` is its place in the list of all such words. */
interface Sighting extends TextRange {
  part: number;
  written: Written | PageText;
}

type PlacedWord = Word & { quads: QuadPoints[] };

/** Is called with each page in turn, and the matches that start on it. */
type NearMatchFinder = (position: number, matches: DocumentMatch[]) => NearMatch[];

const LONGEST_PHRASE = 40;
/** How much of its line is looked at on each side of a word. */
const CONTEXT = 120;

const wordsOf = (phrase: string): string[] =>
  phrase.split(/\s+/).flatMap((word) => /[\p{L}\p{N}](?:.*[\p{L}\p{N}\p{M}])?/u.exec(word)?.[0] ?? []);

/** A footnote's number may cling to a word. */
function isWhole({ written: { text }, start, end }: Sighting): boolean {
  return isWordEdge(text, start) && (isWordEdge(text, end) || /^\p{L}\d/u.test(text.slice(end - 1, end + 1)));
}

function place(
  document: DocumentText,
  position: number,
  { written, start, end }: Sighting,
): PlacedWord | undefined {
  const page = document.page(position);
  const line = 'lines' in written ? lineAt(written, start) : undefined;
  const { quads, annotations } = placeOfGlyphs(
    document,
    position,
    glyphsIn({ ...written, companions: page.companions }, { start, end }),
  );
  if (quads.length === 0 || annotations.some(({ annotation }) => !annotation.showsValue)) return undefined;
  const slice = (from: number, to: number): string => withPlainJoints(written.text.slice(from, to));
  const frame = line?.frame ?? page.frame;
  const box = inView({ frame, isRtl: page.isRtl }, boundsOf(quads[0]));
  return {
    text: slice(start, end),
    before: slice(Math.max(line?.start ?? 0, start - CONTEXT), start),
    after: slice(end, Math.min(line?.end ?? Infinity, end + CONTEXT)),
    line: line ?? written,
    offset: start,
    frame,
    box,
    extent: !line ? [box[0], box[2]] : page.isRtl ? [-line.right, -line.left] : [line.left, line.right],
    size: line?.size ?? 12,
    quads,
  };
}

/** Gathers one of each of a phrase's words around the first, each near to one that is there already. */
function clusterAround(
  first: PlacedWord,
  firstAt: number,
  parts: number[],
  nearby: (word: PlacedWord, part: number) => PlacedWord[],
): PlacedWord[] | undefined {
  const placed = new Map([[first, firstAt]]);
  const open = new Set([...parts.keys()].filter((at) => at !== firstAt));
  for (const [word, wordAt] of placed) {
    for (const at of [...open].sort((one, other) => Math.abs(one - wordAt) - Math.abs(other - wordAt))) {
      const follows = (one: Word): boolean => (one === word ? at === wordAt + 1 : at === wordAt - 1);
      const next = nearby(word, parts[at]).find(
        (other) => !placed.has(other) && areNear(word, other, follows),
      );
      if (!next) continue;
      placed.set(next, at);
      open.delete(at);
    }
  }
  return open.size === 0
    ? [...placed].sort((one, other) => one[1] - other[1]).map(([word]) => word)
    : undefined;
}

function clustersOf(parts: number[], wordsOfPart: (part: number) => PlacedWord[]): PlacedWord[][] {
  const indices = new Map(parts.map((part) => [part, indexBy(wordsOfPart(part), ({ box }) => box)]));
  const used = new Set<PlacedWord>();
  const nearby = ({ box, size }: PlacedWord, part: number): PlacedWord[] => {
    const [across, down] = [FARTHEST.across * size, FARTHEST.down * size];
    const around: Box = [box[0] - across, box[1] - down, box[2] + across, box[3] + down];
    return (
      indices
        .get(part)?.(around)
        .filter((word) => !used.has(word)) ?? []
    );
  };
  const rarest = parts.reduce((one, other) =>
    wordsOfPart(other).length < wordsOfPart(one).length ? other : one,
  );
  return wordsOfPart(rarest).flatMap((first) => {
    const cluster = used.has(first) ? undefined : clusterAround(first, parts.indexOf(rarest), parts, nearby);
    for (const word of cluster ?? []) used.add(word);
    return cluster ? [cluster] : [];
  });
}

function takenGlyphs(document: DocumentText, position: number, matches: DocumentMatch[]): Set<number> {
  const taken = new Set<number>();
  for (const match of matches) {
    const { written, ranges } = sharesOf(document, match, position);
    for (const { start, end } of ranges) for (let at = start; at < end; at++) taken.add(written.glyphAt[at]);
  }
  return taken;
}

function clusterFinder(document: DocumentText, options: TextSelectors): NearMatchFinder {
  const { except, caseSensitive } = options;
  const texts = holdersIn(options).flatMap(({ lists, group }) =>
    (lists.text ?? []).map((phrase, index) => ({
      phrase,
      selector: describeSelector(options, { kind: 'text', index, group }),
    })),
  );
  const partOf = new Map<string, number>();
  const phrases = texts.flatMap(({ phrase, selector }) => {
    const words = wordsOf(caseSensitive ? phrase : phrase.toLowerCase());
    if (words.length < 2 || words.length > LONGEST_PHRASE) return [];
    for (const word of words) if (!partOf.has(word)) partOf.set(word, partOf.size);
    return { selector, parts: words.map((word) => partOf.get(word) ?? 0) };
  });
  if (phrases.length === 0) return () => [];
  const phrasesByLast = groupBy(phrases, ({ parts }) => parts[parts.length - 1]);
  const matcher = compileSelectors({ text: [...partOf.keys()], except, caseSensitive });

  return (position, matches) => {
    const ofAnnotations = document.annotations(position).map(({ drawn, value }) => drawn ?? value);
    const left = new Map<number, Sighting[]>();
    let taken: Set<number> | undefined;
    for (const written of [document.page(position), ...ofAnnotations]) {
      for (const { selector, start, end } of matcher.scan(written.text, 0, true).finds) {
        taken ??= takenGlyphs(document, position, matches);
        const sighting = { part: selector.index, written, start, end };
        if (!taken.has(written.glyphAt[start]) && isWhole(sighting))
          addToGroup(left, sighting.part, sighting);
      }
    }
    const words = new Map<number, PlacedWord[]>();
    function wordsOfPart(part: number): PlacedWord[] {
      const own =
        words.get(part) ??
        left.get(part)?.flatMap((sighting) => place(document, position, sighting) ?? []) ??
        [];
      words.set(part, own);
      return own;
    }
    return [...left.keys()]
      .flatMap((part) => phrasesByLast.get(part) ?? [])
      .filter(({ parts }) => parts.every((part) => left.has(part)))
      .flatMap(({ selector, parts }) =>
        clustersOf(parts, wordsOfPart).map((cluster) => ({
          selector,
          words: cluster.map(({ text, quads }) => ({ text, quads })),
        })),
      );
  };
}

function misspellingsOn(document: SearchedText, position: number, matches: DocumentMatch[]): NearMatch[] {
  const found = misspelledOn(document, position);
  if (found.length === 0) return [];
  const [page, taken] = [document.page(position), takenGlyphs(document, position, matches)];
  return found.flatMap(({ selector, ...range }) => {
    const glyphs = glyphsIn(page, range);
    const left = [...glyphs].filter((glyph) => !taken.has(glyph));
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

function everydayFinder(document: DocumentText, options: TextSelectors): NearMatchFinder {
  const findDoubtful = doubtfulNameFinder(options);
  return (position, matches) => {
    const page = document.page(position);
    let taken: Set<number> | undefined;
    return findDoubtful(page).flatMap(({ selector, ...range }) => {
      taken ??= takenGlyphs(document, position, matches);
      if (taken.has(page.glyphAt[range.start])) return [];
      const word = place(document, position, { ...range, part: 0, written: page });
      return word ? { selector, isEveryday: true, words: [{ text: word.text, quads: word.quads }] } : [];
    });
  };
}

export function nearMatchFinder(document: SearchedText, selectors: TextSelectors): NearMatchFinder {
  const findClusters = clusterFinder(document, selectors);
  const findEveryday = everydayFinder(document, selectors);
  let matches: DocumentMatch[] = [];
  return (position, starting) => {
    matches = [...matches.filter(({ lastPosition }) => lastPosition >= position), ...starting];
    return [
      ...findClusters(position, matches),
      ...findEveryday(position, matches),
      ...misspellingsOn(document, position, matches),
    ];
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
