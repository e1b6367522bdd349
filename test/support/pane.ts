// Drives the built pane in Chromium: served by our own server, on Microsoft's Office.js, in a simulated Word.
import axe from 'axe-core';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { servePane } from '../../src/runner/addin/server.ts';
import { builtPane } from '../../src/runner/addin/site.ts';
import { testCertificate } from './certificate.ts';
import { becomeOldSafari } from './old-safari.ts';
import { findProgram } from './programs.ts';
import { installBridge } from './word-host/bridge.ts';
import { simulatedWord } from './word-host/index.ts';

const OFFICE_CDN = 'https://appsforoffice.microsoft.com/lib/1/hosted/';
const OFFICE_JS = path.join(
  path.dirname(createRequire(import.meta.url).resolve('@microsoft/office-js/package.json')),
  'dist',
);

const THEMES = {
  light: { media: { colorScheme: 'light' }, background: 0xffffff },
  dark: { media: { colorScheme: 'dark' }, background: 0x262626 },
  contrast: { media: { colorScheme: 'dark', forcedColors: 'active' }, background: 0x000000 },
};

const FOLDERS = { windows: 'C:\\Users\\Ada\\', mac: '/Users/ada/', web: 'https://files.example.test/ada/' };

function serveOfficeJs(route) {
  const name = route.request().url().slice(OFFICE_CDN.length).split('?')[0].toLowerCase();
  const file = path.join(OFFICE_JS, name);
  return name.includes('telemetry') || !existsSync(file) ? route.abort() : route.fulfill({ path: file });
}

/**
 * Call inside `describeWith(['chromium'], …)`. Returns `openPane(options)`, which resolves to
 * `{ page, word, requests, download, checkLook }`. With `document` (.docx bytes) the pane opens in a simulated
 * Word, which takes the options of `simulatedWord`; without, in an ordinary browser. `hostedAt` serves it as
 * a static site at that origin, and `prelude` goes in front of each of its scripts.
 * Any uncaught error, or request to another site, fails the test.
 */
