// What an author does in the Redact tab.
import { chooseFiles } from '../../support/pane.ts';

export const button = (page, name) => page.getByRole('button', { name, exact: true });

export const preview = (page, number = 1) => page.getByRole('img', { name: `Page ${number}, with` });

export async function openInWord(openPane, options) {
  const pane = await openPane(options);
  await pane.page.getByRole('tab', { name: 'Redact' }).click();
  return pane;
}

export async function openInBrowser(openPane, name, bytes, options) {
  const pane = await openPane(options);
  await chooseFiles(button(pane.page, 'Choose a file'), { [name]: bytes });
  await pane.page.getByRole('tab', { name: 'Redact' }).click();
  return pane;
}

export async function add(page, kind, ...values) {
  const section = page.getByRole('region', { name: 'What to remove' });
  await section.getByLabel('What to add').selectOption({ label: kind });
  for (const [index, value] of values.entries()) await section.getByRole('textbox').nth(index).fill(value);
  await page.keyboard.press('Enter');
}

export const exportPdf = ({ page, download }) => download(() => button(page, 'Export redacted PDF').click());

/** Corners are shares of the preview's width and height. */
export async function dragArea(page, number, [left, top, right, bottom]) {
  await preview(page, number).evaluate((picture) => picture.scrollIntoView({ block: 'center' }));
  const { x, y, width, height } = await preview(page, number).boundingBox();
  await page.mouse.move(x + left * width, y + top * height);
  await page.mouse.down();
  await page.mouse.move(x + right * width, y + bottom * height, { steps: 3 });
  await page.mouse.up();
}
