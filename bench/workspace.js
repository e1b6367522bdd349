// The folder in which inputs are made once and contenders write their outputs.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { NAME, repeated, report } from './inputs.js';

export const WORK = path.join(import.meta.dirname, 'work');
export const OUT = path.join(WORK, 'out');

export const cleancopy = (...args) => [
  path.join(import.meta.dirname, '..', 'dist', 'cli.js'),
  ...args,
  '--quiet',
];
export const peer = (name, ...args) => [path.join(import.meta.dirname, 'peers', `${name}.js`), ...args];
export const output = (name) => path.join(OUT, name);

/** The path of an input, which is made if it is not there yet. */
export function input(name, make) {
  const file = path.join(WORK, name);
  mkdirSync(path.dirname(file), { recursive: true });
  if (!existsSync(file)) writeFileSync(file, make());
  return file;
}

export const reportDocx = (paragraphs) => input(`report-${paragraphs}.docx`, () => report(paragraphs));

/** The report with its tokens filled, as the converter exports it. */
export function reportPdf(paragraphs) {
  const node = (args, bytes) => execFileSync(process.execPath, args, { input: bytes, maxBuffer: Infinity });
  return input(`report-${paragraphs}.pdf`, () => {
    const filled = node(cleancopy('clean', reportDocx(paragraphs), '--set', `name=${NAME}`, '-o', '-'));
    return node(cleancopy('export', '-', '--no-tags', '--timeout', '0', '-o', '-'), filled);
  });
}

export const repeatedPdf = (file, times) =>
  times === 1 ? file : input(`${times}x-${path.basename(file)}`, () => repeated(readFileSync(file), times));
