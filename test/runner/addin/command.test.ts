import { readFileSync } from 'node:fs';
import { get } from 'node:https';
import path from 'node:path';
import { until, workspace } from '../../support/command.ts';
import { scratchFolder } from '../../support/scratch.ts';

// Elsewhere the command asks the system to trust its certificate, which a test must not do.
const onLinux = process.platform === 'linux' ? test : test.skip;

onLinux('addin serves the pane with a certificate of its own making, until it is stopped', async () => {
  const home = scratchFolder();
  const { child, printed, ended } = workspace().start('addin --port 0', { env: { HOME: home } });
  const said = () => printed.stdout + printed.stderr;
  await until(() => said().includes('Upload My Add-in') || child.exitCode !== null);
  expect(said()).toMatch(/Windows.*Mac.*Web/s);

  const ca = readFileSync(path.join(home, '.office-addin-dev-certs', 'ca.crt'));
  const url = /https:\/\/localhost:\d+\//.exec(said())[0];
  const response = await new Promise((resolve, reject) =>
    get(url, { ca, family: 4 }, resolve).on('error', reject),
  );
  expect(Buffer.concat(await response.toArray()).toString()).toContain('appsforoffice.microsoft.com');
  child.kill('SIGINT');
  expect((await ended).stderr).not.toMatch(/\n\s+at /);
});
