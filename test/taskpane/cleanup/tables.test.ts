import { docx, p } from '../../support/docx.ts';
import { block, contents, heading, PARTS } from '../../support/fields.ts';
import { usePane } from '../../support/pane.ts';
import { describeWith } from '../../support/programs.ts';
import { paragraphTexts } from '../../support/read-docx.ts';
import { descendants, remove } from '../../support/word-host/package.ts';
import { button, cleanUp, makeCopy, paneText } from './steps.ts';

const TABLE = contents([
  ['Fees', '_Toc1', '1'],
  ['Margins', '_Toc2', '1'],
]);
const document = docx(TABLE + heading('Fees', '_Toc1') + block(heading('Margins', '_Toc2')) + p('End'), {
  related: PARTS,
});
const OFFER = 'Update the table of contents';

/** The Office.js that the tests run is older than `Body.fields`. */
async function addFields(page, update) {
  await page.exposeFunction('updateField', update);
  await page.evaluate(() => {
    const items = [' TOC \\o ', ' REF Gone '].map((code) => ({
      code,
      updateResult: () => window.updateField(code),
    }));
    Object.defineProperty(window.Word.Body.prototype, 'fields', { value: { load() {}, items } });
  });
}

describeWith(['chromium'], 'a table of contents in the pane', () => {
  const openPane = usePane();

  test('Word is asked to update it, and the pane believes only what it then reads', async () => {
    const { page, word, checkLook } = await openPane({ document });
    expect(await cleanUp(page)).toContain('still lists a heading');
    const asked = [];
    await addFields(page, (code) => {
      if (asked.push(code) > 1) word.edit(() => remove(descendants(word.docx.body, 'p')[1]));
    });
    await button(page, OFFER).click();
    await page.getByText('Word did not update the table').waitFor();
    await checkLook('stale-table');
    await button(page, OFFER).click();
    await page.getByText('1 table of contents updated').waitFor();
    expect(await paneText(page)).not.toMatch(/still lists|Update the table/);
    expect(asked).toEqual([' TOC \\o ', ' TOC \\o ']);
  });

  test('an older Word leaves it to a copy, whose entries are right', async () => {
    const { page, word } = await openPane({ document, profile: 'ltsc' });
    await page.getByRole('button', { name: /settings/i }).click();
    await page.getByRole('checkbox', { name: 'Update tables of contents and references' }).check();
    expect(await cleanUp(page)).toContain('The pane cannot update these');
    expect(await makeCopy(page)).toContain('Page numbers');
    expect(paragraphTexts(word.opened.at(-1))).toEqual(['Fees\t1', '', 'Fees', 'End']);
  });
});
