// A record of what was taken off the pages, so that the rest of the file can follow suit.
import type { PDFDict, PDFStream } from 'pdf-lib';
import type { TextSelectors } from '../../match/selectors.ts';
import type { TextRange } from '../../match/types.ts';
import { indexBoxes } from '../../pdf/content/box-index.ts';
import { boundsOf } from '../../pdf/content/geometry.ts';
import { glyphCentre } from '../../pdf/content/glyphs.ts';
import type { ContentReader } from '../../pdf/content/reader.ts';
import { encloses, type Region, regionAround } from '../../pdf/content/region.ts';
import type { Content, Drawn } from '../../pdf/content/types.ts';
import type { PdfFile, PdfPage } from '../../pdf/document/index.ts';
import { type EditedContent, noteEditedContent } from '../../pdf/edit/tags.ts';
import type { Erased } from '../scans/types.ts';
import { type CharsByFont, charsOf } from './fonts/usage.ts';
import { linesOf } from './phrases.ts';

type Quads = readonly (readonly number[])[];

/** What was removed from one page. Quads have eight numbers each. */
interface Removed {
  glyphs: Iterable<number>;
  /** Pictures and paths that were removed or edited. */
  drawn?: readonly Drawn[];
  /** Where text matches were, and how they read. */
  quads?: Quads;
  texts?: readonly string[];
  /** Areas and marks, in which no text may remain. */
  areas?: Quads;
  /** What blocks span. */
  regions?: Quads;
}

interface PageRemoval {
  quads: Region[];
  areas: Region[];
  regions: Region[];
  /** The text that stood in the areas and regions, as stretches of lines. */
  stretches: string[][];
  keptChars: CharsByFont;
  removedChars: CharsByFont;
}

/** What is to go from a field or an annotation. */
export interface AnnotationRemoval {
  dict: PDFDict;
  value: string;
  ranges: TextRange[];
  appearance: PDFStream | undefined;
  glyphs: number[];
  /** Whether a match runs into it from elsewhere, or out of it. */
  isSplit: boolean;
}

export interface Removal {
  pdf: PdfFile;
  reader: ContentReader;
  selectors: TextSelectors;
  /** Before any were dropped. */
  inputPageCount: number;
  pages: Map<PdfPage, PageRemoval>;
  annotations: AnnotationRemoval[];
  edited: EditedContent;
  /** Where the ink of a scan was to go. */
  erased: Map<PdfPage, Erased>;
  /** Removed text that is secret wherever else it turns up. */
  phrases: Set<string>;
}

export function newRemoval(pdf: PdfFile, reader: ContentReader, selectors: TextSelectors): Removal {
  return {
    pdf,
    reader,
    selectors,
    inputPageCount: pdf.pages.length,
    pages: new Map(),
    annotations: [],
    edited: new Map(),
    erased: new Map(),
    phrases: new Set(),
  };
}

/** Call it for every page that is read, edited or not: a page that was not noted may have to be read again. */
export function noteRemoval(removal: Removal, page: PdfPage, content: Content, removed: Removed): void {
  const glyphs = new Set(removed.glyphs);
  const [quads, areas, regions] = [removed.quads, removed.areas, removed.regions].map((list) =>
    (list ?? []).map(regionAround),
  );
  const runs = new Set([...glyphs].map((glyph) => content.runs[content.glyphs.run[glyph]]));
  for (const drawn of [...runs, ...(removed.drawn ?? [])])
    noteEditedContent(removal.edited, page.dict, drawn);
  for (const text of removed.texts ?? []) removal.phrases.add(text);

  const matchesAt = indexBoxes(quads);
  function isMatched(glyph: number): boolean {
    const centre = glyphCentre(content, glyph);
    return matchesAt(boundsOf(centre)).some(({ edges }) => encloses(edges, centre));
  }
  const unmatched =
    regions.length > 0
      ? [...glyphs]
      : areas.length > 0
        ? [...glyphs].filter((glyph) => !isMatched(glyph))
        : [];
  removal.pages.set(page, {
    quads,
    areas,
    regions,
    stretches: linesOf(
      content,
      unmatched.sort((one, other) => one - other),
    ),
    ...charsOf(content, glyphs),
  });
}
