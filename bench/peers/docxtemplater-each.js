import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import Docxtemplater from 'docxtemplater';
import PizZip from 'pizzip';

const [input, rows, folder] = process.argv.slice(2);
const template = readFileSync(input);
for (const row of JSON.parse(readFileSync(rows, 'utf8'))) {
  const document = new Docxtemplater(new PizZip(template), { linebreaks: true });
  writeFileSync(path.join(folder, `${row.id}.docx`), document.render(row).toBuffer());
}
