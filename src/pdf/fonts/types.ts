import type { PDFDict } from 'pdf-lib';

/** What one character code means in one font. Each font makes one such value per code and shares it. */
export interface FontChar {
  code: number;
  /** How many bytes the code takes in a string. */
  byteLength: number;
  /** The character identifier in a Type0 font; in other fonts, the code. */
  cid: number;
  /** One character or several. U+FFFD if the font does not say what the glyph means. */
  text: string;
  /** False if the text is U+FFFD, or only a guess from the code. */
  known: boolean;
  /** The glyph's width at font size 1. */
  width: number;
  /** How far the pen moves at font size 1: the width, or in vertical writing a negative height. */
  advance: number;
  /** In vertical writing, how far the glyph's left edge lies to the left of the pen. */
  originX: number;
}

export interface Font {
  /** Missing if the content names a font that its resources lack. */
  dict: PDFDict | undefined;
  /** The BaseFont, with its subset prefix if it has one. */
  name: string;
  kind: 'simple' | 'type0' | 'type3';
  vertical: boolean;
  /** At font size 1. The descent is negative. */
  ascent: number;
  descent: number;
  /** Reads the code that starts at `at`, in a string that stops at `end` or with the bytes. */
  readChar(bytes: Uint8Array, at: number, end?: number): FontChar;
  /** The codes that stand for this text. Whether a subset holds their glyphs is another matter. */
  charsFor(text: string): FontChar[];
}

export const UNKNOWN_TEXT = '\ufffd';
