import { markPdf, redactPdf, replaceInPdf } from '../../../src/index.ts';
import { buildPdf, form, indirect, stream, textAt } from '../../support/pdf.ts';
import { describeWith } from '../../support/programs.ts';
import { expandedPdf, PDF_READERS } from '../../support/read-pdf.ts';

const ARCHIVAL = '<pdfaid:part>2</pdfaid:part><pdfaid:conformance>B</pdfaid:conformance>';
const FIRST = ARCHIVAL.replace('2', '1');
const ACCESSIBLE = '<pdfuaid:part>1</pdfuaid:part>';
const QUILL = { text: ['Quill'] };

function claiming(claims, { inks = 3, attributes = '', page = {} } = {}) {
  const xml = `<rdf:RDF><rdf:Description ${attributes}>${claims}<dc:creator>Ledger</dc:creator></rdf:Description></rdf:RDF>`;
  const [ref, StructTreeRoot] = [indirect(), indirect({})];
  StructTreeRoot.value.K = indirect({ S: '/Figure', P: StructTreeRoot, Pg: ref, K: 0, Alt: '(A chart)' });
  const content = `${textAt(72, 700, 'By Quill')} /Figure <</MCID 0>> BDC ${textAt(72, 600, 'Sales')} EMC`;
  const catalog = {
    Metadata: stream(xml, { Type: '/Metadata', Subtype: '/XML' }),
    OutputIntents: [{ S: '/GTS_PDFA1', DestOutputProfile: stream('', { N: inks }) }],
    ViewerPreferences: { DisplayDocTitle: true },
    StructTreeRoot,
  };
  return buildPdf({ pages: [{ content, ref, ...page }], catalog });
}

const lossesIn = ({ warnings }) =>
  warnings.filter(({ code }) => code === 'conformance-lost').map(({ message }) => message);

describeWith(PDF_READERS, 'a claim to a standard', () => {
  test.each([
    ['as elements', claiming(ARCHIVAL)],
    ['as attributes', claiming('', { attributes: 'pdfaid:part="2" pdfaid:conformance=\'B\'' })],
    ['in a file for CMYK print', claiming(ARCHIVAL, { inks: 4 })],
  ])('PDF/A %s is all that is left of the metadata', async (_, input) => {
    const { bytes, report } = await redactPdf(input, QUILL);
    expect(report.warnings).toEqual([]);
    expect(expandedPdf(bytes)).toContain(ARCHIVAL);
    expect(expandedPdf(bytes)).not.toMatch(/Ledger| rg\b/);
  });

  test('PDF/A-1 is saved without object streams, and a label in it has an embedded font that lists its glyphs', async () => {
    const { bytes, report } = await redactPdf(claiming(FIRST), { ...QUILL, label: 'Gone' });
    expect(report.warnings).toEqual([]);
    expect(Buffer.from(bytes).toString('latin1')).toMatch(/^%PDF-1\.4[^]*\nxref\n/);
    for (const kept of [FIRST, '/FontFile2', '/CIDSet']) expect(expandedPdf(bytes)).toContain(kept);
  });

  test('PDF/UA stays with the metadata', async () => {
    const { bytes, report } = await redactPdf(claiming(ARCHIVAL + ACCESSIBLE), {
      ...QUILL,
      keepMetadata: true,
    });
    expect(report.warnings).toEqual([]);
    expect(expandedPdf(bytes)).toContain(ARCHIVAL + ACCESSIBLE);
  });

  test('PDF/UA goes with the title, and PDF/A stays', async () => {
    const { bytes, report } = await redactPdf(claiming(ARCHIVAL + ACCESSIBLE), QUILL);
    expect(lossesIn(report)).toEqual([expect.stringMatching(/PDF\/UA-1, because its title/)]);
    expect(expandedPdf(bytes).match(/<pdf\w+id:part/g)).toEqual(['<pdfaid:part']);
  });

  const kept = { ...QUILL, keepMetadata: true };
  const note = { Subtype: '/FreeText', Rect: [0, 0, 9, 9], Contents: '(Quill)', AP: { N: form('') } };
  test.each([
    [
      /A-2b, because a new colour/,
      () => redactPdf(claiming(ARCHIVAL, { inks: 4 }), { ...kept, fill: 'red' }),
    ],
    [
      /A-2b, because a field or a note/,
      () => redactPdf(claiming(ARCHIVAL, { page: { Annots: [indirect(note)] } }), kept),
    ],
    [/A-2b, because the metadata/, () => redactPdf(claiming(ARCHIVAL), { regex: ['\\b\\d\\b'] })],
    [/A-1b, because it allows no redaction marks/, () => markPdf(claiming(FIRST), QUILL)],
    [/UA-1, because a figure/, () => redactPdf(claiming(ACCESSIBLE), { ...kept, text: ['Sales'] })],
    [/UA-1, because a mark/, () => markPdf(claiming(ACCESSIBLE), QUILL)],
  ])('is withdrawn with the warning %s', async (message, edit) => {
    const { bytes, report } = await edit();
    expect(lossesIn(report)).toEqual([expect.stringMatching(message)]);
    expect(expandedPdf(bytes)).not.toContain('id:part');
  });

  test('stays through marking and filling', async () => {
    const input = claiming(ARCHIVAL, { page: { content: textAt(72, 700, 'By Quill, [day]') } });
    for (const { bytes, report } of [
      await markPdf(input, QUILL),
      await replaceInPdf(input, { values: { day: 'By' } }),
    ]) {
      expect(report.warnings).toEqual([]);
      expect(expandedPdf(bytes)).toContain(ARCHIVAL);
    }
  });
});
