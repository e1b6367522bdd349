export * from '../index.ts';
export { type ExportOptions, exportPdf } from './export/export-pdf.ts';
