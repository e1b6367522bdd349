import { CONVERTERS } from '../../core/recipe/choices.ts';
import { CALL } from '../../library/options.ts';
import { number, oneOf, type Shapes, text } from '../../library/shapes.ts';
import type { ExportOptions } from './export-pdf.ts';
import type { ConverterOptions } from './locate.ts';

export const CONVERTER: Shapes<ConverterOptions> = { converter: oneOf(CONVERTERS), libreofficePath: text };
export const EXPORT: Shapes<ExportOptions> = { ...CONVERTER, timeout: number, ...CALL };
