import { EMBEDDED_CHOICES } from '../../core/choices.ts';
import { badInput } from '../../core/errors.ts';
import type { CallOptions } from '../../core/progress.ts';
import { hasTextSelectors } from '../../match/matcher.ts';
import type { TextSelectors } from '../../match/selectors.ts';
import type { ScanOptions } from '../scans/types.ts';

export interface RedactDocxOptions extends TextSelectors, ScanOptions, CallOptions {
  /** Text to show in place of each match. The default is a bar. */
  label?: string;
  /** The colour of the bar, or behind the label: `#rgb`, `#rrggbb`, a basic colour name or `none`. */
  fill?: string;
  /** What to do about an embedded file that cannot be searched or redacted. The default is `refuse`. */
  embedded?: (typeof EMBEDDED_CHOICES)[number];
  /** `false` skips the second reading of the result. */
  verify?: boolean;
}

/** A recipe may select places on a page too. Ignoring them would leave what the user wants gone. */
export function checkOptions(options: RedactDocxOptions & { areas?: unknown[]; pages?: string }): void {
  if (options.areas?.length || options.pages !== undefined) {
    throw badInput(
      'no-pages',
      'A Word file has no fixed pages, so areas and pages cannot be selected in it. Select text, or redact its PDF.',
    );
  }
  if (!hasTextSelectors(options)) {
    throw badInput(
      'no-selectors',
      'Nothing is selected. Give some text, a name, a regex, a preset or two markers.',
    );
  }
  if (options.embedded !== undefined && !EMBEDDED_CHOICES.includes(options.embedded)) {
    throw badInput('bad-option', `The option "embedded" takes one of ${EMBEDDED_CHOICES.join(', ')}.`);
  }
  if (options.label !== undefined && typeof options.label !== 'string') {
    throw badInput('bad-option', 'The label must be text.');
  }
}
