import { CALL } from '../../library/options.ts';
import { EXPORT as SETTINGS } from '../../settings/export.ts';
import { number, type Shapes, shapesOf, text } from '../../settings/shapes.ts';
import type { ExportOptions } from './export-pdf.ts';

export const EXPORT: Shapes<ExportOptions> = {
  ...shapesOf(SETTINGS),
  libreofficePath: text,
  timeout: number,
  ...CALL,
};
