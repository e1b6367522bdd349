import { verifyRedaction } from '../../../src/index.ts';
import { docx, p } from '../../support/docx.ts';
import { edited, rewritten, withUpdate } from '../../support/pdf-files.ts';
import { buildPdf, flateStream, indirect, textAt, textPdf } from '../../support/pdf.ts';
import { describeWith } from '../../support/programs.ts';

const text = ['Quill'];
const tracesOf = async (bytes, options = { text }) => (await verifyRedaction(bytes, options)).traces;

describe('verifyRedaction', () => {
  test('finds nothing in a clean file, and has no warning about that', async () => {
    expect(await verifyRedaction(textPdf('All is well'), { text })).toEqual({
      traces: [],
      report: { changes: [], warnings: [], skipped: [] },
    });
  });

  test('reports each match once, though two readers see it', async () => {
    const trace = {
      code: 'page-text',
      message: "The page's text has a match for text selector 1.",
      where: 'page 2',
      page: 2,
    };
    expect(await tracesOf(textPdf('None', 'Quill and Quill'))).toEqual([trace, trace]);
  });

  test('says where a hidden match is', async () => {
    const Annots = [
      indirect({ Subtype: '/Link', Rect: [0, 0, 9, 9], A: { S: '/URI', URI: '(mailto:a@example.org)' } }),
    ];
    const traces = await tracesOf(
      buildPdf({ pages: ['', { Annots }], info: { Author: '(b@example.org)' } }),
      { presets: ['email'] },
    );
    expect(traces.map(({ where }) => where)).toEqual(['the document properties', 'a link on page 2']);
  });

  test('does not take a time stamp for a card number', async () => {
    const info = { CreationDate: "(D:20170224093002+01'00')", Subject: '(4111 1111 1111 1111)' };
    const options = { presets: ['credit-card'] };
    expect(await tracesOf(buildPdf({ pages: [''], info }), options)).toHaveLength(1);
    expect(await tracesOf(buildPdf({ pages: [''], info: { ...info, Subject: '(Rates)' } }), options)).toEqual(
      [],
    );
  });

  test('looks in earlier revisions', async () => {
    const page = withUpdate(buildPdf({ pages: ['BT /F1 9 Tf 9 9 Td [(Qu) 1 <696c6c>] TJ ET'] }), {
      6: '<< /Length 0 >>\nstream\n\nendstream',
    });
    expect(await tracesOf(page)).toContainEqual(expect.objectContaining({ code: 'earlier-revision' }));
    const properties = withUpdate(buildPdf({ pages: [''], info: { Author: '(Quill)' } }), { 2: '<< >>' });
    expect(await tracesOf(properties)).toMatchObject([{ where: 'an earlier revision or an unused object' }]);
  });

  test.each([
    ['a string', indirect({ Note: '(Quill)' })],
    ['content', flateStream('BT /F1 9 Tf [(Qu) 1 (ill)] TJ ET')],
  ])('looks in %s that nothing refers to', async (_, Lost) => {
    const bytes = edited(buildPdf({ pages: [''], catalog: { Lost } }), /\/Lost \d 0 R/, ' '.repeat(11));
    expect(await tracesOf(bytes)).toMatchObject([{ where: 'an earlier revision or an unused object' }]);
  });

  test('looks between the objects', async () => {
    expect(await tracesOf(edited(textPdf('Fine'), /$/, '% for Quill\n'))).toMatchObject([
      { where: "the bytes between the file's objects" },
    ]);
  });

  test('warns of what it cannot search', async () => {
    const Names = { EmbeddedFiles: { Names: ['(a)', { EF: { F: flateStream('PK packed') } }] } };
    const { report } = await verifyRedaction(
      buildPdf({ pages: [textAt(9, 9, 'Text'), '9 9 99 99 re f'], catalog: { Names } }),
      { text },
    );
    expect(report.warnings).toMatchObject([
      { code: 'no-text' },
      { code: 'not-searched', where: 'an attachment' },
    ]);
  });

  test('takes a Word file too', async () => {
    expect(await tracesOf(docx(p('Signed by Quill')))).toHaveLength(1);
  });

  test('can be cancelled', async () => {
    const controller = new AbortController();
    const onProgress = ({ done }) => done > 3 && controller.abort();
    await expect(
      verifyRedaction(textPdf('a', 'b', 'c'), { text, signal: controller.signal, onProgress }),
    ).rejects.toMatchObject({ code: 'cancelled' });
  });
});

describeWith(['qpdf'], 'an encrypted file', () => {
  test('is searched by both readers', async () => {
    const bytes = rewritten(
      buildPdf({ pages: [textAt(9, 9, 'Quill')], info: { Title: '(Quill)' } }),
      '--encrypt',
      'key',
      'owner',
      '256',
      '--',
    );
    const { traces, report } = await verifyRedaction(bytes, { text, password: 'key' });
    expect(traces.map(({ where }) => where)).toEqual(['page 1', 'the document properties']);
    expect(report.warnings).toEqual([]);
  });
});
