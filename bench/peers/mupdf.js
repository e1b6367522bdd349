// The usual recipe: search each page, mark every hit, apply the marks, and save without the unused objects.
import { readFileSync, writeFileSync } from 'node:fs';
import * as mupdf from 'mupdf';

const [input, output, name] = process.argv.slice(2);
const document = new mupdf.PDFDocument(readFileSync(input));
for (let index = 0; index < document.countPages(); index++) {
  const page = document.loadPage(index);
  const hits = page.search(name);
  for (const quads of hits) page.createAnnotation('Redact').setQuadPoints(quads);
  if (hits.length > 0) page.applyRedactions();
  page.destroy();
}
writeFileSync(output, document.saveToBuffer('garbage,compress').asUint8Array());
