import { chmodSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { runAddin } from '../../../src/runner/addin/index.ts';
import { workspace } from '../../support/command.ts';
import { describeOnPosix } from '../../support/programs.ts';
import { scratchFolder } from '../../support/scratch.ts';

const ID = /<Id>(.*)<\/Id>/.exec(readFileSync('manifest.xml', 'utf8'))[1];
const OTHER_ID = '11111111-2222-3333-4444-555555555555';
const DEVELOPER = 'HKCU\\Software\\Microsoft\\Office\\16.0\\WEF\\Developer';
const CACHE = 'HKCU\\Software\\Microsoft\\Office\\16.0\\Common\\CustomUIValidationCache';
const WEF = 'Library/Containers/com.microsoft.Word/Data/Documents/wef';

/** Keeps its keys in a JSON file, and answers as reg.exe does. */
const REG = String.raw`#!${process.execPath}
const fs = require('node:fs');
const [verb, key, ...args] = process.argv.slice(2);
const after = (flag) => (args.includes(flag) ? args[args.indexOf(flag) + 1] : undefined);
const keys = JSON.parse(fs.readFileSync(process.env.REGISTRY, 'utf8'));
const name = after('/v');
if (verb !== 'query' && (keys.locked || !args.includes('/f'))) process.exit(1);
if (verb !== 'add' && (!keys[key] || (name && !(name in keys[key])))) process.exit(1);
if (verb === 'add') keys[key] = { ...keys[key], [name]: after('/t') + '    ' + after('/d') };
if (verb === 'delete') name ? delete keys[key][name] : delete keys[key];
if (verb === 'query') {
  const lines = Object.entries(keys[key]).map((entry) => '    ' + entry.join('    '));
  console.log(['', key, ...lines, ''].join('\r\n'));
}
fs.writeFileSync(process.env.REGISTRY, JSON.stringify(keys));
`;

async function addin(computer, options) {
  let said = '';
  await runAddin({ signal: AbortSignal.abort(), print: (text) => (said += text), ...options }, computer);
  return said;
}

function windows(keys) {
  const root = scratchFolder({ 'System32/reg.exe': REG, 'registry.json': JSON.stringify(keys) });
  chmodSync(path.join(root, 'System32/reg.exe'), 0o755);
  const env = { SystemRoot: root, REGISTRY: path.join(root, 'registry.json') };
  const home = path.join(root, 'Zoë & Co');
  const registry = () => JSON.parse(readFileSync(env.REGISTRY, 'utf8'));
  return { platform: 'win32', home, env, registry, file: `${home}/AppData/Local/cleancopy/manifest.xml` };
}

// The stand-in for the registry program is a script, which Windows itself cannot start.
describeOnPosix('on Windows', () => {
  const others = { [DEVELOPER]: { [OTHER_ID]: 'REG_SZ    C:\\other.xml' } };

  test('registers a lasting copy of the manifest, once, however often it runs', async () => {
    const computer = windows(others);
    await addin(computer, { install: true });
    expect(await addin(computer, { install: true, port: 4100 })).toContain('"cleancopy addin --port 4100"');
    expect(computer.registry()).toEqual({
      [DEVELOPER]: { ...others[DEVELOPER], [ID]: `REG_SZ    ${computer.file}` },
    });
    expect(readFileSync(computer.file, 'utf8')).toContain('"https://localhost:4100/index.html"');
  });

  test('removes its own entries and no others', async () => {
    const cached = { [`${OTHER_ID}_en-US`]: 'REG_DWORD    0x1' };
    const computer = windows({
      ...others,
      [`${DEVELOPER}\\${ID}`]: {},
      [CACHE]: { ...cached, [`${ID.toUpperCase()}_en-US`]: 'REG_DWORD    0x1' },
    });
    await addin(computer, { install: true });
    expect(await addin(computer, { uninstall: true })).toContain('Removed');
    expect(await addin(computer, { uninstall: true })).toContain('was not installed');
    expect(computer.registry()).toEqual({ ...others, [CACHE]: cached });
    expect(existsSync(path.dirname(computer.file))).toBe(false);
  });

  test('says so when the registry may not be changed', async () => {
    await expect(addin(windows({ locked: true }), { install: true })).rejects.toThrow('did not allow');
  });
});

describe('on a Mac', () => {
  const mac = (files) => ({ platform: 'darwin', home: scratchFolder(files), env: {} });
  const listed = ({ home }) => readdirSync(path.join(home, WEF)).sort();

  test('makes the folder, and can point Word at a published site', async () => {
    const computer = mac();
    expect(await addin(computer, { uninstall: true })).toContain('was not installed');
    await addin(computer, { install: true, url: 'https://intranet.test/pane' });
    const manifest = readFileSync(path.join(computer.home, WEF, `${ID}.manifest.xml`), 'utf8');
    expect(manifest).toContain('"https://intranet.test/pane/index.html"');
  });

  test('replaces a copy that was made by hand, and leaves other add-ins alone', async () => {
    const computer = mac({
      [`${WEF}/cleancopy.xml`]: readFileSync('manifest.xml'),
      [`${WEF}/manifest.xml`]: `<Id>${OTHER_ID}</Id>`,
    });
    await addin(computer, { install: true });
    await addin(computer, { install: true });
    expect(listed(computer)).toEqual([`${ID}.manifest.xml`, 'manifest.xml']);
    expect(await addin(computer, { uninstall: true })).toContain('Removed');
    expect(listed(computer)).toEqual(['manifest.xml']);
  });

  test('names the folder that it cannot make', async () => {
    await expect(addin(mac({ Library: '' }), { install: true })).rejects.toThrow(
      /Library.* cannot be changed/,
    );
  });
});

test.each([
  [{ install: true, uninstall: true }, 'only one of'],
  [{ install: true, out: 'site' }, 'only one of'],
  [{ install: true, port: 0 }, 'fixed port'],
  [{ uninstall: true }, "clear the browser's data"],
])('refuses %j', async (options, message) => {
  await expect(addin({ platform: 'linux', home: scratchFolder(), env: {} }, options)).rejects.toThrow(
    message,
  );
});

(process.platform === 'linux' ? test : test.skip)('elsewhere the command says what to do', async () => {
  const { status, stderr } = await workspace().run('addin --install');
  expect(status).toBe(2);
  expect(stderr).toContain('Upload My Add-in');
});
