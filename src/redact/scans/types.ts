import type { OCR_MODES } from '../../core/choices.ts';
import type { Matrix, QuadPoints } from '../../pdf/content/geometry.ts';

export interface ScanOptions {
  /**
   * `auto`, the default, recognises text on pages that are scans. `always` also reads every other picture, and
   * outlines. `false` recognises nothing, and allows for no misreading in a scan's own text.
   */
  ocr?: (typeof OCR_MODES)[number] | false;
  /** Tesseract's codes, such as `eng,deu`. The default is `eng`. */
  ocrLanguage?: string;
}

/** A recognised word. Its measures are in ems, and hold all its ink. */
export interface Word {
  text: string;
  confidence: number;
  /** From ems, with the origin at the start of its baseline, to user space. */
  matrix: Matrix;
  width: number;
  ascent: number;
  /** Negative. */
  descent: number;
}

/** A QR code or a barcode. */
export interface Code {
  text: string;
  quad: QuadPoints;
}

/** What was read on one page that its content does not spell out. It is plain data. */
export interface PageReading {
  words: Word[];
  /** Other readings of some of the words. The less sure one may be right, so each is searched by itself. */
  outvoted?: Word[];
  codes: Code[];
  /** `unread`: a scan that no engine saw. `doubtful`: much of its ink gave no sure word. `blank`: it has no ink. */
  problem?: 'unread' | 'doubtful' | 'blank';
}

/** Readings by the page's index. Whoever searches one file again with the same `ScanOptions` may keep them. */
export type Readings = Map<number, PageReading>;

export interface KeptReadings {
  /** What an earlier search of the file recognised. This search adds to it. */
  readings?: Readings;
  /** For a caller that keeps them on another thread. */
  onReading?: (index: number, reading: PageReading) => void;
}

/** One line of a match whose ink was to go. */
export interface ErasedPlace {
  quad: readonly number[];
  text: string;
}

/** What was taken from one scanned page, and all the words that were recognised on it. */
export interface Erased {
  places: ErasedPlace[];
  words: readonly Word[];
}
