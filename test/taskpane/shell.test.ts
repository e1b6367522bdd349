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

  test('in a browser, asks for a file and names what is wrong with one', async () => {
    const { page, checkLook } = await openPane();
    await checkLook('browser-empty');
    await chooseFiles(page.getByRole('button', { name: 'Choose a file' }), { 'notes.docx': 'plain text' });
    await page.getByText('notes.docx is not a Word document or a PDF').waitFor();
    await checkLook('browser-wrong-file');
  });
});
