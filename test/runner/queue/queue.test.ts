import { symlinkSync } from 'node:fs';
import path from 'node:path';
import { Redis } from 'ioredis';
import { fromMessage, toMessage } from '../../../src/runner/queue/message.ts';
import { filesIn, until, workspace } from '../../support/command.ts';
import { docx, p } from '../../support/docx.ts';
import { describeWith } from '../../support/programs.ts';
import { paragraphTexts } from '../../support/read-docx.ts';
import { freePort, startRedis } from '../../support/redis.ts';
import { scratchFolder } from '../../support/scratch.ts';

const letter = docx(p('Dear {name}'));

async function startWorker(space, url, root = '.') {
  const worker = space.start(`worker --queue ${url} --root ${root} --jobs 1`);
  await until(() => worker.printed.stdout.includes('Ready') || worker.child.exitCode !== null);
  expect(worker.child.exitCode).toBeNull();
  return worker;
}

async function ask(url, ...command) {
  const redis = new Redis(url);
  return redis.call(...command).finally(() => redis.disconnect());
}

/** Everything that a Redis holds in its hashes and streams, as text. */
async function contentsOf(url) {
  const redis = new Redis(url);
  const contents = [];
  for (const key of await redis.keys('*')) {
    const type = await redis.type(key);
    if (type === 'hash') contents.push(await redis.hgetall(key));
    if (type === 'stream') contents.push(await redis.xrange(key, '-', '+'));
  }
  redis.disconnect();
  return JSON.stringify(contents);
}

