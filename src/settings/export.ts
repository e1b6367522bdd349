// The settings that turn a Word file into a PDF.
import { CONVERTERS } from '../core/choices.ts';
import { oneOf, type Table, yesNo } from './setting.ts';

export const EXPORT = {
  converter: {
    kind: oneOf(CONVERTERS),
    default: 'auto' as const,
    flag: '--converter NAME',
    help: 'what lays out the pages',
    starter: 'auto',
  },
  tags: { kind: yesNo, default: true, flag: '--no-tags', help: 'tag the PDF for screen readers' },
  pdfA: { kind: yesNo, flag: '--pdf-a', help: 'make a PDF/A-2b, for archives' },
} satisfies Table;
