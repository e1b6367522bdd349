import { redactPdf } from '../../../src/redact/pdf/redact-pdf.ts';
import { createExporter } from '../../../src/runner/export/export-pdf.ts';
import { docx, p } from '../../support/docx.ts';
import { describeWith } from '../../support/programs.ts';
import { PDF_READERS, pdfWords } from '../../support/read-pdf.ts';

const lettersOf = (bytes) =>
  [
    ...pdfWords(bytes)
      .map(({ text }) => text)
      .join(''),
  ]
    .sort()
    .join('');

function without(letters, removed) {
  return [...removed].reduce((left, letter) => left.replace(letter, ''), letters);
}

const BORDERS = ['top', 'left', 'bottom', 'right', 'insideH', 'insideV']
  .map((side) => `<w:${side} w:val="single" w:sz="4"/>`)
  .join('');

function narrowTable(width, borders, ...rows) {
  const cell = (text) => `<w:tc><w:tcPr><w:tcW w:w="${width}" w:type="dxa"/></w:tcPr>${p(text)}</w:tc>`;
  return (
    `<w:tbl><w:tblPr><w:tblBorders>${borders}</w:tblBorders><w:tblLayout w:type="fixed"/></w:tblPr>` +
    `<w:tblGrid>${`<w:gridCol w:w="${width}"/>`.repeat(rows[0].length)}</w:tblGrid>` +
    `${rows.map((row) => `<w:tr>${row.map(cell).join('')}</w:tr>`).join('')}</w:tbl>${p('')}`
  );
}

describeWith(['libreoffice', ...PDF_READERS], 'PDFs that LibreOffice makes', () => {
  const exporter = createExporter({ converter: 'libreoffice' });
  afterAll(() => exporter.close());

  async function expectOnlyRemoved(document, options, removed) {
    const { bytes: input } = await exporter.exportPdf(document);
    const { bytes, report } = await redactPdf(input, options);
    expect(report.warnings).toEqual([]);
    expect(lettersOf(bytes)).toBe(without(lettersOf(input), removed));
  }

  test.each([
    ['every line', '<w:lnNumType w:countBy="1"/>'],
    ['every fifth line, in two columns', '<w:lnNumType w:countBy="5" w:distance="80"/><w:cols w:num="2"/>'],
  ])('with a number on %s', async (_, section) => {
    // The sentences grow, so the name comes to stand at every place in a line.
    const text = Array.from(
      { length: 300 },
      (_, index) => `We ${'do '.repeat(index % 7)}thank Ines Okafor.`,
    ).join(' ');
    await expectOnlyRemoved(docx(p(text), { section }), { text: ['Ines Okafor'] }, 'InesOkafor'.repeat(300));
  });

  test.each([
    ['with borders', BORDERS],
    ['without', ''],
  ])('with narrow cells, %s', async (_, borders) => {
    const address = 'ines.okafor@lakesidefarms.example';
    const row = ['Sent by road in May', 'Signed by Ines Okafor at noon', address, 'Bath'];
    const options = { text: ['Ines Okafor'], presets: ['email'] };
    await expectOnlyRemoved(
      docx(narrowTable(1500, borders, row, row, row)),
      options,
      `InesOkafor${address}`.repeat(3),
    );
  });
});
