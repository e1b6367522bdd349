import type { CallOptions } from '../../core/progress.ts';
import { CALL } from '../../library/options.ts';
import { EXPORT as SETTINGS } from '../../settings/export.ts';
import { number, type Shapes, shapesOf, text } from '../../settings/shapes.ts';
import type { ConverterOptions } from './locate.ts';

export interface ExportCallOptions extends CallOptions {
  /** Seconds after which the converter is killed, its start included. The default is 600; 0 is no limit. */
  timeout?: number;
}

export interface PdfOptions {
  /** Tag the PDF for screen readers. The default is true. */
  tags?: boolean;
  /** Make a PDF/A-2b, for archives. */
  pdfA?: boolean;
}

export type ExportOptions = ConverterOptions & PdfOptions & ExportCallOptions;

export const EXPORT: Shapes<ExportOptions> = {
  ...shapesOf(SETTINGS),
  libreofficePath: text,
  timeout: number,
  ...CALL,
};
