// A term is a line of a terms file, or an entry that was ticked in the pane.
import { PRESET_NAMES } from './choices.ts';

export const TERM_KINDS = ['person', 'organisation', 'place', 'text', ...PRESET_NAMES] as const;

export interface Term {
  text: string;
  kind: (typeof TERM_KINDS)[number];
  label?: string;
}
