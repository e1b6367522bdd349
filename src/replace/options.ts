import type { CallOptions } from '../core/progress.ts';
import type { TokenValues } from '../core/values.ts';
import type { Delimiters } from '../match/tokens.ts';

/** A rectangle in PDF user space. Without `page`, it is on every page that `pages` selects. */
export interface ReplaceArea {
  page?: number;
  rect: [x0: number, y0: number, x1: number, y1: number];
}

export type ImageFit = 'stretch' | 'contain' | 'cover';

interface TextReplacement extends ReplaceArea {
  /** It may hold tokens and newlines. */
  text: string;
}

interface ImageReplacement extends ReplaceArea {
  /** A PNG or JPEG file. */
  image: Uint8Array;
  /** The default is `stretch`. */
  fit?: ImageFit;
}

export interface ReplaceOptions extends CallOptions {
  values?: TokenValues;
  /** What encloses a token. The default is `[` and `]`. */
  delimiters?: Delimiters;
  textIn?: TextReplacement[];
  imageIn?: ImageReplacement[];
  /** A TrueType or OpenType file, for text that the PDF's own font cannot write. */
  font?: Uint8Array;
  /** Such as `1-3,7`, or a list of page numbers. Pages are counted from 1. */
  pages?: string | number[];
  password?: string;
}
