import type { TextSelectors } from '../../match/selectors.ts';
import type { SelectorId } from '../../match/types.ts';
import type { Box, QuadPoints } from '../content/geometry.ts';
import type { Content } from '../content/types.ts';

/** How the glyphs of a page become text. */
export interface ReadingOptions {
  /** Keep line ends as line feeds. By default they read as spaces. */
  raw?: boolean;
  /** Read in drawing order. By default the order comes from the layout. */
  zOrder?: boolean;
  /** Take lines and columns as running from right to left. By default their letters decide. */
  rtl?: boolean;
  /** Which optional content to read: `all` (the default), `visible`, or layers by name. */
  layers?: 'all' | 'visible' | string[];
}

export interface PdfSelectors extends TextSelectors, ReadingOptions {
  /** Such as `1-3,7,10-`, or a list of page numbers. Pages are counted from 1. */
  pages?: string | number[];
}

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
