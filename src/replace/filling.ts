// What the steps of one replacement share.
import { type Report, warn } from '../core/report.ts';
import type { ValueLookup } from '../core/values.ts';
import type { Delimiters } from '../match/tokens.ts';
import type { Drawn } from '../pdf/content/types.ts';
import type { PdfPage } from '../pdf/document/index.ts';
import type { ContentEdit } from '../pdf/edit/content-edit.ts';
import type { Rewriter } from '../pdf/edit/rewriter.ts';
import type { Typefaces } from './fonts/typefaces.ts';
import type { TextEdits } from './rewrite-runs.ts';

export interface Filling {
  rewriter: Rewriter;
  report: Report;
  typefaces: Typefaces;
  values: ValueLookup;
  delimiters: Delimiters;
  /** The new text of each rectangle by its old text, for the bookmarks that repeat it. */
  retitled: Map<string, string>;
}

export interface PageFilling extends Filling {
  page: PdfPage;
  edit: ContentEdit;
  text: TextEdits;
  /** What was replaced, whose tags must stop describing it. */
  replaced: Set<Drawn>;
  /** Operators to draw over the page. */
  overlays: string[];
}

export function warnOnPage({ report, page }: PageFilling, code: string, message: string): void {
  warn(report, { code, message, where: `page ${page.number}` });
}
