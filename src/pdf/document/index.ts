export * from './objects.ts';
export { type OpenOptions, openPdf, type PdfFile } from './open.ts';
export { contentStreamsOf, type PdfPage } from './pages.ts';
export { savePdf } from './save.ts';
export * from './streams.ts';
export * from './strings.ts';
export { dropProtection } from './protection.ts';
