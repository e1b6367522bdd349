import { readFileSync, writeFileSync } from 'node:fs';
import Docxtemplater from 'docxtemplater';
import PizZip from 'pizzip';

const [input, output, name] = process.argv.slice(2);
const document = new Docxtemplater(new PizZip(readFileSync(input)), { linebreaks: true });
writeFileSync(output, document.render({ name }).toBuffer());
