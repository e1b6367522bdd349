import { gzipSync } from 'node:zlib';
import { docx, p } from '../support/docx.ts';
import { chooseFiles, usePane } from '../support/pane.ts';
import { describeWith } from '../support/programs.ts';

const document = docx(p('Dear {name},') + p('Goodbye'));

const background = (page) =>
  page
    .locator('.fui-FluentProvider')
    .first()
    .evaluate((root) => getComputedStyle(root).backgroundColor);

describeWith(['chromium'], 'the pane', () => {
  const openPane = usePane();

  test('follows the theme of Word rather than that of the system', async () => {
    const { page } = await openPane({ document, theme: 'dark' });
    await page.emulateMedia({ colorScheme: 'light' });
    expect(await background(page)).toBe('rgb(41, 41, 41)');
    expect(await background((await openPane({ document })).page)).toBe('rgb(255, 255, 255)');
  });

  test('first loads at most 300 KB gzipped, and no PDF code', async () => {
    const { page, requests } = await openPane({ document });
    await page.getByLabel('name', { exact: true }).waitFor();
    const own = requests.filter((request) => request.url().startsWith('https://localhost'));
    const bodies = await Promise.all(
      own
        .filter((request) => !request.url().endsWith('.png'))
        .map(async (request) => (await request.response()).body()),
    );
    const size = bodies.reduce((sum, body) => sum + gzipSync(body).length, 0);
    expect(size).toBeGreaterThan(50_000);
    expect(size).toBeLessThanOrEqual(300_000);
    expect(Buffer.concat(bodies).includes('FlateDecode')).toBe(false);
  });

  test('moves between its tabs with the arrow keys', async () => {
    const { page } = await openPane({ document, toPdf: () => Buffer.from('not a PDF') });
    await page.getByRole('tab', { name: 'Clean up' }).press('ArrowRight');
    await page.keyboard.press('Enter');
    await page.getByRole('tab', { name: 'Redact', selected: true }).waitFor();
  });

  test.each([
    ['lacks a feature', 'delete Array.prototype.toSorted;'],
    ['cannot read the code', 'syntax from the future;'],
  ])('tells the author of a web view that %s', async (_, prelude) => {
    const { page, checkLook } = await openPane({ document, prelude, starts: false });
    expect(await page.getByRole('main').innerText()).toMatch(/probably too old.*WebView2.*Safari 16\.4/s);
    await checkLook('too-old');
  });

  test('allows frames from where Office.js comes, and from nowhere else', async () => {
    const { page } = await openPane({ document });
    const blocked = await page.evaluate(
      (sources) =>
        new Promise((resolve) => {
          addEventListener('securitypolicyviolation', ({ blockedURI }) => resolve(blockedURI));
          for (const src of sources)
            document.body.append(Object.assign(document.createElement('iframe'), { src }));
        }),
      ['https://appsforoffice.microsoft.com/lib/1/hosted/frame.html', 'help.html'],
    );
    expect(blocked).toContain('localhost');
  });

  test('offers a second way to save where Word for Windows ignores a download', async () => {
    const draft = docx(p('Text') + p());
    const { page, download, checkLook } = await openPane({ document: draft, ignoresDownloads: true });
    await page.getByRole('button', { name: 'Clean up' }).click();
    await page.getByRole('button', { name: 'Save original' }).click();
    await page.getByText('set them again in the copy').waitFor();
    await checkLook('windows-saved');
    const file = await download(() => page.getByRole('button', { name: 'Not there?' }).click());
    expect(file).toEqual({ name: 'Lease.original.docx', bytes: draft });
  });

  describe('saving in Word for Mac', () => {
    const draft = docx(p('Text') + p());

    async function saveOriginal(options) {
      const pane = await openPane({ document: draft, profile: 'mac', name: 'Bail été.docx', ...options });
      await pane.page.getByRole('button', { name: 'Clean up' }).click();
      await pane.page.getByRole('button', { name: 'Save original' }).click();
      return pane;
    }

    test('hands the file to the browser by a link that works once', async () => {
      const { page, word, download } = await saveOriginal();
      await page.getByText('Your browser is downloading').waitFor();
      while (word.browserWindows.length === 0) await page.waitForTimeout(20);
      const [link] = word.browserWindows;
      const file = await download(() => undefined);
      expect(file).toEqual({ name: 'Bail été.original.docx', bytes: draft });
      expect((await page.request.get(link)).status()).toBe(404);
    });

    test('sends nothing to a server that is not on this computer, and says what to do', async () => {
      const { page, requests, checkLook } = await saveOriginal({ hostedAt: 'https://addins.example.test' });
      await page.getByText('Word for Mac does not let this pane save files').waitFor();
      expect(
        requests.filter((request) => request.method() !== 'GET' || /handover/.test(request.url())),
      ).toEqual([]);
      await checkLook('mac-no-server');
    });
  });

  test('in a browser, asks for a file and names what is wrong with one', async () => {
    const { page, checkLook } = await openPane();
    await checkLook('browser-empty');
    await chooseFiles(page.getByRole('button', { name: 'Choose a file' }), { 'notes.docx': 'plain text' });
    await page.getByText('notes.docx is not a Word document or a PDF').waitFor();
    await checkLook('browser-wrong-file');
  });
});
