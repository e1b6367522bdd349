import { readFileSync } from 'node:fs';
import { createExporter } from '../../../src/runner/export/export-pdf.ts';
import { control, docx, field, link, p, run, table, wordPart } from '../../support/docx.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { hyperlink, LINK_STYLE } from './linked-document.ts';
import { describeConverters, pdfText, poppler, warningCodes } from './support.ts';

/** A Latin font renamed "Testscript", whose only character is U+10400, a letter that few machines have. */
function rareFont() {
  const original = readFileSync(
    'node_modules/pdfjs-dist/standard_fonts/LiberationSans-Regular.ttf',
    'latin1',
  );
  const wide = (text) => text.replace(/./g, '\0$&');
  const renamed = original
    .replaceAll('Liberation', 'Testscript')
    .replaceAll(wide('Liberation'), wide('Testscript'));
  const font = Buffer.from(renamed.padEnd(Math.ceil(renamed.length / 4) * 4, '\0'), 'latin1');
  const cmap = Buffer.alloc(40);
  [1, 0x3000a, 12, 0xc0000, 28, 0, 1, 0x10400, 0x10400, 36].forEach((word, index) =>
    cmap.writeUInt32BE(word, index * 4),
  );
  font.writeUInt32BE(font.length, font.indexOf('cmap') + 8);
  font.writeUInt32BE(cmap.length, font.indexOf('cmap') + 12);
  return Buffer.concat([font, cmap]);
}

process.env.XDG_DATA_HOME = scratchFolder({ 'fonts/rare.ttf': rareFont(), 'fonts/broken.ttf': 'not a font' });

const BY = 'w:id="1" w:author="Ada"';

describeConverters('exporting', (converter) => {
  const exporter = createExporter({ converter });
  const exported = (...args) => exporter.exportPdf(docx(...args));
  afterAll(() => exporter.close());

  test('gives the text of the body, tables, headers and content controls as page content', async () => {
    const controls = [
      '<w:text/>',
      '<w:dropDownList><w:listItem w:displayText="Chosen" w:value="c"/></w:dropDownList>',
    ];
    const { bytes, report } = await exported(
      p('Zoë’s contract') +
        table([p('Cell')]) +
        p(control(controls[0], run('Typed'))) +
        p(control(controls[1], run('Chosen'))) +
        p(run('Hidden', '<w:vanish/>')),
      {
        related: [wordPart('header', p('Heading'))],
        section: '<w:headerReference w:type="default" r:id="header"/>',
      },
    );
    expect(pdfText(bytes)).toBe('Heading Zoë’s contract Cell Typed Chosen');
    expect(poppler('pdfinfo', bytes)).toMatch(/Form: +none/);
    expect(report.warnings).toEqual([]);
  });

  test('warns of tracked changes, which show, and of comments, which do not', async () => {
    const { bytes, report } = await exported(
      p(
        'Kept ',
        `<w:del ${BY}><w:r><w:delText>Deleted</w:delText></w:r></w:del>`,
        '<w:r><w:commentReference w:id="1"/></w:r>',
      ),
      { related: [wordPart('comments', `<w:comment ${BY}>${p('Aside')}</w:comment>`)] },
    );
    expect(warningCodes(report)).toEqual(['tracked-changes', 'comments']);
    expect(pdfText(bytes)).toBe('Kept Deleted');
    expect(Buffer.from(bytes).includes('/Annot')).toBe(false);
  });

  test('shows an equation, or says that it could not', async () => {
    const { bytes, report } = await exported(p('<m:oMath><m:r><m:t>42</m:t></m:r></m:oMath>'));
    expect(warningCodes(report)).toEqual(pdfText(bytes) === '42' ? [] : ['equations-not-exported']);
  });

  test('never shows the name or the place of its own copy', async () => {
    const { bytes } = await exported(p(field('FILENAME \\p', 'Offer.docx'), hyperlink('a', ' Annex')), {
      related: [link('a', 'annex.docx'), LINK_STYLE],
    });
    expect(pdfText(bytes)).toBe('Offer.docx Annex');
    expect(poppler('pdfinfo', bytes, '-url')).toMatch(/ annex\.docx/);
    expect(Buffer.from(bytes).toString('latin1')).not.toMatch(/cleancopy-|\/tmp/);
  });

  test('gives the same bytes but for the date, id and checksum, whatever came before', async () => {
    const stable = ({ bytes }) =>
      Buffer.from(bytes)
        .toString('latin1')
        .replace(/\/CreationDate ?\(.*?\)|\/ID ?\[[^\]]*\]|\/DocChecksum \/\w+|<xmp:\w+Date>[^<]*/g, '');
    const body = p('Same ', run('every', '<w:b/>'), run(' time', '<w:i/>'));
    const fresh = createExporter({ converter });
    const first = await fresh.exportPdf(docx(body)).finally(() => fresh.close());
    await exported(p(run('Other', '<w:rFonts w:ascii="Courier New"/><w:i/>')));
    expect(stable(await exported(body))).toBe(stable(first));
  });

  test('uses a font of the machine for letters that it lacks', async () => {
    const { bytes, report } = await exported(p('\u{10400}'));
    expect(pdfText(bytes)).toBe('\u{10400}');
    expect(poppler('pdffonts', bytes)).toMatch(/Testscript|Deseret/);
    expect(report.warnings).toEqual([]);
  });

  test('warns of letters that no font has', async () => {
    const { report } = await exported(p('\u{18b00}'));
    expect(warningCodes(report)).toEqual(['missing-font']);
  });
});
