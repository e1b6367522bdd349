import type { TextSelectors } from '../../match/selectors.ts';
import type { SelectorId } from '../../match/types.ts';
import type { Box, QuadPoints } from '../../pdf/content/geometry.ts';
import type { Content } from '../../pdf/content/types.ts';
import type { DocumentReadingOptions } from '../../pdf/text/types.ts';

export interface PdfSelectors extends TextSelectors, DocumentReadingOptions {}

/** The share of one match that lies on one page. */
export interface PageHit {
  selector: SelectorId;
  /** The same on every page of one match, and different for every match. */
  matchId: number;
  /** The whole match, as it reads. */
  text: string;
  /** Indices into `content.glyphs`, with accents and overprinted copies. */
  glyphs: number[];
  /** One for each line. */
  quads: QuadPoints[];
  /** Whether the match began on an earlier page, and whether it goes on to a later one. */
  continued: boolean;
  continues: boolean;
  /** For a block: the areas that it spans, whose pictures and rules belong to it. Otherwise empty. */
  regions: Box[];
}

export interface SearchedPage {
  /** From 0. */
  index: number;
  content: Content;
  hits: PageHit[];
  /** The glyphs of running headers, footers and page numbers. */
  runningGlyphs(): Set<number>;
  /** The part of the page between its running header and footer. */
  bodyBox(): Box;
}
