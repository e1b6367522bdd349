// Keeps an installed LibreOffice running. A second `soffice --convert-to` on the same profile hands its
// file to the running one and waits, which needs no Python, no macro and no open port.
import { spawn } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, utimes, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { killTree } from './kill-tree.js';
import { reply, serve } from './serve.js';
import { profileUrl, removeSocket, TOUCH_INTERVAL_MS } from './work-folder.js';

/** @import { Conversion, HostSetup } from '../protocol.ts' */

/** @type {Map<number, Promise<string>>} */
const running = new Map();
let program = '';
let folder = '';
let isOfficeRunning = false;
let isStopping = false;

/**
 * @param {string[]} args
 * @returns {Promise<string>} How it ended.
 */
function runOffice(args) {
  if (isStopping) return Promise.resolve('it was stopped');
  const temporary = path.join(folder, 'temp');
  const child = spawn(
    program,
    [`-env:UserInstallation=${profileUrl(folder)}`, '--headless', '--norestore', ...args],
    {
      env: { ...process.env, TMPDIR: temporary, TMP: temporary, TEMP: temporary },
      stdio: 'ignore',
      detached: process.platform !== 'win32',
      windowsHide: true,
    },
  );
  /** @type {Promise<string>} */
  const ended = new Promise((resolve) => {
    child.on('error', (error) => resolve(error.message));
    child.on('exit', (status, signal) => resolve(`it ended with ${signal ?? `status ${status}`}`));
  });
  const { pid } = child;
  if (pid === undefined) return ended;
  running.set(pid, ended);
  reply({ kind: 'processes', pids: [...running.keys()] });
  return ended.finally(() => {
    if (process.platform !== 'win32') killTree(pid);
    running.delete(pid);
    reply({ kind: 'processes', pids: [...running.keys()] });
  });
}

/** @param {HostSetup} setup */
async function start(setup) {
  ({ program, folder } = setup);
  mkdirSync(folder, { mode: 0o700 });
  setInterval(() => utimes(folder, new Date(), new Date(), () => {}), TOUCH_INTERVAL_MS);
  mkdirSync(path.join(folder, 'temp'));
  const fonts = path.join(folder, 'profile', 'user', 'fonts');
  mkdirSync(fonts, { recursive: true });
  for (const font of setup.fonts) copyFileSync(font, path.join(fonts, path.basename(font)));
  writeFileSync(path.join(folder, 'profile', 'user', 'registrymodifications.xcu'), setup.settings);

  // LibreOffice quits when its last document closes, so one stays open. Its lock file shows that it has.
  const placeholder = path.join(folder, 'open.rtf');
  writeFileSync(placeholder, '{\\rtf1 Open}');
  isOfficeRunning = true;
  const office = runOffice(['--nologo', placeholder]).finally(() => (isOfficeRunning = false));
  while (!existsSync(path.join(folder, '.~lock.open.rtf#'))) {
    if (!isOfficeRunning) throw new Error(await office);
    await setTimeout(20);
  }
}

/** @param {Conversion} conversion */
async function convert({ docx, pdfOptions }) {
  const [input, output] = ['document.docx', 'document.pdf'].map((name) => path.join(folder, name));
  try {
    writeFileSync(input, docx);
    await runOffice(['--convert-to', `pdf:writer_pdf_Export:${pdfOptions}`, '--outdir', folder, input]);
    if (!existsSync(output)) throw new Error('it wrote no PDF');
    return { pdf: readFileSync(output), hasEnded: !isOfficeRunning };
  } finally {
    for (const file of [input, output]) rmSync(file, { force: true, maxRetries: 5 });
  }
}

async function stop() {
  if (isStopping) return;
  isStopping = true;
  try {
    for (const pid of running.keys()) killTree(pid);
    await Promise.race([Promise.all(running.values()), setTimeout(2000)]);
    if (folder) removeSocket(folder);
  } finally {
    try {
      if (folder) rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
    } finally {
      process.exit();
    }
  }
}

serve({ start, convert, stop });
