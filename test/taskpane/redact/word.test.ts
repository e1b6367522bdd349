import { docx, p, run } from '../../support/docx.ts';
import { textPdf } from '../../support/pdf.ts';
import { paragraphTexts } from '../../support/read-docx.ts';
import { commented, comments, everythingIn } from '../../support/word-pieces.ts';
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

/** Quicker than the real converter: a line for each paragraph. */
const toPdf = (bytes) => textPdf(paragraphTexts(bytes));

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
    await page.getByText('1 match unticked by you').waitFor();
    await checkLook('redact-done');
    expect([word.edits, word.openFiles()]).toEqual([0, 0]);
    const stored = await page.evaluate(() => JSON.stringify([{ ...localStorage }, { ...sessionStorage }]));
    expect(stored).not.toMatch(/lovelace|INV|Marsh/i);
  });

  test('does not export a PDF of the document as it was before an edit', async () => {
    const pane = await openInWord(openPane, { document: lease, toPdf });
    const { page, word, checkLook } = pane;
    await add(page, 'Words', 'Lovelace');
    await page.getByText('Remove 2 matches').waitFor();
    await button(page, 'Add an area').click();
    word.typeOver('Quill Estates', 'Lovelace Senior');
    await button(page, 'Export redacted PDF').click();
    await page.getByText('The document has changed').waitFor();
    await page.getByText('Remove 3 matches').waitFor();
    await page.getByText('Check that your areas still cover').waitFor();
    await preview(page).waitFor();
    await checkLook('redact-changed');

    const text = pdfText((await exportPdf(pane)).bytes);
    expect(text).toContain('Senior');
    expect(text).not.toMatch(/Lovelace|Quill/);
  });

  test('compares two PDFs where Word hands over nothing else', async () => {
    const pane = await openInWord(openPane, {
      document: lease,
      toPdf,
      ooxmlFails: true,
      refusedFormat: 'docx',
    });
    const { page, word } = pane;
    await add(page, 'Words', 'Lovelace');
    await page.getByText('Remove 2 matches').waitFor();
    word.deleteParagraph(2);
    await button(page, 'Export redacted PDF').click();
    await page.getByText('The document has changed').waitFor();
    await page.getByText('Remove 1 match').waitFor();
    expect(pdfText((await exportPdf(pane)).bytes)).not.toContain('Marsh');
  });

  test('warns that Word may print markup, and makes the PDF afresh once that is gone', async () => {
    const struck = '<w:del w:id="1" w:author="Bo"><w:r><w:delText> for less</w:delText></w:r></w:del>';
    const pane = await openInWord(openPane, {
      document: docx(p('Ada will sell', struck)),
      toPdf: (_, word) => textPdf(word.printed()),
    });
    const { page, word, checkLook } = pane;
    await add(page, 'Words', 'Ada');
    await page.getByText('Remove 1 match').waitFor();
    await page.getByText('Word may print tracked changes and comments').waitFor();
    await checkLook('redact-markup');
    word.acceptDeletions();
    await button(page, 'Export redacted PDF').click();
    await page.getByText('The document has changed').waitFor();
    await page.getByText('Remove 1 match').waitFor();
    expect(await page.getByText('Word may print').count()).toBe(0);
    expect(wordsOf(pdfText((await exportPdf(pane)).bytes))).toEqual(['sell', 'will']);
  });

  test('opens a redacted copy, even when Word gives no PDF', async () => {
    const document = docx(p('Dear Ada Lovelace, ', commented(1, run('welcome.'))), {
      related: [comments('Is Ada Lovelace coming?')],
    });
    const { page, word, checkLook } = await openPane({ document });
    word.refusedFormat = 'pdf';
    await page.getByRole('tab', { name: 'Redact' }).click();
    await page.getByText('Word did not hand over a PDF').waitFor();
    await button(page, 'Add selection').click();
    await page.getByText('Select some words in the document first').waitFor();
    await checkLook('redact-no-pdf');

    await add(page, 'Words', 'Ada Lovelace');
    await button(page, 'Open redacted copy').click();
    await page.getByText('The copy is open in a new window').waitFor();
    await checkLook('redact-copy-done');
    expect(word.opened).toHaveLength(1);
    expect(paragraphTexts(word.opened[0])).toEqual([expect.stringMatching(/^Dear █+, welcome\.$/)]);
    expect(everythingIn(word.opened[0])).not.toContain('Lovelace');
    expect([word.edits, word.openFiles()]).toEqual([0, 0]);
  });

  test('opens no copy that would still hold what an area covers', async () => {
    const { page, word } = await openInWord(openPane, { document: lease, toPdf });
    await add(page, 'Words', 'Lovelace');
    await button(page, 'Add an area').click();
    await button(page, 'Open redacted copy').click();
    await page.getByText('A Word document has no fixed pages').waitFor();
    expect(word.opened).toEqual([]);
  });

  test('closes Word’s file when a slice fails, and can try again', async () => {
    const { page, word } = await openPane({ document: lease, toPdf });
    word.failingSlice = 0;
    await page.getByRole('tab', { name: 'Redact' }).click();
    await page.getByText('Word did not hand over a PDF').waitFor();
    expect(word.openFiles()).toBe(0);
    word.failingSlice = undefined;
    await button(page, 'Refresh').click();
    await preview(page).waitFor();
  });
});
