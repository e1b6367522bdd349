// Drives the built pane in WebKitGTK, which has the engine of Word for Mac, over the WebDriver protocol.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import path from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { servePane } from '../../src/runner/addin/server.ts';
import { builtPane } from '../../src/runner/addin/site.ts';
import { testCertificate } from './certificate.ts';
import { findProgram } from './programs.ts';
import { scratchFolder } from './scratch.ts';

const PATIENCE_MS = Number(process.env.PANE_TIMEOUT ?? 90_000);

async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function eventually(attempt) {
  for (const end = Date.now() + PATIENCE_MS; ; await pause(100)) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

/** WebDriver cannot stand in for Microsoft's server, and a dropped file needs no Office.js. */
function copyWithoutOfficeJs(folder) {
  cpSync(builtPane(), folder, { recursive: true });
  const page = path.join(folder, 'index.html');
  writeFileSync(page, readFileSync(page, 'utf8').replace(/<script src="?https:[^>]*><\/script>/, ''));
}

/** Runs in the page. The driver has no downloads, so the files are kept where a test can fetch them. */
function keepDownloads() {
  window.downloads = [];
  HTMLAnchorElement.prototype.click = async function () {
    const bytes = new Uint8Array(await (await fetch(this.href)).arrayBuffer());
    window.downloads.push({ name: this.download, bytes: [...bytes] });
  };
}

/** Runs in the page. */
function dropFile(name, bytes) {
  const dataTransfer = { types: ['Files'], files: [new File([Uint8Array.from(bytes)], name)] };
  dispatchEvent(Object.assign(new Event('drop'), { dataTransfer }));
}

function pageOf(command) {
  const evaluate = (work, ...args) =>
    command('execute/sync', { script: `return (${work})(...arguments)`, args });
  const patiently = (attempt) =>
    eventually(attempt).catch(async ({ message }) => {
      throw new Error(`${message}. The pane says: ${await evaluate(() => document.body.innerText)}`);
    });
  const act = (xpath, action, body = {}) =>
    patiently(async () => {
      const element = await command('element', { using: 'xpath', value: xpath });
      await command(`element/${Object.values(element)[0]}/${action}`, body);
    });
  const until = (work, ...args) =>
    patiently(async () => (await evaluate(work, ...args)) || Promise.reject(new Error('Waited in vain')));
  return {
    evaluate,
    until,
    waitForText: (text) => until((wanted) => document.body.innerText.includes(wanted), text),
    drop: (name, bytes) => evaluate(dropFile, name, [...bytes]),
    click: (name) => act(`//button[.="${name}" and not(@role or @aria-disabled="true")]`, 'click'),
    type: (label, text) =>
      act(`//*[@aria-label="${label}" or @id=//label[.="${label}"]/@for]`, 'value', { text }),
    async nextDownload() {
      const { name, bytes } = await until(() => window.downloads.shift());
      return { name, bytes: Uint8Array.from(bytes) };
    },
  };
}

/** Call inside `describeWith(['webkit', 'xvfb'], …)`. Returns a function that opens the pane. */
export function usePaneInWebKit() {
  const [site, home] = [scratchFolder(), scratchFolder()];
  let server;
  let driver;
  afterAll(async () => {
    // The whole group: the screen, the driver and the browser.
    if (driver) process.kill(-driver.pid);
    await server?.close();
  });

  return async function openPane() {
    copyWithoutOfficeJs(site);
    server = await servePane({ folder: site, port: 0, certificate: await testCertificate() });
    const port = await freePort();
    driver = spawn(findProgram('xvfb'), ['--auto-servernum', findProgram('webkit'), `--port=${port}`], {
      detached: true,
      stdio: 'ignore',
      env: { PATH: process.env.PATH, HOME: home, TMPDIR: home, WEBKIT_DISABLE_COMPOSITING_MODE: '1' },
    });
    async function post(route, body) {
      const request = { method: 'POST', body: JSON.stringify(body) };
      const { value } = await (await fetch(`http://127.0.0.1:${port}/${route}`, request)).json();
      if (value?.error) throw new Error(`${route}: ${value.error} ${value.message}`);
      return value;
    }
    const capabilities = { alwaysMatch: { acceptInsecureCerts: true } };
    const { sessionId } = await eventually(() => post('session', { capabilities }));
    const command = (route, body) => post(`session/${sessionId}/${route}`, body);
    await command('url', { url: server.url });
    const page = pageOf(command);
    await page.evaluate(keepDownloads);
    await page.waitForText('Choose a file');
    return page;
  };
}
