import { applyRedactions } from '../../../src/index.ts';
import { docx, p } from '../../support/docx.ts';
import { chooseFiles, usePane } from '../../support/pane.ts';
import { textPdf } from '../../support/pdf.ts';
import { describeWith } from '../../support/programs.ts';
import { paragraphTexts } from '../../support/read-docx.ts';
import { pageTexts, PDF_READERS, pdfText } from '../../support/read-pdf.ts';
import { add, button, exportPdf, openInBrowser, preview } from './steps.ts';

const minutes = textPdf(
  ['Marigold Quennell opened the meeting in London.', 'Osric Tarn rang 202-555-0143.'],
  ['The Quennell report was late.', 'Ms Quennell closed the meeting.'],
);
const tickBox = (page, name) => page.getByRole('checkbox', { name, exact: true });

describeWith(['chromium', ...PDF_READERS], 'the reviewer’s desk', () => {
  const openPane = usePane();

  test('goes from suggestions, by keyboard, to a marked PDF, a release and its log', async () => {
    const pane = await openInBrowser(openPane, 'minutes.pdf', minutes);
    const { page, checkLook, download } = pane;
    await preview(page).waitFor();
    await button(page, 'Suggest').click();
    await tickBox(page, 'Marigold Quennell').check();
    await page.getByLabel('Label for Marigold Quennell').fill('Witness A');
    await page.keyboard.press('Enter');
    await page.getByRole('region', { name: 'Matches' }).getByText('Labelled “Witness A”').nth(2).waitFor();
    await checkLook('desk-narrow');

    await page.setViewportSize({ width: 1366, height: 768 });
    const list = page.getByRole('region', { name: 'Matches' }).getByRole('list');
    await list.getByRole('checkbox').first().focus();
    for (const key of ['ArrowDown', 'k', 'k', 'r']) await page.keyboard.press(key);
    await page.getByText('Remove 2 of 3 matches').waitFor();
    const [left, right] = [await list.boundingBox(), await preview(page, 2).boundingBox()];
    expect(right.x).toBeGreaterThan(left.x + left.width);
    expect(right.width).toBeGreaterThan(600);
    await checkLook('desk-wide');

    const marked = await download(() => button(page, 'Save marked PDF').click());
    expect([marked.name, pdfText(marked.bytes)]).toEqual(['minutes.marked.pdf', pdfText(minutes)]);
    await page.getByText('Marked, not redacted').waitFor();
    await button(page, 'Done').click();

    for (const { bytes } of [await exportPdf(pane), await applyRedactions(marked.bytes)]) {
      const text = pageTexts(bytes).join(' ');
      expect(text.match(/Witness A|\S+ Quennell|Tarn/g).sort()).toEqual([
        'Tarn',
        'The Quennell',
        'Witness A',
        'Witness A',
      ]);
    }
    const log = await download(() => button(page, 'Save log').click());
    expect(new TextDecoder().decode(log.bytes).split('\r\n').slice(1, -1)).toEqual(
      [1, 2].map((number) => `minutes.redacted.pdf,${number},,name 1 of group 1,Witness A`),
    );
  });

  test('steps on through more matches than it draws', async () => {
    const lines = Array.from({ length: 30 }, (_, line) => `Tarn and Tarn, line ${line}`);
    const { page } = await openInBrowser(openPane, 'long.pdf', textPdf(lines));
    await add(page, 'A person', 'Osric Tarn');
    await button(page, 'Later').click();
    for (const key of ['ArrowUp', 'k', 'k']) await page.keyboard.press(key);
    await page.getByText('Remove 58 of 60 matches').waitFor();
    await page.getByText('51 to 60').waitFor();
  });

  test('labels what is typed, read from a terms file or suggested for a Word file', async () => {
    const letter = docx(p('Dear Ms Quennell, Osric Tarn runs Project Heron with Dr Nakagawa.'));
    const { page, download, checkLook } = await openInBrowser(openPane, 'letter.docx', letter);
    await chooseFiles(button(page, 'From a file'), {
      'terms.csv': 'text,kind,label\nMarigold Quennell,person,Witness A\n',
    });
    await page.getByText('Labelled “Witness A”').waitFor();
    await add(page, 'Words', 'Project Heron');
    await button(page, 'Label Project Heron').click();
    await page.keyboard.type('(b)(4)');
    await checkLook('desk-label');
    await button(page, 'Suggest').click();
    await tickBox(page, 'Osric Tarn').check();
    const { bytes } = await download(() => button(page, 'Save redacted copy').click());
    expect(paragraphTexts(bytes)).toEqual(['Dear Ms Witness A, █████ runs (b)(4) with Dr Nakagawa.']);
  });
});
