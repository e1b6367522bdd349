// Runs the built library in a process of its own, and ends that process in each way that a user might.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { docx, p } from '../../support/docx.ts';
import { scratchFile, scratchFolder } from '../../support/scratch.ts';
import { descendantsOf, describeConverters, stillRunning, until } from './support.ts';

const LIBRARY = pathToFileURL(path.resolve('dist/node.js'));

function startExport(converter, body) {
  const input = scratchFile('a.docx', docx(body));
  const script = scratchFile(
    'export.mjs',
    `import { readFileSync } from 'node:fs';
     import { exportPdf } from ${JSON.stringify(LIBRARY)};
     process.on('SIGTERM', () => process.exit(143));
     await exportPdf(readFileSync(${JSON.stringify(input)}), { converter: '${converter}' });`,
  );
  const temporary = path.join(scratchFolder({ 'té mp/.keep': '' }), 'té mp');
  const child = spawn(process.execPath, [script], {
    env: { ...process.env, TMPDIR: temporary },
    stdio: 'inherit',
    detached: true,
  });
  const files = () => readdirSync(temporary).filter((name) => name !== '.keep');
  const isConverting = () => files().some((name) => existsSync(path.join(temporary, name, 'document.docx')));
  return { child, files, isConverting, exited: once(child, 'exit') };
}

/** LibreOffice's socket is in /tmp whatever TMPDIR says. Linux shows which one belongs to a process. */
function socketsOf(pids) {
  if (process.platform !== 'linux') return [];
  const held = pids.flatMap((pid) => {
    try {
      return readdirSync(`/proc/${pid}/fd`).map((fd) => readlinkSync(`/proc/${pid}/fd/${fd}`));
    } catch {
      return [];
    }
  });
  const sockets = readFileSync('/proc/net/unix', 'utf8').matchAll(/(\d+) (\S*OSL_PIPE\S*)/g);
  return [...sockets].filter(([, inode]) => held.includes(`socket:[${inode}]`)).map(([, , file]) => file);
}

describeConverters('nothing is left', (converter) => {
  test('after a finished export', async () => {
    const { child, files, exited } = startExport(converter, p('Hello'));
    const seen = new Set();
    await until(() => {
      for (const pid of descendantsOf(child.pid)) seen.add(pid);
      return child.exitCode !== null;
    });
    expect(await exited).toEqual([0, null]);
    expect(seen.size).toBeGreaterThan(0);
    expect([...stillRunning([...seen]), ...files()]).toEqual([]);
  });

  test.each(['SIGINT', 'SIGTERM', 'SIGKILL'])('after %s to the whole group', async (signal) => {
    const { child, files, isConverting, exited } = startExport(converter, p('Long enough').repeat(50_000));
    await until(converter === 'embedded' ? () => descendantsOf(child.pid).length > 0 : isConverting);
    const pids = descendantsOf(child.pid);
    const sockets = socketsOf(pids);
    process.kill(-child.pid, signal);
    await exited;
    // A parent that gets to exit waits for the files to go. Otherwise they go just after it.
    if (signal === 'SIGTERM') expect(files()).toEqual([]);
    await until(() => stillRunning(pids).length === 0);
    expect([...files(), ...sockets.filter(existsSync)]).toEqual([]);
  });
});
