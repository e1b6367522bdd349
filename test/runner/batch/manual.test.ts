// Runs the scripts of docs/batches.md as they are printed there.
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { CLI, startProgram, workspace } from '../../support/command.ts';
import { docx, p } from '../../support/docx.ts';
import { describeWith } from '../../support/programs.ts';
import { pdfText } from '../../support/read-pdf.ts';
import { startRedis } from '../../support/redis.ts';

const sections = readFileSync('docs/batches.md', 'utf8').split('\n## ');
const scriptsUnder = (heading) =>
  [...sections.find((section) => section.startsWith(heading)).matchAll(/```sh\n(.*?)```/gs)].map(
    ([, script]) => script,
  );

/** A workspace where cleancopy is installed as npm would, with a way to start shell scripts in it. */
function project(files) {
  const space = workspace(files);
  const bin = space.path('node_modules/.bin');
  mkdirSync(bin, { recursive: true });
  symlinkSync(CLI, path.join(bin, 'cleancopy'));
  const base = {
    PATH: bin + path.delimiter + process.env.PATH,
    CLEANCOPY_CACHE: space.cache,
    npm_config_offline: 'true',
  };
  const shell = (script, env) =>
    startProgram('sh', ['-c', script], { cwd: space.folder, env: { ...base, ...env } });
  return { ...space, shell };
}

const release = { 'release.yaml': 'version: 1\nredact: { text: Ada }', 'inbox/a.docx': docx(p('From Ada')) };

test('the check in CI', async () => {
  const [script] = scriptsUnder('A check in CI');
  const statusWith = async (body) =>
    (await project({ 'documents/a.docx': docx(body) }).shell(script).ended).status;
  expect(await statusWith(p('Fine'))).toBe(0);
  expect(await statusWith(p('Fine #START# private #END#'))).toBe(1);
  expect(await statusWith(p('{unfilled}'))).toBe(2);
});

describeWith(['poppler'], 'the nightly script', () => {
  test('releases what it can, and tells of the rest', async () => {
    const space = project({ ...release, 'inbox/bad.docx': '' });
    const { status, stderr } = await space.shell(scriptsUnder('A nightly script')[0]).ended;
    expect([status, stderr]).toEqual([2, expect.stringContaining('See report.json')]);
    expect(JSON.parse(readFileSync(space.path('report.json'))).summary).toMatchObject({ done: 1, failed: 1 });
    expect(pdfText(space.read('released/a.pdf'))).toBe('From');
  });
});

describeWith(['poppler', 'redis'], 'the queue set-up', () => {
  test('releases a folder', async () => {
    const space = project(release);
    const env = { REDIS_URL: (await startRedis()).url, STORAGE: space.folder };
    const [workerScript, senderScript] = scriptsUnder('Many machines');
    const worker = space.shell(`exec ${workerScript}`, env);
    expect((await space.shell(senderScript, env).ended).status).toBe(0);
    expect(pdfText(space.read('released/a.pdf'))).toBe('From');
    worker.child.kill('SIGTERM');
    expect((await worker.ended).status).toBe(0);
  });
});
