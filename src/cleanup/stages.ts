// The order of a cleanup, for files and for the document that is open in Word alike.
import type { Strippable } from './options.ts';

export const STAGES = ['includes', 'marked-blocks', 'tokens', 'blank-paragraphs'] as const;

export type Stage = (typeof STAGES)[number];

/** The moment before a stage, or after the last. */
export type Point = Stage | 'end';

export const STRIPPED_BEFORE: Record<Point, Strippable[]> = {
  // First, so that the changes which `track` writes are not accepted too.
  includes: ['revisions'],
  'marked-blocks': [],
  // After the blocks, whose markers may be hidden text.
  tokens: ['comments', 'hidden'],
  'blank-paragraphs': [],
  // After the tokens, which may read the properties.
  end: ['metadata'],
};
