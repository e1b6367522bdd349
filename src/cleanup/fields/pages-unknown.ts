import type { Warning } from '../../core/report.ts';

/** What an update of fields ends with. A host that has a converter numbers the pages, and withdraws it. */
export const PAGES_UNKNOWN: Warning = {
  code: 'toc-page-numbers',
  message:
    'Page numbers in tables of contents and references may be wrong, as nothing has laid out the pages. In Word, select all and press F9.',
};
