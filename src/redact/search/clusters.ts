// The last check: all the words of a selected phrase still stand close together, yet no reading joined them.
import { addToGroup, groupBy } from '../../core/groups.ts';
import { compileSelectors } from '../../match/matcher.ts';
import { describedTexts, type TextSelectors } from '../../match/selectors.ts';
import { isWordEdge } from '../../match/words.ts';
import { indexBy } from '../../pdf/content/box-index.ts';
import type { Box } from '../../pdf/content/geometry.ts';
import type { DocumentText } from '../../pdf/text/document-text.ts';
import { areNear, FARTHEST, type Word } from './nearness.ts';
import { place, type PlacedWord, type Sighting } from './placed-words.ts';
import type { NearMatchCheck } from './types.ts';

const LONGEST_PHRASE = 40;

const wordsOf = (phrase: string): string[] =>
  phrase.split(/\s+/).flatMap((word) => /[\p{L}\p{N}](?:.*[\p{L}\p{N}\p{M}])?/u.exec(word)?.[0] ?? []);

/** A footnote's number may cling to a word. */
function isWhole({ written: { text }, start, end }: Sighting): boolean {
  return isWordEdge(text, start) && (isWordEdge(text, end) || /^\p{L}\d/u.test(text.slice(end - 1, end + 1)));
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

export function clusterFinder(document: DocumentText, options: TextSelectors): NearMatchCheck {
  const { except, caseSensitive } = options;
  const partOf = new Map<string, number>();
  const phrases = describedTexts(options).flatMap(({ phrase, selector }) => {
    const words = wordsOf(caseSensitive ? phrase : phrase.toLowerCase());
    if (words.length < 2 || words.length > LONGEST_PHRASE) return [];
    for (const word of words) if (!partOf.has(word)) partOf.set(word, partOf.size);
    return { selector, parts: words.map((word) => partOf.get(word) ?? 0) };
  });
  if (phrases.length === 0) return () => [];
  const phrasesByLast = groupBy(phrases, ({ parts }) => parts[parts.length - 1]);
  const matcher = compileSelectors({ text: [...partOf.keys()], except, caseSensitive });

  return (position, isTaken) => {
    const ofAnnotations = document.annotations(position).map(({ drawn, value }) => drawn ?? value);
    const left = new Map<number, Sighting[]>();
    for (const written of [document.page(position), ...ofAnnotations]) {
      for (const { selector, start, end } of matcher.scan(written.text, 0, true).finds) {
        const sighting = { part: selector.index, written, start, end };
        if (!isTaken(written.glyphAt[start]) && isWhole(sighting)) addToGroup(left, sighting.part, sighting);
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
