import { readFileSync, writeFileSync } from 'node:fs';
import Docxtemplater from 'docxtemplater';
import PizZip from 'pizzip';

const [input, data, output] = process.argv.slice(2);
const document = new Docxtemplater(new PizZip(readFileSync(input)), {
  paragraphLoop: true,
  linebreaks: true,
});
writeFileSync(output, document.render(JSON.parse(readFileSync(data, 'utf8'))).toBuffer());
