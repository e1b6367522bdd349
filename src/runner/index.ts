export * from '../index.ts';
export { type ExportOptions, exportPdf } from './export/export-pdf.ts';
export { cleanDocx } from './job/clean-docx.ts';
export { run, type RunOptions, type RunResult } from './job/run.ts';
