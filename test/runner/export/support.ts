import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { describeWith } from '../../support/programs.ts';
import { scratchFile, scratchFolder } from '../../support/scratch.ts';

/** The same suite for each converter. */
export function describeConverters(name, suite) {
  describeWith(['libreoffice', 'poppler'], `${name}, installed LibreOffice`, () => suite('libreoffice'));
  describeWith(['poppler'], `${name}, embedded converter`, () => suite('embedded'));
}

export const poppler = (tool, pdf, ...args) =>
  execFileSync(tool, [...args, scratchFile('a.pdf', pdf), ...(tool === 'pdftotext' ? ['-'] : [])], {
    encoding: 'utf8',
  });

export const pdfText = (pdf) => poppler('pdftotext', pdf).replace(/\s+/g, ' ').trim();

/** The size of each picture, such as "7x7". */
export const pictureSizes = (pdf) =>
  [...poppler('pdfimages', pdf, '-list').matchAll(/image +(\d+) +(\d+)/g)].map(
    ([, width, height]) => `${width}x${height}`,
  );

export const warningCodes = ({ warnings }) => warnings.map(({ code }) => code);

export async function until(condition) {
  while (!condition()) await setTimeout(20);
}

function liveProcesses() {
  const lines = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,stat='], { encoding: 'utf8' }).trim().split('\n');
  return lines.map((line) => line.trim().split(/\s+/)).filter(([, , state]) => !state.startsWith('Z'));
}

export function descendantsOf(pid) {
  const processes = liveProcesses();
  const found = [String(pid)];
  for (const parent of found)
    found.push(...processes.filter(([, ppid]) => ppid === parent).map(([child]) => child));
  return found.slice(1).map(Number);
}

export const stillRunning = (pids) =>
  liveProcesses()
    .map(([pid]) => Number(pid))
    .filter((pid) => pids.includes(pid));

const FAKE_OFFICE = `#!${process.execPath}
const fs = require('fs');
const step = process.argv.includes('--convert-to') ? 'convert' : 'start';
const log = fs.readFileSync(__dirname + '/log', 'utf8');
const faults = require('./faults.json')[step] ?? [];
const fault = faults[log.split(step).length - 1];
const folder = require('path').dirname(process.argv.at(-1));
fs.appendFileSync(__dirname + '/log', step + ' ' + process.pid + ' ' + process.ppid + ' ' + folder + '\\n');
if (fault === 'crash') process.exit(1);
if (fault === 'hang' || step === 'start') setInterval(() => {}, 1000);
if (step === 'start' && !fault) fs.writeFileSync(folder + '/.~lock.open.rtf#', '');
if (step === 'convert' && fault !== 'hang') fs.writeFileSync(folder + '/document.pdf', fault ?? '%PDF-1.7 %%EOF');
`;

/** A stand-in for soffice. `faults` lists what goes wrong at each `start` and each `convert` in turn. */
export function fakeOffice(faults = {}) {
  const folder = scratchFolder({ log: '', 'faults.json': JSON.stringify(faults) });
  const program = path.join(folder, 'soffice');
  writeFileSync(program, FAKE_OFFICE);
  chmodSync(program, 0o755);
  const calls = () =>
    [...readFileSync(path.join(folder, 'log'), 'utf8').matchAll(/(\w+) (\d+) (\d+) (.*)/g)].map(
      ([, step, pid, host, folder]) => ({ step, pid: Number(pid), host: Number(host), folder }),
    );
  return {
    program,
    calls,
    steps: () => calls().map(({ step }) => step),
    leftovers: () => [
      ...stillRunning(calls().flatMap(({ pid, host }) => [pid, host])),
      ...calls()
        .map(({ folder }) => folder)
        .filter(existsSync),
    ],
  };
}
