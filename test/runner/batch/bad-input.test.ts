import { truncateSync } from 'node:fs';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { workspace } from '../../support/command.ts';
import { docx, p } from '../../support/docx.ts';
import { partXml } from '../../support/read-docx.ts';

const good = docx(p('Ada'));
const withParts = (parts) => zipSync({ ...unzipSync(good), ...parts });
const withMain = (change) => withParts({ 'word/document.xml': strToU8(change(partXml(good))) });
const compoundFile = (stream) =>
  Buffer.concat([Buffer.from('d0cf11e0a1b11ae1', 'hex'), Buffer.alloc(504), Buffer.from(stream, 'utf16le')]);

/** A PDF from the bodies of its objects, numbered from 1. Object 1 is the catalog. */
function pdf(...objects) {
  let text = '%PDF-1.7\n';
  const entries = ['<< /Type /Catalog /Pages 2 0 R >>', ...objects].map((body, index) => {
    const entry = `${String(text.length).padStart(10, '0')} 00000 n \n`;
    text += `${index + 1} 0 obj\n${body}\nendobj\n`;
    return entry;
  });
  const size = entries.length + 1;
  return `${text}xref\n0 ${size}\n0000000000 65535 f \n${entries.join('')}trailer\n<< /Root 1 0 R /Size ${size} >>\nstartxref\n${text.length}\n%%EOF`;
}
const stream = (keys, data) => `<< ${keys} /Length ${data.length} >>\nstream\n${data}\nendstream`;
const RESOURCES = '/Resources << /XObject << /X 5 0 R >> >>';
const pageDrawing = (object) =>
  pdf(
    '<< /Type /Pages /Kids [3 0 R] /Count 1 >>',
    `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 99 99] ${RESOURCES} /Contents 4 0 R >>`,
    stream('', '99 0 0 99 0 0 cm /X Do'),
    object,
  );
const manyPages = Array.from({ length: 50_001 }, (_, index) => `${index + 3} 0 R`);

const WORD_CASES = {
  'empty.docx': ['', /empty/],
  'truncated.docx': [good.subarray(0, good.length - 40), /damaged|cut short/],
  'pdf.docx': [pageDrawing('null'), /It is a PDF/],
  'old.doc': [compoundFile('WordDocument'), /97-2003.*save it as \.docx/],
  'locked.docx': [compoundFile('EncryptedPackage'), /password/],
  'dtd.docx': [withMain((xml) => xml.replace('?>', '?><!DOCTYPE d [<!ENTITY a "b">]>')), /DTD|DOCTYPE/],
  'deep.docx': [
    docx(`${'<w:sdt><w:sdtContent>'.repeat(5000)}${'</w:sdtContent></w:sdt>'.repeat(5000)}`),
    /500 levels/,
  ],
  'parts.docx': [
    withParts(Object.fromEntries(Array.from({ length: 20_001 }, (_, n) => [`${n}`, new Uint8Array()]))),
    /20,000 parts/,
  ],
  'bomb.docx': [withParts({ 'word/document.xml': [new Uint8Array(257 * 2 ** 20), { level: 1 }] }), /256 MB/],
  'huge.docx': ['', /larger than 1 GB/],
};

const PDF_CASES = {
  'empty.pdf': ['', /empty/],
  'truncated.pdf': [pageDrawing('null').slice(0, 70), /damaged|cut short/],
  'word.pdf': [good, /not a PDF/],
  'page-cycle.pdf': [pdf('<< /Type /Pages /Kids [2 0 R] /Count 1 >>'), /damaged|page tree/],
  'form-cycle.pdf': [
    pageDrawing(stream(`/Subtype /Form /BBox [0 0 9 9] ${RESOURCES}`, '/X Do')),
    /itself|nested/,
  ],
  'pixels.pdf': [
    pageDrawing(
      stream('/Subtype /Image /Width 90000 /Height 90000 /ColorSpace /DeviceGray /BitsPerComponent 8', 'x'),
    ),
    /200 million pixels/,
  ],
  'pages.pdf': [
    pdf(
      `<< /Type /Pages /MediaBox [0 0 9 9] /Kids [${manyPages.join(' ')}] >>`,
      ...manyPages.map(() => '<< /Type /Page >>'),
    ),
    /50,000 pages/,
  ],
};

test.each([
  ['clean', WORD_CASES],
  ['redact --area 1:10,10,20,20', PDF_CASES],
])('%s refuses each bad file by its cause, under a memory cap', async (command, cases) => {
  const space = workspace(
    Object.fromEntries(Object.entries(cases).map(([name, [bytes]]) => [`in/${name}`, bytes])),
  );
  if ('huge.docx' in cases) truncateSync(space.path('in/huge.docx'), 2 ** 30 + 1);
  // The flag caps the heap. Buffers lie outside it, so the process also tells its peak.
  const peak = `let peak = 0;
    setInterval(() => (peak = Math.max(peak, process.memoryUsage.rss())), 2).unref();
    process.on("exit", () => console.error("peak", peak));`;
  const { status, files, stderr } = await space.json(`${command} in -o out --jobs 1`, {
    nodeFlags: ['--max-old-space-size=128', '--import', `data:text/javascript,${peak}`],
  });

  expect(Object.fromEntries(files.map(({ input, error }) => [input.slice(3), error?.message]))).toEqual(
    Object.fromEntries(
      Object.entries(cases).map(([name, [, cause]]) => [name, expect.stringMatching(cause)]),
    ),
  );
  expect(status).toBeGreaterThanOrEqual(2);
  expect(Number([...stderr.matchAll(/peak (\d+)/g)].at(-1)[1])).toBeLessThan(300 * 2 ** 20);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(space.list('out')).toEqual([]);
});

test.each(['clean', 'export'])(
  '%s refuses a file that is within the limits but exhausts memory',
  async (command) => {
    const space = workspace({ 'a.docx': docx('<w:p/>'.repeat(3_000_000)) });
    const { status, files } = await space.json(`${command} a.docx`, {
      nodeFlags: ['--max-old-space-size=64'],
    });
    expect([status, files[0].error.code]).toEqual([3, 'out-of-memory']);
    expect(space.list()).toEqual(['a.docx']);
  },
);
