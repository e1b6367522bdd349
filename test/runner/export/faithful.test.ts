// The PDF says what the document says, or the report says where it does not.
import { createExporter } from '../../../src/runner/export/export-pdf.ts';
import { processDocument, stagesOf, strictFailure } from '../../../src/runner/job/pipeline.ts';
import { runStep } from '../../../src/runner/job/steps.ts';
import {
  docx,
  field,
  fieldChar,
  fieldStart,
  imagePart,
  instruction,
  p,
  picture,
  run,
  table,
  wordPart,
} from '../../support/docx.ts';
import { block, contents, heading, locked, marked, NEW_PAGE, PARTS } from '../../support/fields.ts';
import { paragraphTexts } from '../../support/read-docx.ts';
import { expandedPdf, pdfProblems } from '../../support/read-pdf.ts';
import { commented, comments } from '../../support/word-pieces.ts';
import { describeConverters, pdfText, poppler, warningCodes } from './support.ts';

const pagesOf = (pdf) =>
  poppler('pdftotext', pdf, '-layout')
    .split('\f')
    .slice(0, -1)
    .map((page) =>
      page
        .replace(/\.{2,}|\s+/g, ' ')
        .replace(/ +/g, ' ')
        .trim(),
    );
const ending = (text, section) => p(`<w:pPr><w:sectPr>${section}</w:sectPr></w:pPr>`, text);
const inFont = (name) => p(run('Tide tables', `<w:rFonts w:ascii="${name}" w:hAnsi="${name}"/>`));
const chapter = (title, name) => heading(title, name, 1, NEW_PAGE);

