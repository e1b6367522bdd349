// pdf.js reads the pages again. All that goes in and out is plain data, so that threads can share the work.
import type { PDFDocumentProxy } from 'pdfjs-dist';
import { firstIndex } from '../../core/sorted.ts';
import { compileSelectors } from '../../match/matcher.ts';
import type { TextSelectors } from '../../match/selectors.ts';
import type { Matcher, SelectorId, TextMatch } from '../../match/types.ts';
import { indexBoxes, indexBy } from '../../pdf/content/box-index.ts';
import type { Box } from '../../pdf/content/geometry.ts';
import { boxesMeet, cornersOf, encloses, type Region } from '../../pdf/content/region.ts';
import { openWithPdfjs, type Stretch, textItemsOf } from '../../pdf/pdfjs.ts';
import { boxOfPiece, joinPieces, type Piece } from './pieces.ts';

export interface ReadingTask {
  bytes: Uint8Array;
  /** The data of pictures, which pdf.js does not need in order to read text. */
  pictures?: Stretch[];
  password?: string;
  selectors: TextSelectors & { raw?: boolean };
  /** `areas` are places in which there must be no text; `cleared` are all from which some was removed. */
  pages: { number: number; searched: boolean; areas: Region[]; cleared: Box[] }[];
}

/** A match in the text that pdf.js read. */
export interface Sighting {
  selector: SelectorId;
  /** For each piece that it lies in: the whole piece, and an estimate of the match's share. */
  pieces: Box[];
  boxes: Box[];
  fontSize: number;
}

export interface PageReading {
  number: number;
  sightings: Sighting[];
  hasTextInArea: boolean;
  /** This may be innocent, as with a watermark. */
  hasTextAtRemoval: boolean;
  unreadable: boolean;
}

/** Shares the pages among threads, where there are any. */
export interface SecondReading {
  /** Reads the pages that no other thread has taken, and waits for the rest. */
  finish(onPage: (done: number) => Promise<void>): Promise<PageReading[]>;
  /** Ends the threads. Call it whatever happens. */
  stop(): Promise<void>;
}

function sightingOf({ selector, start, end }: TextMatch, pieces: Piece[]): Sighting {
  const own = pieces.slice(
    firstIndex(pieces, ({ offset, text }) => offset + text.length > start),
    firstIndex(pieces, ({ offset }) => offset >= end),
  );
  return {
    selector,
    pieces: own.map((piece) => boxOfPiece(piece)),
    boxes: own.map((piece) =>
      boxOfPiece(piece, Math.max(0, start - piece.offset), Math.min(piece.text.length, end - piece.offset)),
    ),
    fontSize: Math.max(0, ...own.map((piece) => piece.size)),
  };
}

/** A neighbour may overhang by a little, but not by as much as the narrowest letter. */
const OVERHANG = 0.15;

function anyReachesInto(pieces: Piece[], boxes: Box[]): boolean {
  const boxesNear = indexBy(boxes, (box) => box);
  return pieces.some((piece) => {
    const own = boxOfPiece(piece);
    const reaches = (box: Box): boolean =>
      boxesMeet(own, box, -Math.min(OVERHANG * piece.size, (box[2] - box[0]) / 2));
    return !piece.isOverlay && boxesNear(own).some(reaches);
  });
}

function anyLiesIn(pieces: Piece[], areas: Region[]): boolean {
  const areasAt = indexBoxes(areas);
  return pieces.some((piece) => {
    const own = boxOfPiece(piece);
    return !piece.isOverlay && areasAt(own).some(({ edges }) => encloses(edges, cornersOf(own)));
  });
}

async function readPage(
  document: PDFDocumentProxy,
  matcher: Matcher,
  raw: boolean,
  { number, searched, areas, cleared }: ReadingTask['pages'][number],
): Promise<PageReading> {
  const items = await document
    .getPage(number)
    .then(textItemsOf)
    .catch(() => undefined);
  const { text, pieces } = joinPieces(items ?? [], raw);
  const matches = searched
    ? matcher.find(text, { unclosed: 'ignore' }).filter(({ isGuess }) => !isGuess)
    : [];
  return {
    number,
    sightings: matches
      .map((match) => sightingOf(match, pieces))
      .filter((sighting) => sighting.pieces.length > 0),
    hasTextInArea: areas.length > 0 && anyLiesIn(pieces, areas),
    hasTextAtRemoval: cleared.length > 0 && anyReachesInto(pieces, cleared),
    unreadable: items === undefined,
  };
}

/** While one page waits to be unpacked, another is read. */
const PAGES_AT_ONCE = 4;

/** Reads pages until `claim`, which gives the next free index into `task.pages`, runs past their end. */
export async function readClaimedPages(
  task: ReadingTask,
  claim: () => number,
  onPage: (reading: PageReading) => Promise<void> | void,
): Promise<void> {
  const matcher = compileSelectors(task.selectors);
  const document = await openWithPdfjs(task.bytes, { password: task.password }, task.pictures);
  let stopped = false;
  async function readOn(): Promise<void> {
    for (let index; !stopped && (index = claim()) < task.pages.length;) {
      const reading = await readPage(document, matcher, task.selectors.raw ?? false, task.pages[index]);
      if (!stopped) await onPage(reading);
    }
  }
  try {
    await Promise.all(Array.from({ length: PAGES_AT_ONCE }, readOn));
  } finally {
    stopped = true;
    await document.destroy();
  }
}

/** The portable side of `#second-reading`: all on the calling thread. */
export function startSecondReading(task: ReadingTask): SecondReading {
  return {
    async finish(onPage) {
      const readings: PageReading[] = [];
      let next = 0;
      await readClaimedPages(
        task,
        () => next++,
        (reading) => {
          readings.push(reading);
          return onPage(readings.length);
        },
      );
      return readings;
    },
    stop: () => Promise.resolve(),
  };
}
