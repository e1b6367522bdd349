import type { Box } from '../../../pdf/content/geometry.ts';
import type { Grey } from '../drawing/grey.ts';

/** A word as an engine gives it. */
export interface Guess {
  text: string;
  /** From 0 to 100. */
  confidence: number;
  /** Left, top, right and bottom, in pixels. */
  box: Box;
}

/** Tesseract's page segmentation modes: a page with columns, and lines one below the other. */
export const LAYOUTS = { page: 3, lines: 6 } as const;

export interface Request {
  picture: Grey;
  layout: keyof typeof LAYOUTS;
}

export interface Engine {
  /** How many pictures it reads at once. More wait their turn. */
  lanes: () => number;
  /** The words of each line. The picture is upright. */
  read(request: Request, signal?: AbortSignal): Promise<Guess[][]>;
}

/** Without these, Tesseract tries doubtful lines as negatives and sideways, and guesses the resolution. */
export const VARIABLES = {
  tessedit_do_invert: '0',
  textord_tabfind_vertical_text: '0',
  user_defined_dpi: '300',
};
