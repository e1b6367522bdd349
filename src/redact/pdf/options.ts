import type { CallOptions } from '../../core/progress.ts';
import type { PdfSelectors } from '../search/types.ts';

/** A rectangle in PDF user space, on a page counted from 1. */
export interface Area {
  page: number;
  rect: [x0: number, y0: number, x1: number, y1: number];
}

/** Four corners on a page, as `searchPdf` gives them. */
export interface PageQuad {
  page: number;
  points: readonly number[];
}

export type LabelAlign = 'left' | 'center' | 'right';

/** What is drawn where something was removed. */
export interface BoxStyle {
  /** `#rgb`, `#rrggbb`, a basic colour name, or `none` for no box. Black by default. */
  fill?: string;
  /** Text written in each box. */
  label?: string;
  /** Repeat the label until the box is full. */
  labelRepeat?: boolean;
  /** Centred by default. */
  labelAlign?: LabelAlign;
}

/** What to take from a PDF. */
export interface PdfSelection extends PdfSelectors {
  /** `pages` does not limit these. */
  areas?: Area[];
  /** Matches to leave in place, as `searchPdf` gave them for the same file and selectors. */
  keep?: { quads: readonly PageQuad[] }[];
}

export interface OpenOptions extends CallOptions {
  password?: string;
}

export interface MarkOptions extends PdfSelection, BoxStyle, OpenOptions {}

/** Each mark has its own look. A style given here overrides it. */
export interface ApplyOptions extends BoxStyle, OpenOptions {
  /** Drop pages that are left with nothing but running headers and footers. */
  dropEmptyPages?: boolean;
  /** Keep the document's metadata, scrubbed. By default it is dropped. */
  keepMetadata?: boolean;
  /** `false` skips the second reading of the result. */
  verify?: boolean;
}

export interface RedactOptions extends PdfSelection, ApplyOptions {}

/** A Redact annotation to be made. */
interface NewMark extends BoxStyle {
  page: number;
  /** Eight numbers for each quadrilateral. */
  quads: number[][];
}

/** A Redact annotation in a file. `id` holds for that file and for what `editMarks` makes of it. */
export interface Mark extends NewMark {
  id: string;
}

export interface MarkEdits extends OpenOptions {
  add?: NewMark[];
  /** What is left out stays as it is. An empty label removes the label. */
  change?: (Partial<Omit<Mark, 'page'>> & { id: string })[];
  /** The ids of marks to delete. */
  remove?: string[];
}
