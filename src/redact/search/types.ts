import type { TextSelectors } from '../../match/selectors.ts';
import type { SelectorId, TextMatch, TextRange } from '../../match/types.ts';
import type { Annotation } from '../../pdf/content/annotations.ts';
import type { Box, QuadPoints } from '../../pdf/content/geometry.ts';
import type { Content } from '../../pdf/content/types.ts';
import type { Written } from '../../pdf/text/page-text.ts';
import type { DocumentReadingOptions } from '../../pdf/text/types.ts';
import type { ScanOptions, Word } from '../scans/types.ts';

export interface PdfSelectors extends TextSelectors, DocumentReadingOptions, ScanOptions {}

/** Where a match is in a reading other than the main text. */
export interface OtherReading {
  reading: Written;
  range: TextRange;
  /** The share of that range on each page, by the page's position. */
  parts: Map<number, TextRange>;
}

/** What a match has that runs past a footer and a header. */
export interface Reread {
  text?: string;
  skipped?: TextRange;
}

/** Its range is in the text of all the chosen pages. */
export interface DocumentMatch extends TextMatch, Reread {
  firstPosition: number;
  lastPosition: number;
  other?: OtherReading;
}

/** The share of one match that lies in a form field or an annotation. */
export interface AnnotationHit {
  annotation: Annotation;
  /** Indices into the glyphs of its appearance. */
  glyphs: number[];
  /** In its value. Empty if the appearance shows something other than the value. */
  ranges: TextRange[];
  quads: QuadPoints[];
  /** Whether the page shows it. A comment's text is not on the page, and its quad is the comment's. */
  isSeen: boolean;
}

/** The share of one match that lies on one page. */
export interface PageHit {
  selector: SelectorId;
  isGuess?: TextMatch['isGuess'];
  /** The same on every page of one match, and different for every match. */
  matchId: number;
  /** The whole match, as it reads. */
  text: string;
  /** Indices into `content.glyphs`, with accents and overprinted copies. */
  glyphs: number[];
  annotations: AnnotationHit[];
  /** One for each line, those of `annotations` too. */
  quads: QuadPoints[];
  /** Its letters that were recognised in a picture, if any. They are numbered on from the page's glyphs. */
  recognised?: number[];
  /** For the quads of a scan's own text layer, those of the ink under them. */
  ink?: ReadonlyMap<QuadPoints, QuadPoints>;
  /** Whether it was found in a reading other than the main text. */
  isInOtherReading: boolean;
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
  /** The words that were recognised on it. */
  words: readonly Word[];
  /** The glyphs of running headers, footers and page numbers. */
  runningGlyphs(): Set<number>;
  /** The part of the page between its running header and footer. */
  bodyBox(): Box;
}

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

/** Looks at one page for near matches of one kind. `isTaken` tells whether a match has a glyph. */
export type NearMatchCheck = (position: number, isTaken: (glyph: number) => boolean) => NearMatch[];
