import { latin1 } from '../../../src/core/bytes.ts';
import { emptyReport } from '../../../src/core/report.ts';
import { deleteAt, openPdf, savePdf, dropProtection } from '../../../src/pdf/document/index.ts';
import { buildPdf, form, indirect, literal, textAt, textPdf } from '../../support/pdf.ts';
import { edited, rewritten, withUpdate } from '../../support/pdf-files.ts';
import { describeWith } from '../../support/programs.ts';
import {
  expandedPdf,
  pageTexts,
  PDF_READERS,
  pdfDictionaries,
  pdfProblems,
  pdfText,
  renderPage,
} from '../../support/read-pdf.ts';

const resave = async (bytes, options?) => savePdf(await openPdf(bytes, options));

describeWith(PDF_READERS, 'saving', () => {
  test.each(['1.4', '1.7'])('keeps the pages and the version of a PDF %s', async (version) => {
    const texts = Array.from({ length: 250 }, (_, index) => `Page ${index}`);
    const saved = await resave(buildPdf({ version, pages: texts.map((text) => textAt(72, 700, text)) }));
    expect(pdfProblems(saved)).toBe('');
    expect(pageTexts(saved)).toEqual(texts);
    expect(latin1(saved.subarray(0, 8))).toBe(`%PDF-${version}`);
    expect(latin1(saved).includes('/ObjStm')).toBe(version === '1.7');
  });

  test('leaves out unlinked objects and earlier revisions', async () => {
    const original = buildPdf({
      pages: [textAt(72, 700, 'Draft')],
      catalog: { Note: indirect({ Text: '(Aside)' }) },
    });
    const final = textAt(72, 700, 'Final');
    const pdf = await openPdf(
      withUpdate(original, { 7: `<< /Length ${final.length} >>\nstream\n${final}\nendstream` }),
    );
    deleteAt(pdf.catalog, 'Note');
    expect(pdfText(savePdf(pdf))).toBe('Final');
    expect(expandedPdf(savePdf(pdf))).not.toMatch(/Draft|Aside/);
  });

  test('gives the same bytes whatever the identifier, checksum and numbering of the input', async () => {
    const withChecksum = (sum) =>
      edited(textPdf('One', 'Two'), '/Size', `/DocChecksum /${sum} /ID [<${sum}> <${sum}>] /Size`);
    expect(await resave(withChecksum('AA'))).toEqual(await resave(withChecksum('BB')));
    const [plain, linear] = [[], ['--linearize']].map((flags) => rewritten(textPdf('One', 'Two'), ...flags));
    expect(await resave(plain)).toEqual(await resave(linear));
  });

  test('does not change its input', async () => {
    const input = Buffer.from(rewritten(textPdf('One'), '--encrypt', '', 'owner', '256', '--'));
    const copy = Buffer.from(input);
    await resave(input);
    expect(input).toEqual(copy);
  });
});

describeWith(PDF_READERS, 'an encrypted file', () => {
  const title = 'Unbalanced ) and \\ too';
  const plain = buildPdf({ pages: [textAt(72, 700, 'Locked away')], info: { Title: literal(title) } });
  const encrypted = (user, ...kind) =>
    rewritten(
      plain,
      '--allow-weak-crypto',
      '--object-streams=generate',
      '--encrypt',
      user,
      'owner',
      ...kind,
      '--',
    );

  test.each([
    ['40-bit RC4', ['40']],
    ['128-bit RC4', ['128', '--use-aes=n']],
    ['RC4 in a crypt filter', ['128', '--use-aes=n', '--force-V4']],
    ['128-bit AES', ['128', '--use-aes=y']],
    ['AES with plain metadata', ['128', '--use-aes=y', '--cleartext-metadata']],
    ['256-bit AES, revision 5', ['256', '--force-R5']],
    ['256-bit AES', ['256']],
  ])('with %s opens with either password, or with none if it has none', async (_, kind) => {
    const locked = encrypted('pässword', ...kind);
    const open = encrypted('', ...kind);
    for (const [bytes, password] of [
      [locked, 'pässword'],
      [locked, 'owner'],
      [open, undefined],
      [open, 'for another file'],
    ]) {
      const saved = await resave(bytes, { password });
      expect(pdfText(saved)).toBe('Locked away');
      expect(pdfDictionaries(saved)).toContainEqual({ '/Title': `u:${title}` });
    }
    await expect(openPdf(locked)).rejects.toMatchObject({ code: 'password-needed' });
    await expect(openPdf(locked, { password: 'wrong' })).rejects.toMatchObject({ code: 'wrong-password' });
  });

  test('has its strings decrypted outside object streams too', async () => {
    const saved = await resave(rewritten(plain, '--encrypt', '', 'owner', '256', '--'));
    expect(pdfDictionaries(saved)).toContainEqual({ '/Title': `u:${title}` });
  });

  test('is refused if it needs a certificate', async () => {
    await expect(openPdf(edited(encrypted('', '256'), '/Standard', '/PubSec  '))).rejects.toMatchObject({
      code: 'unsupported-encryption',
    });
  });

  test('gets a warning that the output is not encrypted', async () => {
    const report = emptyReport();
    dropProtection(await openPdf(plain), report);
    expect(report.warnings).toEqual([]);
    dropProtection(await openPdf(encrypted('', '256')), report);
    expect(report.warnings).toMatchObject([{ code: 'encryption-removed' }]);
  });
});

describeWith(PDF_READERS, 'a signed file', () => {
  test('loses its signature and certificates, with a warning', async () => {
    const field = indirect({
      FT: '/Sig',
      T: '(Approval)',
      V: indirect({ Type: '/Sig', Name: '(Signer)', Contents: '<00>' }),
    });
    const catalog = { AcroForm: { Fields: [field], SigFlags: 3 }, DSS: { Certs: ['(Certificate)'] } };
    const [pdf, report] = [await openPdf(buildPdf({ pages: [''], catalog })), emptyReport()];
    dropProtection(pdf, report);
    expect(report.warnings).toMatchObject([{ code: 'signature-lost' }]);
    expect(expandedPdf(savePdf(pdf))).toContain('(Approval)');
    expect(expandedPdf(savePdf(pdf))).not.toMatch(/Signer|Certificate/);
  });

  test.each(['its own field', 'a kid of its field'])(
    'keeps the look of a signature that is %s as a stamp',
    async (kind) => {
      const AP = { N: form('1 0 0 rg 0 0 9 9 re f', { BBox: [0, 0, 9, 9] }) };
      const widget = indirect({ Subtype: '/Widget', Rect: [50, 50, 150, 90], F: 4, AP });
      const field = kind === 'its own field' ? widget : (widget.value.Parent = indirect({ Kids: [widget] }));
      Object.assign(field.value, { FT: '/Sig', T: '(Approval)', V: { Contents: '<00>' } });
      const Fields = [field, indirect({ FT: '/Sig', T: '(Witness)' })];
      const input = buildPdf({ pages: [{ Annots: [widget] }], catalog: { AcroForm: { Fields } } });
      const pdf = await openPdf(input);
      dropProtection(pdf, emptyReport());
      const output = savePdf(pdf);
      expect(expandedPdf(output)).toMatch(/\/Stamp[^]*Witness|Witness[^]*\/Stamp/);
      expect(expandedPdf(output)).not.toMatch(/Widget|Approval/);
      expect(renderPage(output).at(100, 722)).toEqual([255, 0, 0]);
    },
  );
});