export function usePane() {
  let browser;
  let server;
  let exporter;
  const contexts = [];
  const faults = [];

  beforeAll(async () => {
    server = await servePane({ folder: builtPane(), port: 0, certificate: await testCertificate() });
    browser = await chromium.launch({
      executablePath: findProgram('chromium'),
      args: ['--disable-gpu', '--disable-quic'],
    });
  });
  afterEach(async () => {
    await Promise.all(contexts.splice(0).map((context) => context.close()));
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(() => Promise.all([browser?.close(), server?.close(), exporter?.close()]));

  async function toPdf(bytes) {
    exporter ??= (await import('../../src/runner/export/export-pdf.ts')).createExporter();
    return (await exporter.exportPdf(bytes)).bytes;
  }

  async function attachWord(page, word, name, background) {
    await page.exposeFunction('simulatedWord', (id, parameters) =>
      word.execute(id, JSON.parse(parameters)).catch((error) => {
        faults.push(`The simulator failed: ${error.stack}`);
        return [5001];
      }),
    );
    const onMac = word.platform === 'mac';
    await page.addInitScript(installBridge, {
      hostInfo: `Word$${onMac ? 'Mac$16.00' : 'Win32$16.01'}$en-US$$$$0`,
      url: FOLDERS[word.platform] + name,
      api: word.api,
      platform: word.platform,
      ignoresDownloads: word.ignoresDownloads,
      background,
    });
  }

  return async function openPane({
    document,
    name = 'Lease.docx',
    theme = 'light',
    hostedAt,
    prelude,
    starts = true,
    ...host
  } = {}) {
    const home = hostedAt ? `${hostedAt}/` : server.url;
    const viewport = { width: 320, height: 720 };
    const context = await browser.newContext({ ignoreHTTPSErrors: true, viewport, ...THEMES[theme].media });
    contexts.push(context);
    context.setDefaultTimeout(Number(process.env.PANE_TIMEOUT ?? 90_000));
    await context.route(
      (url) => url.protocol.startsWith('http') && !url.href.startsWith(server.url),
      (route) => {
        const url = route.request().url();
        if (url.startsWith(OFFICE_CDN)) return serveOfficeJs(route);
        const file = url.startsWith(home) && path.join(builtPane(), new URL(url).pathname);
        if (file && existsSync(file)) return route.fulfill({ path: file });
        faults.push(`The pane asked for ${url}`);
        return route.abort();
      },
    );
    const page = await context.newPage();
    const requests = [];
    page.on('request', (request) => requests.push(request));
    if (starts)
      page.on('pageerror', (error) => faults.push(`Uncaught in the pane: ${error.stack || error.message}`));
    const word = document && simulatedWord(document, { toPdf, ...host });
    if (word) await attachWord(page, word, name, THEMES[theme].background);
    if (word?.oldSafari) prelude = `(${becomeOldSafari})();`;
    if (prelude) {
      await context.route(`${home}*.js`, (route) => {
        const script = readFileSync(path.join(builtPane(), new URL(route.request().url()).pathname), 'utf8');
        return route.fulfill({ contentType: 'text/javascript; charset=utf-8', body: prelude + script });
      });
    }
    await page.goto(`${home}index.html`);
    await page.locator(starts ? 'main:not(#not-started)' : '#not-started').waitFor();
    return {
      page,
      word,
      requests,
      download: (action) => download(page, action, word),
      checkLook: (state) => checkLook(page, state),
    };
  };
}

/** Runs `action`, and resolves to the file that it makes the browser download. */
async function download(page, action, word) {
  async function byWayOfBrowser() {
    await action();
    while (word.browserWindows.length === 0) await page.waitForTimeout(20);
    await page.evaluate((url) => void (location.href = url), word.browserWindows.shift());
  }
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    word?.ignoresDownloads ? byWayOfBrowser() : action(),
  ]);
  return { name: file.suggestedFilename(), bytes: new Uint8Array(readFileSync(await file.path())) };
}

/** Answers the file picker that clicking `button` opens. Takes `{ name: contents }`, or the path of a folder. */
export async function chooseFiles(button, files) {
  const [chooser] = await Promise.all([button.page().waitForEvent('filechooser'), button.click()]);
  const asUpload = ([name, contents]) => ({ name, mimeType: '', buffer: Buffer.from(contents) });
  await chooser.setFiles(typeof files === 'string' ? files : Object.entries(files).map(asUpload));
}

/**
 * Asserts that axe reports nothing and that nothing overflows the pane. With PANE_SCREENSHOTS set to a folder,
 * it does so in every theme and leaves a picture of each there.
 */
async function checkLook(page, state) {
  const folder = process.env.PANE_SCREENSHOTS;
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  for (const theme of folder ? ['contrast', 'dark', 'light'] : [undefined]) {
    if (theme) await switchTheme(page, theme);
    await page.waitForFunction(() =>
      document
        .getAnimations()
        .every((motion) => motion.playState !== 'running' || motion.effect.getTiming().iterations > 1),
    );
    if (folder) {
      mkdirSync(folder, { recursive: true });
      await page.screenshot({ path: path.join(folder, `${state}-${theme}.png`), fullPage: true });
    }
    const { violations } = await page.evaluate(() => window.axe.run());
    const found = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${state}: ${id}: ${html}`));
    expect(found).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(
      0,
    );
  }
}

async function switchTheme(page, theme) {
  const { media, background } = THEMES[theme];
  await page.emulateMedia({ forcedColors: 'none', ...media });
  await page.evaluate(
    (colour) => {
      // Office.js keeps the theme that it has read for some seconds, and hands out that very object.
      if (window.Office.context?.officeTheme) window.Office.context.officeTheme.bodyBackgroundColor = colour;
      window.wordBackground = parseInt(colour.slice(1), 16);
      dispatchEvent(new Event('focus'));
    },
    `#${background.toString(16).padStart(6, '0')}`,
  );
}
