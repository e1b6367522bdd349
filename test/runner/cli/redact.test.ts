import { execFileSync } from 'node:child_process';
import { filesIn, until, workspace } from '../../support/command.ts';
import { docx, p } from '../../support/docx.ts';
import { textPdf } from '../../support/pdf.ts';
import { describeWith, testOnPosix } from '../../support/programs.ts';
import { paragraphTexts } from '../../support/read-docx.ts';
import { pdfText } from '../../support/read-pdf.ts';
import { scratchFolder } from '../../support/scratch.ts';

const report = textPdf(['Paid to Ada Lovelace', 'by Charles Babbage'], ['Write to ada@example.com']);
const contract = docx(p('For {client}, from Ada Lovelace') + p('{Lovelace} and {other}'));

describeWith(['poppler', 'qpdf'], 'the PDF commands', () => {
  test('search lists matches, and answers no with status 1', async () => {
    const space = workspace({ 'a.pdf': report, 'b.pdf': textPdf(['Nothing']) });
    const { status, files } = await space.json('search a.pdf --text lovelace --preset email');
    expect(status).toBe(0);
    expect(files[0].matches).toMatchObject([
      { page: 1, text: 'Lovelace', quads: [{ page: 1, points: { length: 8 } }] },
      { page: 2, text: 'ada@example.com' },
    ]);
    expect(await space.run('search b.pdf --text lovelace --strict')).toMatchObject({ status: 1, stdout: '' });
    expect(await space.run('search . --text lovelace')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^a\.pdf, page 1: .*Lovelace.*\n$/),
    });
  });

  test("a flag's selectors add to the recipe's, and verify tells before from after", async () => {
    const space = workspace({
      'a.pdf': report,
      'r.yaml': 'version: 1\nredact: { terms: names.txt, text: Unheard }',
      'names.txt': 'Lovelace\r\n',
    });
    const { status, stdout, stderr } = await space.json('redact a.pdf --recipe r.yaml --text Babbage');
    expect(status).toBe(0);
    expect(stdout + stderr).not.toMatch(/Lovelace|Babbage|Unheard/i);
    expect(pdfText(space.read('a.redacted.pdf'))).toBe('Paid to Ada by Charles Write to ada@example.com');
    expect(await space.json('verify a.pdf --terms names.txt')).toMatchObject({
      status: 1,
      files: [{ ok: false }],
    });
    expect((await space.run('verify a.redacted.pdf --terms names.txt --strict')).status).toBe(0);
  });

  test('search and verify take an area too', async () => {
    const space = workspace({
      'a.pdf': report,
      'r.yaml': "version: 1\nredact: { areas: '1:60,698,400,712', label: Gone }",
    });
    expect((await space.json('search a.pdf --recipe r.yaml')).files[0].matches).toMatchObject([
      { page: 1, text: 'Paid to Ada Lovelace', quads: { length: 1 } },
    ]);
    expect((await space.json('verify a.pdf --recipe r.yaml')).files[0].traces).toMatchObject([
      { code: 'text-in-area' },
    ]);
    await space.run('redact a.pdf --recipe r.yaml');
    expect((await space.run('verify a.redacted.pdf --recipe r.yaml')).status).toBe(0);
  });

  test('mark removes nothing, and apply carries its marks out', async () => {
    const space = workspace({ 'a.pdf': report });
    await space.run('mark a.pdf --text Lovelace');
    expect(pdfText(space.read('a.marked.pdf'))).toContain('Lovelace');
    await space.run('apply a.marked.pdf -o out.pdf');
    expect(pdfText(space.read('out.pdf'))).toContain('Paid to Ada by');
  });

  test('the password comes from the flag or the environment', async () => {
    const space = workspace({ 'a.pdf': report });
    execFileSync('qpdf', ['--encrypt', 'sesame', 'owner', '256', '--', 'a.pdf', 'locked.pdf'], {
      cwd: space.folder,
    });
    const line = 'search locked.pdf --text Lovelace';
    expect(await space.run(line)).toMatchObject({ status: 2, stderr: expect.stringContaining('password') });
    expect((await space.run(`${line} --password sesame`)).status).toBe(0);
    expect((await space.run(line, { env: { CLEANCOPY_PASSWORD: 'sesame' } })).status).toBe(0);
  });

  test('--timeout stops a runaway expression, and the batch goes on', async () => {
    const space = workspace({ 'in/a.pdf': textPdf([`${'a'.repeat(60)}!`]), 'in/b.pdf': report });
    const { status, files } = await space.json(
      'redact in -o out --regex (a+)+b|Lovelace --timeout 15 --jobs 1',
    );
    expect(files).toMatchObject([{ ok: false, error: { code: 'timeout' } }, { ok: true }]);
    expect(status).toBe(2);
    expect(space.list('out')).toEqual(['b.pdf']);
  });
});

