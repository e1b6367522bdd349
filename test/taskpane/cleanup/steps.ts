// What an author does in the Clean up tab.
import { chooseFiles } from '../../support/pane.ts';
import { paragraphTexts, partNames } from '../../support/read-docx.ts';

export const button = (page, name) => page.getByRole('button', { name, exact: true });

export const paneText = (page) => page.getByRole('main').innerText();

export async function fillFromFile(page, values) {
  await chooseFiles(button(page, 'Fill from a file'), { 'values.json': JSON.stringify(values) });
  await page.getByText('Values from values.json').waitFor();
}

export async function importRecipe(page, files) {
  if (!(await button(page, 'Import recipe').isVisible())) await button(page, 'Recipe').click();
  await chooseFiles(button(page, 'Import recipe'), files);
}

export async function openGroup(page, title) {
  await button(page, title).click();
  return page.getByRole('group', { name: title, exact: true });
}

/** Clicks "Clean up" once the preview is current, and resolves to the text of the summary. */
export async function cleanUp(page) {
  await button(page, 'Clean up').click();
  await button(page, 'Done').waitFor();
  return paneText(page);
}

/** Clicks "Make a cleaned copy", and resolves to the text of the summary. */
export async function makeCopy(page) {
  await button(page, 'Make a cleaned copy').click();
  await page.getByText(/The copy is open|in your downloads/).waitFor();
  return paneText(page);
}

/** The paragraphs of the body, headers, footers and notes, by part. */
export function allParagraphs(bytes) {
  const names = partNames(bytes).filter((name) =>
    /^word\/(document|header|footer|footnotes|endnotes)\w*\.xml$/.test(name),
  );
  return Object.fromEntries(names.map((name) => [name, paragraphTexts(bytes, name)]));
}
