import path from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { CleancopyError, run } from '../../../src/runner/index.ts';
import { runStep } from '../../../src/runner/job/steps.ts';
import { docx, p } from '../../support/docx.ts';
import { textPdf } from '../../support/pdf.ts';
import { describeWith } from '../../support/programs.ts';
import { paragraphTexts } from '../../support/read-docx.ts';
import { pdfText } from '../../support/read-pdf.ts';
import { scratchFolder } from '../../support/scratch.ts';

const letter = docx(p('For {client} in {city}, from Ada and Charles'));

describeWith(['poppler'], 'run in the library', () => {
  test('reads a recipe, and options win over it', async () => {
    const folder = scratchFolder({
      'r.yaml': 'version: 1\nclean: { values: { client: Old, city: Oslo } }\nredact: { terms: names.txt }',
      'names.txt': 'Ada',
    });
    const stages = new Set();
    const result = await run(letter, {
      recipe: path.join(folder, 'r.yaml'),
      clean: { values: { client: 'Acme' } },
      redact: { regex: [/Char\w+/] },
      onProgress: ({ stage }) => stages.add(stage),
    });
    expect(pdfText(result.bytes)).toBe('For Acme in Oslo, from and');
    expect(paragraphTexts(result.docx)).toEqual(['For Acme in Oslo, from Ada and Charles']);
    expect(stages).toContain('export');
  });

  test.each([{ concealLength: true }, { label: 'Gone', text: [] }, { except: ['Ada'] }])(
    'redaction that is set up as %j, with nothing selected, is an error',
    async (redact) => {
      await expect(run(letter, { redact })).rejects.toMatchObject({ code: 'no-selectors' });
    },
  );

  test('an expression that takes the rest of the document gets a warning', async () => {
    const codes = async (redact) =>
      (await run(textPdf(['Name: Ada', 'Other line']), { redact })).report.warnings.map(({ code }) => code);
    expect(await codes({ regex: ['(?<=Name: ).*'] })).toEqual(['open-ended-match']);
    expect(await codes({ regex: ['(?<=Name: ).*'], raw: true })).toEqual([]);
    expect(await codes({ regex: ['Ada.*Other'] })).toEqual([]);
  });

  test('redacting a PDF says that lengths are not concealed, if a recipe asks for that', async () => {
    const task = { settings: { redact: { text: ['Ada'], concealLength: true } } };
    const { report } = await runStep('redactPdf', textPdf('From Ada'), task, {});
    expect(report.warnings.map(({ code }) => code)).toEqual(['length-not-concealed']);
  });

  test('tracking is for the Word file: the PDF does not show what was removed', async () => {
    const draft = docx(p('For {client}#START# at a loss#END#'));
    const result = await run(draft, { clean: { track: true, values: { client: 'Acme' } } });
    expect(pdfText(result.bytes)).toBe('For Acme');
    expect(result.report.warnings).toEqual([]);
    expect(strFromU8(unzipSync(result.docx)['word/document.xml'])).toMatch(/<w:delText[^>]*>[^<]*at a loss/);
  }, 120_000);

  test('a PDF starts at redaction', async () => {
    const { bytes } = await run(textPdf(['To Ada']), {
      recipe: { version: 1, redact: { text: 'Ada' } },
    });
    expect(pdfText(bytes)).toBe('To');
  });

  test.each([
    [{ strict: true }, 'strict'],
    [{ signal: AbortSignal.abort() }, 'cancelled'],
    [{ text: ['Ada'] }, 'bad-option'],
    [{ redact: { txet: ['Ada'] } }, 'bad-option'],
    [{ redact: { terms: ['names.txt'] } }, 'bad-option'],
  ])('%j fails with %s', async (options, code) => {
    const error = await run(letter, options).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(CleancopyError);
    expect(error.code).toBe(code);
  });
});
