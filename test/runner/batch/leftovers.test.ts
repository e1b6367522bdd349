// What a run that was killed whole, or that met a full disk, leaves to be found.
import { randomBytes } from 'node:crypto';
import { existsSync, lutimesSync, mkdirSync, readdirSync, symlinkSync, utimesSync } from 'node:fs';
import path from 'node:path';
import { CLI, startProgram, until, workspace } from '../../support/command.ts';
import { docx, p } from '../../support/docx.ts';
import { describeOnPosix } from '../../support/programs.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { fakeOffice } from '../export/support.ts';

const letter = docx(p('Dear {name}'));

describeOnPosix('the temporary folder', () => {
  test('of a run that was killed with its host goes at the next run, and not before', async () => {
    const office = fakeOffice({ convert: ['hang'] });
    const space = workspace({ 'a.docx': letter });
    const env = { TMPDIR: scratchFolder(), CLEANCOPY_LIBREOFFICE: office.program };
    const doomed = space.start('export a.docx --converter libreoffice', { env });
    await until(() => office.steps().includes('convert'));
    const [{ host, folder }] = office.calls();
    const copy = path.join(folder, 'document.docx');
    await space.run('clean a.docx', { env });
    expect(existsSync(copy)).toBe(true);

    process.kill(host, 'SIGSTOP');
    doomed.child.kill('SIGKILL');
    await doomed.ended;
    process.kill(host, 'SIGKILL');
    expect(existsSync(copy)).toBe(true);
    await space.run('clean a.docx', { env });
    expect(readdirSync(env.TMPDIR)).toEqual([]);
    await until(() => office.leftovers().length === 0);
  });

  test('of another container goes once it is stale, and no link is followed', async () => {
    const temporary = scratchFolder({ 'mine/kept.txt': '' });
    const [fresh, stale, link] = [1, 2, 3].map((pid) => `cleancopy-other-${pid}-0123456789abcdef`);
    for (const name of [fresh, stale]) mkdirSync(path.join(temporary, name));
    symlinkSync('mine', path.join(temporary, link));
    utimesSync(path.join(temporary, stale), 0, 0);
    lutimesSync(path.join(temporary, link), 0, 0);
    await workspace({ 'a.docx': letter }).run('clean a.docx', { env: { TMPDIR: temporary } });
    expect(readdirSync(temporary)).toEqual([fresh, link, 'mine']);
    expect(readdirSync(path.join(temporary, 'mine'))).toEqual(['kept.txt']);
  });
});

describeOnPosix('standard output on a full disk', () => {
  test.each([
    ['a report', 0, 'clean a.docx --check --json'],
    ['lines for people', 0, 'clean a.docx --check'],
    ['a document that is stored in part', 1, 'clean a.docx -o -'],
    ['a schema that is stored in part', 1, 'init --schema'],
  ])('fails the command: %s', async (_, blocks, line) => {
    const script = `ulimit -f ${blocks}; exec "$0" "$1" ${line} > out`;
    const cwd = scratchFolder({ 'a.docx': docx(p(randomBytes(2000).toString('hex'))) });
    const { status, stderr } = await startProgram('sh', ['-c', script, process.execPath, CLI], { cwd }).ended;
    expect([status, stderr.match(/Cannot write to standard output/g)?.length]).toEqual([2, 1]);
  });
});

describeOnPosix('an export', () => {
  test('is not parsed on the main thread, which must stay free to renew the locks of a queue', async () => {
    const space = workspace({ 'a.docx': letter });
    const noUnzipping = `import zlib from "node:zlib"; import { syncBuiltinESMExports } from "node:module";
      import { isMainThread } from "node:worker_threads";
      if (isMainThread) zlib.inflateRawSync = () => process.exit(9);
      syncBuiltinESMExports();`;
    const options = {
      nodeFlags: ['--import', `data:text/javascript,${encodeURIComponent(noUnzipping)}`],
      env: { CLEANCOPY_LIBREOFFICE: fakeOffice().program },
    };
    // One small file is quicker without a thread, which shows that the stand-in can tell.
    expect((await space.run('export a.docx', options)).status).toBe(9);
    expect((await space.run('export . -o out', options)).status).toBe(0);
  });
});
