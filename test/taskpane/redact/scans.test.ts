import { expectOnlyNameGone, NAME, scan } from '../../redact/scans/scanner.ts';
import { usePane } from '../../support/pane.ts';
import { describeWith } from '../../support/programs.ts';
import { PDF_READERS } from '../../support/read-pdf.ts';
import { add, button, exportPdf, openInBrowser } from './steps.ts';

describeWith(['chromium', ...PDF_READERS], 'a dropped scan', () => {
  const openPane = usePane();

  test('is read and redacted, and warned of if it is not to be read', async () => {
    const made = scan({ skew: 1 });
    const pane = await openInBrowser(openPane, 'minutes.pdf', made.bytes);
    const { page, checkLook } = pane;
    await add(page, 'Words', NAME);
    await page.getByText('Remove 1 match').waitFor({ timeout: 120_000 });

    await button(page, 'Show options').click();
    const choice = page.getByLabel('Read text in pictures');
    await choice.selectOption({ label: 'Nowhere' });
    await page.getByText('Under Options, choose to read text on scanned pages').waitFor();
    await choice.selectOption({ label: 'On scanned pages' });
    await page.getByText('Remove 1 match').waitFor();
    await checkLook('redact-scan');

    expectOnlyNameGone(made, (await exportPdf(pane)).bytes);
  });
});
