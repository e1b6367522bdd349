import { CONVERTERS } from '../../core/choices.ts';
import { CALL } from '../../library/options.ts';
import { number, oneOf, type Shapes, text } from '../../library/shapes.ts';
import type { ExportOptions } from './export-pdf.ts';

export const EXPORT: Shapes<ExportOptions> = {
  converter: oneOf(CONVERTERS),
  libreofficePath: text,
  timeout: number,
  ...CALL,
};
