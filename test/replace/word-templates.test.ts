// The right result is what the converter makes of the same Word file with the values typed in.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { exportPdf, replaceInPdf } from '../../src/runner/index.ts';
import { workspace } from '../support/command.ts';
import { docx, p, run, table } from '../support/docx.ts';
import { describeWith } from '../support/programs.ts';
import { PDF_READERS, pdfText, pdfWords, renderPage } from '../support/read-pdf.ts';

const font = (name, more = '') => `<w:rFonts w:ascii="${name}" w:hAnsi="${name}"/>${more}<w:sz w:val="28"/>`;
const line = (alignment, text, look = font('Arial')) =>
  p(`<w:pPr><w:jc w:val="${alignment}"/></w:pPr>`, run(text, look));

const letter = (name) =>
  docx(
    line('left', `Dear ${name}, welcome`) +
      line(
        'center',
        `Presented to ${name} today`,
        font('Times New Roman', '<w:b/><w:i/><w:color w:val="C00000"/>'),
      ) +
      line('right', `Signed ${name}`, font('Courier New')) +
      p() +
      table(
        [line('left', `${name} a`), line('left', 'fixed')],
        [line('left', 'another row'), line('left', 'fixed too')],
      ) +
      line('left', 'The last line'),
  );

/** How many blocks of 8 points differ in darkness. Glyphs a fraction of a point apart do not; a missing one does. */
function differingBlocks(one, other) {
  const darkness = ({ at }, left, top) => {
    let sum = 0;
    for (let step = 0; step < 64; step++) sum += at(left + (step % 8), top + Math.floor(step / 8))[1];
    return sum / 64;
  };
  let count = 0;
  for (let top = 0; top < one.height / 3; top += 8) {
    for (let left = 0; left + 8 <= one.width; left += 8) {
      if (Math.abs(darkness(one, left, top) - darkness(other, left, top)) > 25) count++;
    }
  }
  return count;
}

describeWith([...PDF_READERS, 'libreoffice'], 'templates exported from Word files', () => {
  let template;
  beforeAll(async () => {
    template = (await exportPdf(letter('[NAME]'))).bytes;
  });

  test.each([
    ['Zoë Δήμου-Щука', 3],
    ['ME', 0],
  ])('%s gets the place and look that typing it would', async (NAME, fallbacks) => {
    const { bytes, report } = await replaceInPdf(template, { values: { NAME } });
    const typed = (await exportPdf(letter(NAME))).bytes;
    expect(report.warnings.map(({ code }) => code)).toEqual(Array(fallbacks).fill('fallback-font'));
    const [words, expected] = [bytes, typed].map((file) =>
      pdfWords(file).sort((one, other) => one.text.localeCompare(other.text) || one.box[3] - other.box[3]),
    );
    expect(words.map(({ text }) => text)).toEqual(expected.map(({ text }) => text));
    words.forEach(({ box }, index) => expect(Math.abs(box[0] - expected[index].box[0])).toBeLessThan(1.5));
    const [actual, wanted, unfilled] = [bytes, typed, template].map((file) => renderPage(file));
    expect(differingBlocks(wanted, actual)).toBe(0);
    expect(differingBlocks(wanted, unfilled)).toBeGreaterThan(20);
  });

  test('the command fills the example certificate, once for each row', async () => {
    const example = path.resolve('examples/certificate');
    const space = workspace({ 'rows.csv': 'NAME,GRADE\nAda Lovelace,merit\nAlan Turing,pass\n' });
    const recipe = path.join(example, 'recipe.yaml');
    const { status } = await space.json([
      'replace',
      path.join(example, 'template.pdf'),
      '--recipe',
      recipe,
      '--each',
      'rows.csv',
      '-o',
      'out/{NAME}.pdf',
    ]);
    expect(status).toBe(0);
    expect(pdfText(readFileSync(path.join(space.folder, 'out/Alan Turing.pdf')))).toMatch(
      /Alan Turing has completed .* grade of pass\. Her measured/,
    );
  });
});
