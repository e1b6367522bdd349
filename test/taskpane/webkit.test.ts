import { docx, p } from '../support/docx.ts';
import { textPdf } from '../support/pdf.ts';
import { describeWith } from '../support/programs.ts';
import { paragraphTexts } from '../support/read-docx.ts';
import { PDF_READERS, pdfProblems, pdfText } from '../support/read-pdf.ts';
import { usePaneInWebKit } from '../support/webkit.ts';

describeWith(['webkit', 'xvfb', ...PDF_READERS], 'the pane in WebKit', () => {
  const openPane = usePaneInWebKit();

  test('cleans a dropped document, then redacts and verifies a PDF', async () => {
    const page = await openPane();
    await page.drop('Offer.docx', docx(p('Dear {name},') + p('#START# draft #END#') + p('Yours') + p()));
    await page.type('name', 'Ada Lovelace');
    await page.waitForText('1 token');
    await page.click('Clean up');
    const cleaned = await page.nextDownload();
    expect(paragraphTexts(cleaned.bytes)).toEqual(['Dear Ada Lovelace,', 'Yours']);

    await page.drop('Offer.pdf', await textPdf(paragraphTexts(cleaned.bytes)));
    await page.type('Name, word or phrase', 'Lovelace');
    await page.click('Add');
    await page.waitForText('Remove 1 match');
    await page.until(() => document.querySelector('[role=img][aria-label^="Page 1, with"]') !== null);
    await page.click('Export redacted PDF');
    await page.waitForText('Redacted and checked');
    const { name, bytes } = await page.nextDownload();
    expect(name).toBe('Offer.redacted.pdf');
    expect(pdfText(bytes).match(/\w+/g)).toEqual(['Dear', 'Ada', 'Yours']);
    expect(pdfProblems(bytes)).toBe('');
  });
});