describeWith(['redis'], 'a queue', () => {
  test('with two workers, one killed mid-file, gives every output whole and keeps no job', async () => {
    const { url } = await startRedis();
    const small = Array.from({ length: 20 }, (_, index) => [`in/b${index}.docx`, letter]);
    const space = workspace({
      'in/a-long.docx': docx(p('Dear {name}').repeat(60_000)),
      ...Object.fromEntries(small),
      'in/c-bad.docx': 'not a document',
    });
    const doomed = await startWorker(space, url);
    const line = `clean in -o out --set name=Confidential --queue ${url}`;
    const batch = space.json(line);
    await until(() => doomed.printed.stdout.includes('a-long.docx: started'));
    doomed.child.kill('SIGKILL');
    await doomed.ended;
    expect(space.list('out')).toEqual([]);
    expect(await contentsOf(url)).toContain('Confidential');

    const survivor = await startWorker(space, url);
    expect(await batch).toMatchObject({ status: 2, summary: { done: 21, failed: 1 } });
    expect(space.list('out')).toEqual(space.list('in').slice(0, -1));
    for (const name of space.list('out')) {
      expect(new Set(paragraphTexts(space.read(`out/${name}`)))).toEqual(new Set(['Dear Confidential']));
    }
    expect(survivor.printed.stdout.match(/c-bad\.docx: started/g)).toHaveLength(1);
    expect(await contentsOf(url)).not.toContain('Confidential');
    expect((await space.json(`${line} --resume`)).summary).toMatchObject({ upToDate: 21, failed: 1 });

    survivor.child.kill('SIGTERM');
    expect((await survivor.ended).status).toBe(0);
  });

  test('tries again after a passing fault', async () => {
    const { url } = await startRedis();
    const space = workspace({ 'a.docx': letter });
    // The first write of this worker finds the disk full.
    const fullOnce = `import fs from "node:fs"; import { syncBuiltinESMExports as sync } from "node:module";
      const real = fs.renameSync;
      fs.renameSync = () => { fs.renameSync = real; sync(); throw Object.assign(new Error(), { code: "ENOSPC" }); };
      sync();`;
    const worker = space.start(`worker --queue ${url} --root .`, {
      nodeFlags: ['--import', `data:text/javascript,${encodeURIComponent(fullOnce)}`],
    });
    expect((await space.run(`clean a.docx --set name=Ada --queue ${url}`)).status).toBe(0);
    expect(worker.printed.stderr).toMatch(/disk is full.*tried again/);
    expect(space.list()).toEqual(['a.clean.docx', 'a.docx']);
  });

  test('keeps a worker inside its root, links included', async () => {
    const { url } = await startRedis();
    const space = workspace({ 'root/a.docx': letter, 'outside/b.docx': letter });
    symlinkSync('../outside', space.path('root/link'));
    await startWorker(space, url, 'root');
    for (const paths of [
      'outside/b.docx -o root/x.docx',
      'root/link/b.docx -o root/x.docx',
      'root/a.docx -o root/link/new/x.docx',
      'root/a.docx --include-dir outside',
    ]) {
      expect((await space.json(`clean ${paths} --queue ${url}`)).files[0].error.code).toBe('outside-root');
    }
    expect(filesIn(space.path('outside'))).toEqual(['b.docx']);
  });

  test('withdraws its jobs on Ctrl-C, and sends them again if Redis forgets them', async () => {
    const redis = await startRedis();
    const space = workspace({ 'a.docx': letter });
    const line = `clean a.docx --set name=Confidential --queue ${redis.url}`;
    const isQueued = async () => (await contentsOf(redis.url)).includes('Confidential');

    const interrupted = space.start(line);
    await until(() => interrupted.printed.stderr.includes('Waiting for a worker'));
    interrupted.child.kill('SIGINT');
    expect((await interrupted.ended).status).toBe(130);
    expect(await isQueued()).toBe(false);

    const batch = space.run(line);
    await until(isQueued);
    redis.child.kill('SIGKILL');
    await redis.ended;
    await startRedis({ port: redis.port });
    await startWorker(space, redis.url);
    expect((await batch).status).toBe(0);
  });

  describe('whose sender was killed', () => {
    /** Sends a job that fills in "Stale", and kills the sender while the job waits. */
    async function abandonJob() {
      const { url } = await startRedis();
      const space = workspace({ 'a.docx': letter });
      const sender = space.start(`clean a.docx -o out.docx --set name=Stale --queue ${url}`);
      await until(async () => (await ask(url, 'llen', 'bull:cleancopy:wait')) === 1);
      sender.child.kill('SIGKILL');
      await sender.ended;
      return { url, space };
    }

    test('leaves a later result alone, even while the lease lasts, and keeps no values', async () => {
      const { url, space } = await abandonJob();
      const [lease] = await ask(url, 'keys', 'bull:cleancopy:sender:*');
      expect(await ask(url, 'pttl', lease)).toBeGreaterThan(0);
      await ask(url, 'persist', lease);
      await space.run('clean a.docx -o out.docx --set name=Later');
      const worker = await startWorker(space, url);
      await until(() => worker.printed.stdout.includes('a.docx: started'));
      await ask(url, 'pexpire', lease, 1500);
      await until(() => worker.printed.stderr.includes('Nothing was written'));
      expect(paragraphTexts(space.read('out.docx'))).toEqual(['Dear Later']);
      expect(await contentsOf(url)).not.toContain('Stale');
    });

    test('starts no job once the lease is over', async () => {
      const { url, space } = await abandonJob();
      await ask(url, 'del', ...(await ask(url, 'keys', 'bull:cleancopy:sender:*')));
      const worker = space.start(`worker --queue ${url} --root .`);
      await until(() => worker.printed.stderr.includes('Nothing was written'));
      expect(space.list()).toEqual(['a.docx']);
    });
  });

  test('holds the settings once, warns of eviction, and sends an evicted job again', async () => {
    const { url } = await startRedis();
    await ask(url, 'config', 'set', 'maxmemory-policy', 'allkeys-lru');
    const space = workspace({ 'in/a.docx': letter, 'in/b.docx': letter });
    const batch = space.run(`clean in -o out --set name=Confidential --queue ${url}`);
    await until(async () => (await ask(url, 'llen', 'bull:cleancopy:wait')) === 2);
    expect((await contentsOf(url)).match(/Confidential/g)).toHaveLength(1);
    await ask(url, 'del', `bull:cleancopy:${await ask(url, 'lindex', 'bull:cleancopy:wait', 0)}`);
    // A sender that lives may overwrite what appeared meanwhile.
    await space.run('clean in -o out --set name=Other');
    space.start(`worker --queue ${url} --root .`);
    expect(await batch).toMatchObject({ status: 0, stderr: expect.stringContaining('policy to noeviction') });
    for (const name of ['a', 'b']) {
      expect(paragraphTexts(space.read(`out/${name}.docx`))).toEqual(['Dear Confidential']);
    }
  });

  test('needs its password, and never prints it', async () => {
    const { url, port } = await startRedis({ password: 'sesame' });
    const space = workspace({ 'a.docx': letter });
    const wrong = await space.run(`clean a.docx --queue redis://:guess@127.0.0.1:${port}`);
    expect(wrong).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('did not accept the password'),
    });
    expect(wrong.stderr).not.toContain('guess');

    const worker = await startWorker(space, `redis://:sesame@127.0.0.1:${port}`);
    const right = await space.run(`clean a.docx --queue ${url}`, {
      env: { CLEANCOPY_QUEUE_PASSWORD: 'sesame' },
    });
    expect(right.status).toBe(0);
    expect(worker.printed.stdout).not.toContain('sesame');
  });
});

test.each(['clean a.docx', 'worker --root .'])('%s says when Redis cannot be reached', async (command) => {
  const url = `redis://127.0.0.1:${await freePort()}`;
  const { status, stderr } = await workspace({ 'a.docx': letter }).run(`${command} --queue ${url}`);
  expect(stderr).toMatch(new RegExp(`^error: Cannot reach Redis at ${url} .*\\n$`));
  expect(status).toBe(2);
});

describe('a message', () => {
  const [here, there] = [scratchFolder(), scratchFolder()];
  const job = { action: 'export', input: path.join(here, 'in', 'a.docx'), settings: {}, timeout: 1 };

  test('finds its files where the storage is mounted elsewhere', () => {
    expect(fromMessage(toMessage(job, here), there).input).toBe(path.join(there, 'in', 'a.docx'));
  });

  test('is refused if it names a program, or comes from another version', () => {
    const naming = { ...job, settings: { export: { libreofficePath: 'soffice' } } };
    expect(() => fromMessage(toMessage(naming, here), there)).toThrow('did not make');
    expect(() => fromMessage({ ...toMessage(job, here), cleancopy: '0.0.0' }, there)).toThrow('same version');
  });
});
