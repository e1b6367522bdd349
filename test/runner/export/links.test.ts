import { strFromU8, unzipSync } from 'fflate';
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { emptyReport } from '../../../src/core/report.ts';
import { createExporter } from '../../../src/runner/export/export-pdf.ts';
import { prepareDocument } from '../../../src/runner/export/prepare/document.ts';
import { docx, p } from '../../support/docx.ts';
import { describeWith, findProgram } from '../../support/programs.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { importedPart, linkedDocument, square } from './linked-document.ts';
import { describeConverters, pdfText, pictureSizes, poppler, warningCodes } from './support.ts';

const OUTSIDE = { 'picture.png': square(7), 'text.docx': docx(p('Outside')) };
const requests = [];
const server = createServer((request, response) => {
  requests.push(request.url);
  response.end(OUTSIDE[request.url.slice(1)]);
});
const places = { files: pathToFileURL(scratchFolder(OUTSIDE)).href };

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  places.server = `http://127.0.0.1:${server.address().port}`;
});
beforeEach(() => requests.splice(0));
afterAll(() => server.close());

describeWith(['libreoffice', 'poppler'], 'LibreOffice left to itself', () => {
  test('loads what the test document links to', async () => {
    const folder = scratchFolder({
      'a.docx': linkedDocument(places.files),
      'b.docx': linkedDocument(places.server),
    });
    const profile = `-env:UserInstallation=${pathToFileURL(path.join(folder, 'profile'))}`;
    await promisify(execFile)(
      findProgram('libreoffice'),
      [profile, '--convert-to', 'pdf', 'a.docx', 'b.docx'],
      { cwd: folder },
    );
    expect(pictureSizes(readFileSync(path.join(folder, 'a.pdf')))).toContain('7x7');
    expect(requests).toContain('/picture.png');
  });
});

describeConverters('an export', (converter) => {
  const exporter = createExporter({ converter });
  afterAll(() => exporter.close());

  test.each(['files', 'server'])(
    'loads nothing from the %s, and shows what the document stores',
    async (place) => {
      const { bytes, report } = await exporter.exportPdf(linkedDocument(places[place]));
      expect(requests).toEqual([]);
      expect(pictureSizes(bytes)).toContain('3x3');
      expect(pictureSizes(bytes)).not.toContain('7x7');
      expect(pdfText(bytes)).toMatch(/Link .*Stored1 Stored2 Stored3 Stored4 Stored5 Stored6 Imported End/);
      expect(pdfText(bytes)).not.toContain('Outside');
      expect(poppler('pdfinfo', bytes, '-url')).toContain('picture.png');
      expect(new Set(warningCodes(report))).toEqual(new Set(['link-not-loaded', 'import-not-exported']));
    },
  );
});

test('the converter’s copy has no macros, and no address but that of the hyperlink', () => {
  const partsOf = (zip) =>
    Object.entries(unzipSync(zip)).flatMap(([name, data]) =>
      name.endsWith('.docx') ? partsOf(data) : [[name, strFromU8(data)]],
    );
  const report = emptyReport();
  const parts = partsOf(prepareDocument(linkedDocument(places.server), report).docx);
  const mentions = parts.flatMap(([, xml]) => xml.match(/<[^<]*127\.0\.0\.1[^>]*>/g) ?? []);
  expect(mentions).toEqual([expect.stringContaining('relationships/hyperlink')]);
  expect(parts.map(([name]) => name)).not.toContain('word/vbaProject.bin');
  expect(JSON.stringify(report)).not.toContain('127.0.0.1');
});

test('imports nested without end are refused', () => {
  let bytes = docx(p('Core'));
  for (let depth = 0; depth < 20; depth++)
    bytes = docx('<w:altChunk r:id="a"/>', { related: [importedPart('a', bytes)] });
  expect(() => prepareDocument(bytes, emptyReport())).toThrow(/nested more than/);
});