describeConverters('a faithful export', (converter) => {
  const exporter = createExporter({ converter });
  afterAll(() => exporter.close());

  /** As the command does it, with the one converter. */
  async function perform(action, bytes, settings = {}) {
    let exports = 0;
    const outcome = await processDocument(
      stagesOf(action, 'word', { settings }),
      bytes,
      { settings },
      {
        step: (name, input, task) => runStep(name, input, task, {}),
        exportPdf(input, task) {
          exports++;
          return exporter.exportPdf(input, { ...task.settings.export, findsPages: task.findsPages });
        },
      },
    );
    return { ...outcome, exports };
  }

  test('fields print what Word would show', async () => {
    const condition =
      fieldChar('begin') + instruction('IF ') + field('REF Sum', '900') + instruction(' > 5 "large" "small"');
    const { bytes, report } = await perform(
      'export',
      docx(
        p(marked('Sum', '900')) +
          p(condition + fieldChar('separate'), 'large', fieldChar('end')) +
          p(field('REF Gone \\h', 'Schedule B')) +
          p(field('SEQ Figure', '7'), ' ', field('TITLE', 'Lease'), ' ', locked(field('DATE', '4 May'))) +
          p('<w:fldSimple w:instr="REF Sum"/>', ' on page ', field('PAGE', '9')),
      ),
    );
    expect(pdfText(bytes)).toBe('900 large Schedule B 7 Lease 4 May 900 on page 1');
    expect(report.warnings).toMatchObject([{ code: 'broken-reference', where: 'paragraph 3' }]);
  });

  test('only an odd-page section gets a blank page, and a comment in a header stops nothing', async () => {
    const { bytes } = await perform(
      'export',
      docx(
        ending('One', '<w:headerReference w:type="default" r:id="header"/>') +
          ending('Two', '<w:type w:val="oddPage"/>') +
          p('Three'),
        {
          section: '<w:pgNumType w:start="1"/>',
          related: [wordPart('header', p(commented(1, run('Head')))), comments('Too plain?')],
        },
      ),
    );
    expect(pagesOf(bytes)).toEqual(['Head One', '', 'Head Two', 'Head Three']);
    expect(pdfProblems(bytes)).toBe('');
  });

  test('a shared footer counts the pages of each section, and those of the PDF', async () => {
    const footer = p(
      ...['PAGE', 'SECTIONPAGES', 'SECTION', 'NUMPAGES'].flatMap((code) => [field(code, '9'), '/']),
    );
    const restart = '<w:pgNumType w:start="1"/>';
    const { bytes, report } = await perform(
      'export',
      docx(
        ending(
          'Cover',
          '<w:footerReference w:type="default" r:id="footer"/><w:pgNumType w:fmt="lowerRoman"/>',
        ) +
          p('Terms') +
          p(`<w:pPr>${NEW_PAGE}</w:pPr>`, 'Fees') +
          ending('due', restart) +
          p('Annex'),
        { section: restart, related: [wordPart('footer', footer)] },
      ),
    );
    expect(pagesOf(bytes)).toEqual([
      'Cover i/1/1/4/',
      'Terms 1/2/2/4/',
      'Fees due 2/2/2/4/',
      'Annex 1/1/3/4/',
    ]);
    expect(report.warnings).toEqual([]);
  });

  test('warns of text that is cut off, by its place alone', async () => {
    const wide = table(['Near', 'a', 'b', 'c', 'd', 'Beyond'].map((text) => p(text))).replace(
      '</w:tblPr>',
      '<w:tblLayout w:type="fixed"/></w:tblPr>',
    );
    const { bytes, report } = await perform('export', docx(wide + p(run('Unseen', '<w:vanish/>'), 'ﬁne')));
    expect(pdfText(bytes)).not.toContain('Beyond');
    expect(report.warnings.at(-1)).toMatchObject({ code: 'text-missing', where: 'paragraph 6' });
    expect(JSON.stringify(report)).not.toMatch(/Beyond|paragraph [1237]/);
  });

  test('names a font without a stand-in of its widths, as advice', async () => {
    const settings = { strict: true };
    const outcome = await perform(
      'export',
      docx(['Quay Grotesque', 'Calibri', 'Arial'].map(inFont).join('')),
      settings,
    );
    expect(outcome.report.warnings).toMatchObject([
      { code: 'font-substituted', message: expect.stringContaining('"Quay Grotesque"') },
    ]);
    expect(strictFailure(outcome, { settings })).toBeUndefined();
  });

  describe('a table of contents', () => {
    const TABLE = contents([
      ['Preface', '_Toc1', '1'],
      ['Margins', '_Toc2', '2'],
      ['Terms', '_Toc3', '3'],
    ]);
    const thesis = docx(
      TABLE +
        chapter('Preface', '_Toc1') +
        ending('Thanks', '<w:pgNumType w:fmt="lowerRoman"/>') +
        heading('Aims') +
        block(chapter('Margins', '_Toc2')) +
        chapter('Terms', '_Toc3') +
        p('See page ', field('PAGEREF _Toc1 \\h', '9')),
      { related: PARTS, section: '<w:pgNumType w:start="1"/>' },
    );

    test("has the PDF's headings and pages, in each section's numerals, and is then exported only once", async () => {
      const { bytes, report, docx: saved } = await perform('publish', thesis);
      expect(pagesOf(bytes)).toEqual([
        'Preface ii Aims 1 Terms 2',
        'Preface Thanks',
        'Aims',
        'Terms See page ii',
      ]);
      expect(report.warnings).toEqual([]);
      expect(await perform('publish', saved, { clean: { updateFields: true } })).toMatchObject({
        exports: 1,
      });
    });

    test('gets its pages whatever words are redacted', async () => {
      const { bytes } = await perform('run', thesis, { redact: { text: ['numbers', 'the'] } });
      expect(pagesOf(bytes)[0]).toBe('Preface ii Aims 1 Terms 2');
    });

    test('shows page numbers that stand beyond its right indent', async () => {
      const indented = TABLE.replaceAll(
        '</w:pPr>',
        '<w:ind w:left="720" w:right="720" w:hanging="720"/></w:pPr>',
      );
      const mode =
        '<w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"/>';
      const related = [...PARTS, wordPart('settings', `<w:compat>${mode}</w:compat>`)];
      const { bytes } = await perform('export', docx(indented, { related }));
      expect(pagesOf(bytes)).toEqual(['Preface 1 Margins 2 Terms 3']);
    });

    test('leaves whole a title that shares its first paragraph', async () => {
      const titled =
        p('Contents', fieldStart('TOC \\o')) +
        p('Preface ', run('2', '<w:webHidden/>')) +
        p(fieldChar('end'));
      const { bytes, report } = await perform('export', docx(p('Cover') + titled));
      expect([pdfText(bytes), report.warnings]).toEqual(['Cover Contents Preface 2', []]);
    });

    test('stays as it is if fields are not to be updated', async () => {
      const { bytes, report, exports } = await perform('publish', thesis, { clean: { updateFields: false } });
      expect([pagesOf(bytes)[0], exports]).toEqual(['Preface 1 Margins 2 Terms 3', 1]);
      expect(warningCodes(report)).toContain('stale-toc');
    });

    test('counts the pages that its own new entries take', async () => {
      const headings =
        chapter('Part 0') + Array.from({ length: 69 }, (_, index) => heading(`Clause ${index}`)).join('');
      const { bytes, report } = await perform('clean', docx(contents([]) + headings, { related: PARTS }), {
        clean: { updateFields: true },
      });
      expect([paragraphTexts(bytes)[0], report.warnings]).toEqual(['Part 0\t3', []]);
    });
  });

  describe('tags', () => {
    const report = (name) =>
      docx(
        contents([[`On ${name}`, '_Toc1', '7']]) +
          heading(`On ${name}`, '_Toc1') +
          p(`${name} was there.`) +
          p(picture('i').replace('name="Picture 1"', `$& descr="Portrait of ${name}"`)),
        { related: [...PARTS, imagePart('i')] },
      );
    const structureOf = (pdf) => poppler('pdfinfo', pdf, '-struct-text');

    test('give the language, headings and bookmarks, and outlive a redaction without its secret', async () => {
      const { bytes } = await perform('run', report('Ossory'), { redact: { text: ['Ossory'] } });
      expect(structureOf(bytes)).toMatch(/H1.*"On.*was there.*Figure/s);
      const expanded = expandedPdf(bytes);
      expect(expanded).toMatch(/\/Lang \(en-GB\)/);
      expect(expanded).toContain('/Outlines');
      expect(expanded.replace(/\0|00/g, '')).not.toMatch(/ossory|4f73736f7279/i);
    });

    test('do not tell how long a concealed name was', async () => {
      const concealed = async (name) => {
        const { bytes } = await perform('run', report(name), {
          redact: { text: [name], concealLength: true },
        });
        return [structureOf(bytes), poppler('pdftotext', bytes, '-bbox').replace(/<meta.*/g, '')];
      };
      const short = await concealed('Ossory');
      expect(short[0]).toContain('H1');
      expect(await concealed('Wilhelmina Featherstonehaugh')).toEqual(short);
    });

    test('can be left out', async () => {
      const { bytes } = await perform('export', report('Ossory'), { export: { tags: false } });
      expect(poppler('pdfinfo', bytes)).toMatch(/Tagged: +no/);
    });

    test('a PDF/A keeps its claim while its pages are numbered and it is redacted', async () => {
      const settings = {
        clean: { updateFields: true },
        export: { pdfA: true },
        redact: { text: ['Ossory'] },
      };
      const { bytes } = await perform('run', report('Ossory'), settings);
      expect(poppler('pdfinfo', bytes, '-meta')).toMatch(/pdfaid:part\W+2\b.*pdfaid:conformance\W+B\b/s);
    });
  });
});
