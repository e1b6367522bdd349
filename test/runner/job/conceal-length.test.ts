import fc from 'fast-check';
import { createExporter } from '../../../src/runner/export/export-pdf.ts';
import { processDocument, stagesOf } from '../../../src/runner/job/pipeline.ts';
import { run as runJob } from '../../../src/runner/job/run.ts';
import { runStep } from '../../../src/runner/job/steps.ts';
import { workspace } from '../../support/command.ts';
import { docx, field, link, p, run, table, wordPart } from '../../support/docx.ts';
import { textPdf } from '../../support/pdf.ts';
import { paragraphTexts } from '../../support/read-docx.ts';
import { coreProperties, footnoteReference, footnotes } from '../../support/word-pieces.ts';
import { describeConverters, pdfText, warningCodes } from '../export/support.ts';

const BAR = '█████';
const MINUTES = 60_000;
const FORMATS = [
  '',
  '<w:b/>',
  '<w:i/><w:sz w:val="48"/>',
  '<w:rFonts w:ascii="Courier New" w:hAnsi="Courier New"/>',
];

/** A secret as its runs. Its first letter keeps it from matching any other text. */
const secrets = fc
  .array(fc.tuple(fc.stringMatching(/^[A-Za-zéЖ]{1,12}( [a-z]{1,12}){0,3}$/), fc.constantFrom(...FORMATS)), {
    minLength: 1,
    maxLength: 6,
  })
  .map(([[first, format], ...rest]) => [[`Q${first}q`, format], ...rest]);

const textOf = (secret) => secret.map(([text]) => text).join('');

function contract(secret) {
  const runs = secret.map(([text, format]) => run(text, format)).join('<w:proofErr w:type="spellStart"/>');
  const body =
    p('<w:pPr><w:outlineLvl w:val="0"/></w:pPr>', 'About ', runs) +
    p('<w:pPr><w:jc w:val="both"/></w:pPr>', 'Paid to ', runs, ', and so on'.repeat(20), footnoteReference) +
    table([p(runs), p(`<w:hyperlink r:id="home">${run('Home')}</w:hyperlink>`)]) +
    p('Signed');
  return docx(body, {
    related: [
      wordPart('header', p('For ', runs)),
      footnotes(`See ${textOf(secret)}.`),
      link('home', `https://example.com/${encodeURIComponent(textOf(secret))}`),
    ],
    rootRelated: [coreProperties(`<dc:title>${textOf(secret)}</dc:title>`)],
    section: '<w:headerReference w:type="default" r:id="header"/>',
  });
}

describeConverters('conceal-length', (converter) => {
  // `run` starts a converter each time. Its steps are the same with one that stays.
  const exporter = createExporter({ converter });
  afterAll(() => exporter.close());
  function publish(file, redact) {
    const task = { settings: { redact: { concealLength: true, ...redact } } };
    return processDocument(stagesOf('run', 'word', task), file, task, {
      step: (name, bytes) => runStep(name, bytes, task, {}),
      exportPdf: (bytes) => exporter.exportPdf(bytes),
    });
  }
  const pdfOf = async (secret, concealLength = true) =>
    Buffer.from((await publish(contract(secret), { text: [textOf(secret)], concealLength })).bytes);

  test.each([undefined, '[gone]'])(
    'an expression that matches the placeholder takes nothing more (label %s)',
    async (label) => {
      const file = docx(p('Name: Ada Lovelace') + p('Other line') + p('Name: Bo') + p('End.'));
      const { bytes, report } = await publish(file, { regex: ['(?<=Name: ).*'], label });
      const gone = label ?? BAR;
      expect(pdfText(bytes).replace(/\s+/g, ' ').trim()).toBe(`Name: ${gone} Other line Name: ${gone} End.`);
      expect(warningCodes(report)).toEqual([]);
    },
    5 * MINUTES,
  );

  test(
    'documents that differ only in the redacted text give the same bytes',
    async () => {
      const options = { export: { converter }, redact: { text: ['Qq'], concealLength: true } };
      const expected = Buffer.from((await runJob(contract([['Qq', '']]), options)).bytes);
      expect(pdfText(expected)).toContain(`Paid to ${BAR}, and so on`);
      await fc.assert(
        fc.asyncProperty(secrets, async (secret) => (await pdfOf(secret)).equals(expected)),
        { seed: 1843, numRuns: 8, endOnFailure: true },
      );
    },
    5 * MINUTES,
  );

  test(
    'without it they do not',
    async () => {
      expect((await pdfOf([['Qq', '']], false)).equals(await pdfOf([['Qqqqqq', '']], false))).toBe(false);
    },
    3 * MINUTES,
  );

  test(
    'a passage of any size gives the same bytes',
    async () => {
      const pdfWith = async (inside) =>
        Buffer.from(
          (await publish(docx(p('Before [[') + inside + p(']] after')), { between: [['[[', ']]']] })).bytes,
        );
      const long = p('Secret').repeat(80) + table([p('Secret')]);
      expect((await pdfWith(long)).equals(await pdfWith(''))).toBe(true);
    },
    3 * MINUTES,
  );

  test(
    'text that only layout brings up is still removed, with a warning',
    async () => {
      const {
        bytes,
        report,
        docx: saved,
      } = await publish(docx(p('Ada, page ', field('PAGE', 'x'))), { text: ['Ada', '1'] });
      expect(pdfText(bytes)).toBe(`${BAR}, page`);
      expect(warningCodes(report)).toContain('length-not-concealed');
      expect(paragraphTexts(saved)).toEqual([`${BAR}, page x`]);
    },
    3 * MINUTES,
  );
});

describe('the command', () => {
  test(
    'redacts and verifies a Word file, and never repeats the text',
    async () => {
      const space = workspace({ 'a.docx': docx(p('To Ada ', 'Lovelace')) });
      const before = await space.json('verify a.docx --text Lovelace');
      const redaction = await space.json('redact a.docx --text Lovelace --label gone');
      expect([before.status, redaction.status]).toEqual([1, 0]);
      expect(before.stdout + redaction.stdout + redaction.stderr).not.toContain('Lovelace');
      expect(paragraphTexts(space.read('a.redacted.docx'))).toEqual(['To Ada gone']);
      expect((await space.run('verify a.redacted.docx --text Lovelace')).status).toBe(0);
    },
    MINUTES,
  );

  test(
    'refuses macros with status 3, unless told what to do with them',
    async () => {
      const macros = {
        id: 'm',
        type: 'vbaProject',
        target: 'vbaProject.bin',
        contentType: 'application/vnd.ms-office.vbaProject',
        data: Uint8Array.of(1),
      };
      const space = workspace({ 'a.docx': docx(p('Ada'), { related: [macros] }) });
      expect(await space.run('redact a.docx --text Ada')).toMatchObject({
        status: 3,
        stderr: expect.stringContaining('word/vbaProject.bin'),
      });
      expect((await space.run('redact a.docx --text Ada --embedded drop')).status).toBe(0);
    },
    MINUTES,
  );
});

test.each([
  ['needs-word-file', textPdf(['Ada']), {}],
  ['bad-option', docx(p('Ada')), { pages: '1' }],
])('what cannot be concealed is an error: %s', async (code, file, more) => {
  await expect(
    runJob(file, { redact: { text: ['Ada'], concealLength: true, ...more } }),
  ).rejects.toMatchObject({ code });
});
