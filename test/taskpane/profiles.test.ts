// The example contract, from start to finish, in each kind of Word.
import { unzipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { workspace } from '../support/command.ts';
import { chooseFiles, usePane } from '../support/pane.ts';
import { describeWith } from '../support/programs.ts';
import { PDF_READERS, pdfProblems, pdfText } from '../support/read-pdf.ts';
import { allParagraphs, button, cleanUp, paneText } from './cleanup/steps.ts';
import { add, exportPdf, preview } from './redact/steps.ts';

const example = (name) => path.resolve('examples/contract', name);
const contract = readFileSync(example('contract.docx'));

describeWith(['chromium', ...PDF_READERS], 'the example contract', () => {
  const openPane = usePane();
  let expected;
  beforeAll(async () => {
    const command = workspace();
    await command.run([
      'clean',
      example('contract.docx'),
      '--data',
      example('values.yaml'),
      '-o',
      'out.docx',
    ]);
    expected = command.read('out.docx');
  });

  async function openFilled(profile) {
    const pane = await openPane({ document: contract, profile });
    const { page, checkLook } = pane;
    await page.getByText('clauses/confidentiality.docx').waitFor();
    if (profile === 'mac') {
      expect(await button(page, 'Choose a folder').count()).toBe(0);
      const clause = readFileSync(example('clauses/confidentiality.docx'));
      await chooseFiles(button(page, 'Choose files'), { 'confidentiality.docx': clause });
    } else {
      await chooseFiles(button(page, 'Choose a folder'), example('clauses'));
    }
    await chooseFiles(button(page, 'Fill from a file'), {
      'values.yaml': readFileSync(example('values.yaml')),
    });
    await page.getByRole('button', { name: /^\d+ tokens$/ }).waitFor();
    await page.getByRole('button', { name: /marked block/ }).click();
    await checkLook(`example-${profile}-ready`);
    return pane;
  }

  async function expectRedactedPdf(pane) {
    const { page } = pane;
    await page.getByRole('tab', { name: 'Redact' }).click();
    await add(page, 'Words', 'Whitcombe');
    await page.getByText(/Remove \d+ match/).waitFor();
    await preview(page).waitFor();
    const { bytes } = await exportPdf(pane);
    await page.getByText('Redacted and checked').waitFor();
    expect(pdfText(bytes)).toContain('Eleanor');
    expect(pdfText(bytes)).not.toMatch(/Whitcombe|#START#|#include/);
    expect(pdfProblems(bytes)).toBe('');
  }

  test.each(['windows', 'ltsc', 'mac'])('is cleaned in place and redacted in Word: %s', async (profile) => {
    const pane = await openFilled(profile);
    const { page, word, checkLook } = pane;
    expect(await cleanUp(page)).toMatch(/^Cleaned up$/m);
    await checkLook(`example-${profile}-done`);
    expect(allParagraphs(word.save())).toEqual(allParagraphs(expected));
    await expectRedactedPdf(pane);
    const areOld = [page, ...page.workers()].map((scope) => scope.evaluate(() => globalThis.isOldSafari));
    expect(areOld.length).toBeGreaterThan(1);
    expect(await Promise.all(areOld)).toEqual(areOld.map(() => word.oldSafari || undefined));
  });

  test('is cleaned by way of a copy on the web, which withholds the headers', async () => {
    const { page, word, download, checkLook } = await openFilled('web');
    expect(await paneText(page)).toContain('A cleaned copy has them all');
    expect(await cleanUp(page)).toMatch(/Partly cleaned up.*does not let the pane read this part/s);
    await checkLook('example-web-done');
    expect(await button(page, 'Open original').count()).toBe(0);
    const copy = await download(() => button(page, 'Make a cleaned copy').click());
    await page.getByText('Made a cleaned copy').waitFor();
    await checkLook('example-web-copy');
    expect(copy.name).toBe('Lease.clean.docx');
    expect(unzipSync(copy.bytes)).toEqual(unzipSync(new Uint8Array(expected)));
    expect(word.cloudFiles).toEqual([]);

    const reopened = await openPane({ document: copy.bytes, profile: 'web' });
    await expectRedactedPdf(reopened);
    await button(reopened.page, 'Done').click();
    const redacted = await reopened.download(() => button(reopened.page, 'Save redacted copy').click());
    expect(JSON.stringify(allParagraphs(redacted.bytes))).toMatch(/Eleanor █/);
    expect(reopened.word.cloudFiles).toEqual([]);
  });
});
