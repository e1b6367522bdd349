import { drawObject, PDFDocument } from 'pdf-lib';
import { workspace } from '../../support/command.ts';
import { describeWith } from '../../support/programs.ts';
import { PDF_READERS } from '../../support/read-pdf.ts';
import { expectOnlyNameGone, NAME, scan } from './scanner.ts';

const REDACT = ['redact', 'in.pdf', '-o', 'out.pdf', '--text', NAME];
const WITHOUT_PROGRAMS = { env: { PATH: '' } };

describeWith([...PDF_READERS, 'tesseract'], 'the command', () => {
  test('redacts a scan with no Tesseract on the machine', async () => {
    const made = scan({ skew: -2, noise: 0.1 });
    const space = workspace({ 'in.pdf': made.bytes });
    expect(await space.run([...REDACT, '--quiet'], WITHOUT_PROGRAMS)).toMatchObject({
      status: 0,
      stderr: '',
    });
    expectOnlyNameGone(made, space.read('out.pdf'));
  });

  test('redacts a scan too large to be copied between threads', async () => {
    const made = scan();
    const document = await PDFDocument.load(made.bytes);
    const ballast = document.context.stream(new Uint8Array(17 * 1024 ** 2), {
      Subtype: 'Image',
      ColorSpace: 'DeviceGray',
      BitsPerComponent: 8,
      Width: 1024,
      Height: 17 * 1024,
    });
    const page = document.addPage();
    page.pushOperators(drawObject(page.node.newXObject('Ballast', document.context.register(ballast))));
    const space = workspace({ 'in.pdf': await document.save() });
    expect((await space.run([...REDACT, '--pages', '1'])).status).toBe(0);
    expect(space.read('out.pdf').length).toBeGreaterThan(17 * 1024 ** 2);
    expectOnlyNameGone(made, space.read('out.pdf'));
  });

  test('follows `ocr: false` in a recipe, and refuses a program that is no Tesseract', async () => {
    const space = workspace({ 'in.pdf': scan().bytes, 'recipe.yaml': 'version: 1\nredact: { ocr: false }' });
    const env = { CLEANCOPY_TESSERACT: 'in.pdf' };
    const [unread] = (await space.json([...REDACT, '--recipe', 'recipe.yaml'], { env })).files;
    expect(unread.warnings.map(({ code }) => code)).toContain('no-text');
    expect((await space.json(REDACT, { env })).files[0].error.code).toBe('no-ocr-engine');
  });

  test('doctor reports both engines, and how to add a language', async () => {
    const { recognition } = await workspace().json('doctor');
    const english = { languages: expect.arrayContaining(['eng']) };
    expect(recognition).toMatchObject({ installed: english, embedded: english, chosen: 'installed' });
    const { stdout } = await workspace().run('doctor', WITHOUT_PROGRAMS);
    expect(stdout).toMatch(
      /^Tesseract +not found[^]*uses the embedded Tesseract[^]*@tesseract\.js-data\/deu/m,
    );
  });
});