describeWith(['poppler'], 'run', () => {
  test('cleans, exports and redacts, and its warnings keep the secret', async () => {
    const space = workspace({ 'a.docx': contract });
    const { status, stdout, stderr, files } = await space.json(
      'run a.docx --set client=Acme --text Lovelace --save-docx kept.docx',
    );
    expect(status).toBe(0);
    expect(pdfText(space.read('a.redacted.pdf'))).toMatch(/^For Acme, from Ada \{ ?\} and \{other\}$/);
    expect(paragraphTexts(space.read('kept.docx'))[0]).toBe('For Acme, from Ada Lovelace');
    expect(files[0].warnings.map(({ code }) => code)).toEqual(['unknown-token', 'unknown-token']);
    expect(stderr).toContain('"other"');
    expect(stdout + stderr).not.toContain('Lovelace');
  });

  test('an error quotes no part of a secret', async () => {
    const secret = 'Augusta Ada King, Countess of Lovelace and a great many other places besides';
    const space = workspace({ 'a.docx': docx(p(`#START# ${secret}`)) });
    const { status, stdout, stderr } = await space.json(['run', 'a.docx', '--text', secret]);
    expect(status).toBe(2);
    expect(stdout + stderr).not.toContain('Augusta');
  });

  test('with nothing selected, the output is not called redacted', async () => {
    const space = workspace({ 'a.docx': contract });
    expect((await space.run('run a.docx')).status).toBe(0);
    expect(space.list()).toEqual(['a.clean.pdf', 'a.docx']);
  });

  test('two inputs never share an output', async () => {
    const space = workspace({ 'in/a.docx': contract, 'in/a.pdf': report });
    const { status, files } = await space.json('run in -o out --text Lovelace');
    expect(files).toMatchObject([{ ok: true }, { error: { code: 'output-collision' } }]);
    expect(status).toBe(2);
    expect(pdfText(space.read('out/a.pdf'))).toContain('{client}');
  });

  testOnPosix('Ctrl-C leaves no process, temporary file or broken report', async () => {
    const inputs = Array.from({ length: 200 }, (_, index) => [`in/${index}.docx`, contract]);
    const space = workspace(Object.fromEntries(inputs));
    const temporary = scratchFolder();
    const processes = () => execFileSync('ps', ['-A', '-ww', '-o', 'args'], { encoding: 'utf8' });
    const { child, printed, ended } = space.start('export in -o out --json', { env: { TMPDIR: temporary } });
    await until(() => printed.stdout.includes('"ok"') || child.exitCode !== null);
    expect(processes()).toContain(temporary);

    child.kill('SIGINT');
    const { status, stdout } = await ended;
    expect(status).toBe(130);
    expect(processes()).not.toContain(temporary);
    expect(filesIn(temporary)).toEqual([]);
    const { files, error } = JSON.parse(stdout);
    expect(error.code).toBe('interrupted');
    expect(space.list('out').map((name) => `out/${name}`)).toEqual(files.map(({ output }) => output).sort());
  });
});
