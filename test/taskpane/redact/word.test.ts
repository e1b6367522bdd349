import { docx, p } from '../../support/docx.ts';
import { usePane } from '../../support/pane.ts';
import { describeWith } from '../../support/programs.ts';
import { expandedPdf, PDF_READERS, pdfProblems, pdfText } from '../../support/read-pdf.ts';
import { add, button, exportPdf, openInWord, preview } from './steps.ts';

const lease = docx(
  p('This lease is made between Quill Estates and Ada ', 'Lovelace, the tenant.') +
    p('Write to ada@example.org about invoice INV-2041.') +
    p('The flat is at 12 Marsh Lane, next to the Lovelace Museum.') +
    p('#START# The landlord would accept less. #END#') +
    p('Signed in good faith.'),
);

/** Sorted, because a reader may take the gaps for columns. */
const wordsOf = (text) => text.match(/[^\s,.]+/g).sort();

describeWith(['chromium', ...PDF_READERS], 'redacting the document in Word', () => {
  const openPane = usePane();

  test('exports a PDF without the ticked matches, and leaves the document alone', async () => {
    const pane = await openInWord(openPane, { document: lease });
    const { page, word, checkLook } = pane;
    await preview(page).waitFor();
    await checkLook('redact-empty');

    await add(page, 'Words', 'lovelace');
    await add(page, 'A pattern', 'INV-\\d+');
    await add(page, 'Marked blocks', '#START#', '#END#');
    word.select('Marsh Lane');
    await button(page, 'Add selection').click();
    await button(page, 'Emails, phone numbers and more').click();
    await page.getByLabel('Email addresses', { exact: true }).check();
    await page.getByText('Remove 6 matches').waitFor();
    await page.getByRole('checkbox', { name: /^Lovelace,.*Museum/ }).uncheck();
    await checkLook('redact-matches');

    const { name, bytes } = await exportPdf(pane);
    expect(name).toBe('Lease.redacted.pdf');
    const left = `This lease is made between Quill Estates and Ada the tenant Write to about invoice
      The flat is at 12 next to the Lovelace Museum Signed in good faith`;
    expect(wordsOf(pdfText(bytes))).toEqual(wordsOf(left));
    expect(expandedPdf(bytes)).not.toMatch(/example\.org|Marsh|2041|landlord/);
    expect(pdfProblems(bytes)).toBe('');
    await page.getByText('1 unticked match left in').waitFor();
    await checkLook('redact-done');
    expect([word.edits, word.openFiles()]).toEqual([0, 0]);
    const stored = await page.evaluate(() => JSON.stringify([{ ...localStorage }, { ...sessionStorage }]));
    expect(stored).not.toMatch(/lovelace|INV|Marsh/i);
  });
});
