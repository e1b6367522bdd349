import type { CallOptions } from '../../core/progress.ts';
import type { Report } from '../../core/report.ts';
import type { Preset } from '../../match/selectors.ts';
import type { DocumentReadingOptions } from '../../pdf/text/types.ts';
import type { ScanOptions } from '../scans/types.ts';

export interface Suggestion {
  kind: 'person' | 'organisation' | 'place' | Preset;
  /** For a person, the fullest form of the name. */
  text: string;
  /** How often it was seen, in all its forms. */
  count: number;
  /** For a person, with the given names first. */
  forms?: string[];
}

export interface SuggestOptions extends Pick<DocumentReadingOptions, 'pages'>, ScanOptions, CallOptions {
  password?: string;
}

export interface Suggestions {
  suggestions: Suggestion[];
  report: Report;
}
