// What only Windows does, shown on any system with stand-ins.
import { jest } from '@jest/globals';
import path from 'node:path';
import { findInputs } from '../../../src/runner/batch/inputs.ts';
import { safeName } from '../../../src/runner/batch/row-names.ts';
import { killTree } from '../../../src/runner/export/hosts/kill-tree.js';
import { workspace } from '../../support/command.ts';
import { docx, p } from '../../support/docx.ts';
import { paragraphTexts } from '../../support/read-docx.ts';
import { scratchFolder } from '../../support/scratch.ts';

const letter = docx(p('Dear {name}'));
const onWindows = (HELD = '') => ({
  nodeFlags: ['--import', new URL('windows-faults.js', import.meta.url).href],
  env: { HELD },
});

test('a batch resumes, though a file open for appending cannot be cut short', async () => {
  const space = workspace({ 'in/a.docx': letter, 'in/b.docx': letter });
  await space.run('clean in -o out', onWindows());
  const { summary } = await space.json('clean in -o out --resume', onWindows());
  expect(summary).toMatchObject({ upToDate: 2, done: 0 });
});

test.each(['EPERM', 'EACCES', 'EBUSY'])('a write waits for a scanner that gives %s', async (code) => {
  const space = workspace({ 'a.docx': letter });
  expect((await space.run('clean a.docx -o b.docx --set name=Ada', onWindows(`${code} 3`))).status).toBe(0);
  expect(paragraphTexts(space.read('b.docx'))).toEqual(['Dear Ada']);
});

test('a file that stays held is busy, stays whole, and gets no draft beside it', async () => {
  const space = workspace({ 'a.docx': letter });
  const { files } = await space.json('clean a.docx --in-place --set name=Ada', onWindows('EPERM 99 2'));
  expect(files[0].error.code).toBe('file-busy');
  expect(space.read('a.docx')).toEqual(letter);
  expect(space.list()).toEqual(['a.docx']);
});

test('a draft that cannot be removed hides no error, and goes at the next run', async () => {
  const space = workspace({ 'a.docx': letter });
  const { files } = await space.json('clean a.docx -o b.docx', onWindows('ENOSPC 1 1'));
  expect(files[0].error.code).toBe('disk-full');
  expect(space.list()).toHaveLength(2);
  await space.run('clean a.docx -o b.docx');
  expect(space.list()).toEqual(['a.docx', 'b.docx']);
});

test('taskkill is not looked for among the documents', () => {
  const spawnSync = jest
    .spyOn(process.getBuiltinModule('node:child_process'), 'spawnSync')
    .mockReturnValue({});
  const { platform } = process;
  Object.defineProperty(process, 'platform', { value: 'win32' });
  jest.replaceProperty(process, 'env', { SystemRoot: 'D:\\Win' });
  try {
    killTree(12);
    expect(spawnSync.mock.calls.map(([program]) => program)).toEqual(['D:\\Win\\System32\\taskkill.exe']);
  } finally {
    Object.defineProperty(process, 'platform', { value: platform });
    jest.restoreAllMocks();
  }
});

test.each(['COM¹', 'lpt³.x', 'CONIN$', 'nul .txt', 'Aux'])('the device name %s is avoided', (name) => {
  expect(safeName(name)).toBe(`_${name}`);
});

describe('a glob that no shell expanded', () => {
  const names = ['Deeds (2024)/a (1).docx', 'Deeds (2024)/a 1.docx', '[old] {x}/b.docx', 'Deeds 2024/c.docx'];
  const folder = scratchFolder(Object.fromEntries(names.map((name) => [name, ''])));

  test.each([
    ['Deeds (2024)/*.docx', ['a (1).docx', 'a 1.docx']],
    ['Deeds (2024)/*(1).docx', ['a (1).docx']],
    ['[old] {x}/*.docx', ['b.docx']],
    ['* (2024)/a ?.docx', ['Deeds (2024)/a 1.docx']],
    ['**/@(b|c).docx', ['Deeds 2024/c.docx', '[old] {x}/b.docx']],
  ])('%s', async (glob, found) => {
    const { files } = await findInputs([path.join(folder, glob)], { kinds: ['word'], outputFolders: [] });
    expect(files.map(({ relative }) => relative)).toEqual(found.map((name) => path.normalize(name)));
  });
});
