import { symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileResolver } from '../../../src/runner/includes/file-resolver.ts';
import { watchedResolver } from '../../../src/runner/includes/watched-resolver.ts';
import { scratchFolder } from '../../support/scratch.ts';

function setUp() {
  const root = scratchFolder({
    'job/a.txt': 'beside',
    'job/Clauses/Café.txt': 'clause',
    'job/Clauses/a.txt': 'nested',
    'library/a.txt': 'library',
    'library/only.txt': 'only',
    'job-private/secret.txt': 'secret',
  });
  const at = (name) => path.join(root, name);
  const read = [];
  const resolve = fileResolver({
    folder: at('job'),
    includeDirs: [at('library')],
    onRead: (file) => read.push(file),
  });
  const text = async (...request) => Buffer.from((await resolve(...request)).bytes).toString();
  return { at, read, resolve, text };
}

test('looks beside the file that asks, then in the include folders', async () => {
  const { at, read, text } = setUp();
  expect(await text('a.txt')).toBe('beside');
  expect(await text('a.txt', 'Clauses/Café.txt')).toBe('nested');
  expect(await text('../a.txt', 'Clauses/Café.txt')).toBe('beside');
  expect(await text('only.txt', 'Clauses/Café.txt')).toBe('only');
  expect(await text(at('library/a.txt'))).toBe('library');
  expect(read).toContain(at('library/only.txt'));
});

test('gives a file one name, whatever the letter case and the form of its accents', async () => {
  expect((await setUp().resolve('clauses/CAFE\u0301.TXT')).name.toLowerCase().normalize()).toBe(
    'clauses/café.txt',
  );
});

test('lists the places that it searched', async () => {
  const { at, resolve } = setUp();
  expect(await resolve('no.txt')).toEqual({ searched: [at('job'), at('library')] });
});

test('sees that a file has changed', async () => {
  const { at, text } = setUp();
  await text('a.txt');
  writeFileSync(at('job/a.txt'), 'BESIDE');
  expect(await text('a.txt')).toBe('BESIDE');
});

test('gives every document of a batch the same object for a file, until it changes', async () => {
  const { at } = setUp();
  const read = async () => (await watchedResolver([at('job')], {})('a.txt')).bytes;
  const bytes = await read();
  expect(await read()).toBe(bytes);
  writeFileSync(at('job/a.txt'), 'BESIDE');
  expect(String(await read())).toBe('BESIDE');
});

test('refuses every way out of the folders, and reads nothing', async () => {
  const { at, read, resolve } = setUp();
  symlinkSync(at('job-private/secret.txt'), at('job/link.txt'));
  symlinkSync(at('job-private'), at('job/door'));
  const paths = [
    '../job-private/secret.txt',
    '../none.txt',
    at('job-private/secret.txt'),
    'link.txt',
    'door/secret.txt',
    'door/none.txt',
    'C:/a.txt',
    '//server/a.txt',
  ];
  for (const wanted of paths)
    await expect(resolve(wanted)).rejects.toMatchObject({ code: 'include-outside' });
  expect(read).toEqual([]);
});

test('follows a link that stays inside', async () => {
  const { at, text } = setUp();
  symlinkSync(at('library/only.txt'), at('job/link.txt'));
  expect(await text('link.txt')).toBe('only');
});
