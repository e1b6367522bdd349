// What users get from `npm pack`, outside the checkout.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { scratchFolder } from './support/scratch.ts';

const npm = (...args) =>
  execFileSync(process.execPath, [process.env.npm_execpath, ...args], { encoding: 'utf8' });
const files = JSON.parse(npm('pack', '--dry-run', '--json', '--ignore-scripts'))[0].files.map(
  (file) => file.path,
);

test('holds only what users need, with the licences of what it bundles', () => {
  const others = files.filter((file) => !/^(dist|docs|src\/runner\/export\/hosts)\//.test(file));
  expect(others.sort()).toEqual(['LICENSE', 'README.md', 'package.json']);
  for (const folder of ['dist', 'dist/browser', 'dist/taskpane']) {
    expect(readFileSync(`${folder}/THIRD-PARTY-LICENSES.txt`, 'utf8')).toMatch(
      /^@cantoo\/pdf-lib .*\n\nMIT License/m,
    );
    expect(readFileSync(`${folder}/THIRD-PARTY-LICENSES.txt`, 'utf8')).not.toMatch(/^\S+ \S+ \(A?GPL/m);
  }
});

test('its types need no other package, and catch a mistake', () => {
  const project = scratchFolder({
    'package.json': '{ "type": "module" }',
    'use.ts': `import { cleanDocx } from 'cleancopy';
      import { run } from 'cleancopy/node';
      const { bytes } = await cleanDocx(new Uint8Array(), { maxBlank: 1 });
      await run(bytes, { redact: { presets: ['no-such-preset'] } });`,
  });
  for (const file of ['package.json', 'dist/types']) {
    cpSync(file, path.join(project, 'node_modules/cleancopy', file), { recursive: true });
  }
  const tsc = path.resolve('node_modules/typescript/bin/tsc');
  const flags = ['--strict', '--noEmit', '--module', 'nodenext', '--target', 'es2022'];
  const { stdout } = spawnSync(process.execPath, [tsc, ...flags, 'use.ts'], {
    cwd: project,
    encoding: 'utf8',
  });
  expect(stdout.match(/^\S+\(\d+/gm)).toEqual(['use.ts(4']);
});
