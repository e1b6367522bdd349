import { jest } from '@jest/globals';
import { DOMParser, onErrorStopParsing } from '@xmldom/xmldom';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { runAddin } from '../../../src/runner/addin/index.ts';
import { scratchFolder } from '../../support/scratch.ts';

const BASE = 'https://intranet.test/r&d/cleancopy/';
const publish = (options) => runAddin({ signal: AbortSignal.abort(), print() {}, ...options });

describe('the manifest of a static site', () => {
  const out = scratchFolder();
  let root;
  const all = (name) => Array.from(root.getElementsByTagNameNS('*', name));
  const namesIn = (node) => Array.from(node.childNodes, (child) => child.localName).filter(Boolean);
  const fileAt = (url) => path.join(out, url.slice(BASE.length));

  beforeAll(async () => {
    await publish({ out, url: BASE.slice(0, -1) });
    const xml = readFileSync(path.join(out, 'manifest.xml'), 'utf8');
    root = new DOMParser({ onError: onErrorStopParsing }).parseFromString(xml, 'text/xml').documentElement;
  });

  test('has its elements in the order that Office demands, and asks for WordApi 1.3', () => {
    expect(namesIn(root).join(' ')).toBe(
      'Id Version ProviderName DefaultLocale DisplayName Description IconUrl HighResolutionIconUrl SupportUrl ' +
        'Hosts Requirements DefaultSettings Permissions VersionOverrides',
    );
    expect(namesIn(all('Control')[0])).toEqual(['Label', 'Supertip', 'Icon', 'Action']);
    expect(namesIn(all('Resources')[0])).toEqual(['Images', 'Urls', 'ShortStrings', 'LongStrings']);
    expect(all('Id')[0].textContent).toMatch(/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/);
    expect(all('Set').map((set) => [set.getAttribute('Name'), set.getAttribute('MinVersion')])).toEqual([
      ['WordApi', '1.3'],
    ]);
  });

  test('points every resid at a resource of the right kind', () => {
    const lists = {
      Label: 'ShortStrings',
      Title: 'ShortStrings',
      Description: 'LongStrings',
      Image: 'Images',
    };
    const users = all('*').filter((node) => node.hasAttribute('resid'));
    expect(users.length).toBeGreaterThan(0);
    for (const user of users) {
      const resource = all('*').find((node) => node.getAttribute('id') === user.getAttribute('resid'));
      expect(resource.parentNode.localName).toBe(lists[user.localName] ?? 'Urls');
      expect(user.getAttribute('resid').length).toBeLessThanOrEqual(32);
    }
  });

  test('names only files of the site', () => {
    const urls = all('*')
      .map((node) => node.getAttribute('DefaultValue'))
      .filter((value) => value?.includes('://'));
    expect(urls).toHaveLength(8);
    expect(urls.filter((url) => !url.startsWith(BASE) || !existsSync(fileAt(url)))).toEqual([]);
  });

  test('has icons of the sizes that it claims', () => {
    const sizeOf = (node) =>
      [16, 20].map((at) => readFileSync(fileAt(node.getAttribute('DefaultValue'))).readUInt32BE(at));
    for (const image of all('Image').filter((node) => node.hasAttribute('size'))) {
      const size = Number(image.getAttribute('size'));
      expect(
        sizeOf(all('Image').find((node) => node.getAttribute('id') === image.getAttribute('resid'))),
      ).toEqual([size, size]);
    }
    expect([sizeOf(all('IconUrl')[0]), sizeOf(all('HighResolutionIconUrl')[0])].flat()).toEqual([
      32, 32, 64, 64,
    ]);
  });
});

test('updates an earlier copy of the site, but leaves other pages alone', async () => {
  const out = scratchFolder();
  await publish({ out, url: BASE });
  await publish({ out, url: 'https://new.test' });
  expect(readFileSync(path.join(out, 'manifest.xml'), 'utf8')).toContain('"https://new.test/index.html"');

  const other = scratchFolder({ 'index.html': 'our home page' });
  await expect(publish({ out: other, url: BASE })).rejects.toThrow('holds other files');
  expect(readdirSync(other)).toEqual(['index.html']);
});

test('gives the manifest a higher version whenever it changes, and only then', async () => {
  const versionAfter = async (out, url) => {
    await publish({ out, url });
    const [, version] = /<Version>(.*)<\/Version>/.exec(readFileSync(path.join(out, 'manifest.xml'), 'utf8'));
    expect(version).toMatch(/^\d{1,5}(\.\d{1,5}){3}$/);
    return version.split('.').map(Number);
  };
  const [major, minor, patch] = JSON.parse(readFileSync('package.json', 'utf8'))
    .version.split('.')
    .map(Number);
  const out = scratchFolder();
  const first = await versionAfter(out, BASE);
  expect(first.slice(0, 3)).toEqual([major + 1, minor, patch]);
  expect(await versionAfter(out, BASE)).toEqual(first);
  expect((await versionAfter(out, 'https://new.test'))[3]).toBeGreaterThan(first[3]);

  const now = jest.spyOn(Date, 'now').mockReturnValue(Date.now() + 5 * 86_400_000);
  const later = await versionAfter(scratchFolder(), 'https://newer.test').finally(() => now.mockRestore());
  expect(later[3]).toBeGreaterThan(first[3] + 1);
});

test.each([
  [{ url: 'http://intranet.test' }, 'must start with https://'],
  [{ url: 'intranet.test' }, 'must start with https://'],
  [{ url: 'https://intranet.test/?a=1' }, 'address of a folder'],
  [{}, '--out and --url go together'],
])('refuses %j', async (options, message) => {
  const out = scratchFolder();
  await expect(publish({ out, ...options })).rejects.toThrow(message);
  expect(readdirSync(out)).toEqual([]);
});
