// The settings that turn a Word file into a PDF.
import { CONVERTERS } from '../core/choices.ts';
import { oneOf, type Table } from './setting.ts';

export const EXPORT = {
  converter: {
    kind: oneOf(CONVERTERS),
    default: 'auto' as const,
    flag: '--converter NAME',
    help: 'what makes the PDF',
    starter: 'auto',
  },
} satisfies Table;
