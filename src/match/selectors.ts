import type { PRESET_NAMES } from '../core/choices.ts';

export type Preset = (typeof PRESET_NAMES)[number];

/** What text to find, in a Word file or a PDF. The selectors add up. */
export interface TextSelectors {
  /** Literal text. */
  text?: string[];
  regex?: (string | RegExp)[];
  presets?: Preset[];
  /** Pairs of markers: everything from the first to the second, both included. */
  between?: [start: string, end: string][];
  /** Text to leave alone, although a selector matches it or a part of it. */
  except?: string[];
  /** By default text matches in any letter case. */
  caseSensitive?: boolean;
  /** By default text also matches inside longer words. */
  wholeWord?: boolean;
}
