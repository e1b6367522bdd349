import { unzipSync } from 'fflate';
import { cleanDocx } from '../../../src/index.ts';
import { workspace } from '../../support/command.ts';
import { docx, p, run, textBox, wordPart } from '../../support/docx.ts';
import { chooseFiles, usePane } from '../../support/pane.ts';
import { describeWith } from '../../support/programs.ts';
import { paragraphTexts, partXml } from '../../support/read-docx.ts';
import { button, cleanUp, fillFromFile, importRecipe, makeCopy, openGroup, paneText } from './steps.ts';

const blanks = (count) => p().repeat(count);
const letter = docx(
  p('#START#') +
    p('draft') +
    p('#END#') +
    p('Dear {name}, dear {name},') +
    blanks(4) +
    p('Yours') +
    blanks(3) +
    p('Bo'),
);
const reviewed = docx(
  p(
    'Text',
    '<w:del w:id="1" w:author="Bo"><w:r><w:delText>old</w:delText></w:r></w:del>',
    run('aside', '<w:vanish/>'),
  ),
);

describeWith(['chromium'], 'the Clean up tab', () => {
  const openPane = usePane();

  test('leaves out what is unticked, although earlier rules and typing move the text', async () => {
    const { page, word, checkLook } = await openPane({ document: letter });
    const group = await openGroup(page, '3 blank paragraphs');
    await group.getByRole('checkbox', { name: /After “Dear/ }).uncheck();
    await page.getByLabel('name', { exact: true }).fill('Ada');
    await (await openGroup(page, '2 tokens')).getByRole('checkbox', { name: /Ada/ }).first().uncheck();
    await checkLook('unticked');
    await page.getByRole('checkbox', { name: '1 marked block' }).uncheck();
    expect(await cleanUp(page)).toMatch(/Cleaned up\s+1 token filled\s+1 blank paragraph removed/);
    expect(word.paragraphs().join('|')).toBe('#START#|draft|#END#|Dear {name}, dear Ada,|||||Yours|||Bo');
  });

  test('selects the place of an item in the untouched document', async () => {
    const { page, word } = await openPane({ document: letter });
    const selected = async (item) => {
      const before = word.selection;
      await item.click();
      while (word.selection === before) await page.waitForTimeout(20);
      return [word.selectedParagraph(), word.selection.start.index, word.selectedText()];
    };
    await fillFromFile(page, { name: 'Ada' });
    const tokens = await openGroup(page, '2 tokens');
    expect(await selected(tokens.getByRole('button', { name: /Ada/ }).last())).toEqual([3, 18, '{name}']);
    const blocks = await openGroup(page, '1 marked block');
    expect(await selected(blocks.getByRole('button', { name: /draft/ }))).toEqual([
      0,
      0,
      '#START#\rdraft\r#END#',
    ]);
    const spare = await openGroup(page, '3 blank paragraphs');
    expect(await selected(spare.getByRole('button', { name: /After “Dear/ }))).toEqual([6, 0, '\r']);
    expect(word.edits).toBe(0);
  });

  test('names the files that includes still need, nested ones and those with a token too', async () => {
    const { page, word } = await openPane({
      document: docx(p('#include "{region}.docx"') + p('#include "gone.docx"')),
    });
    const needed = page.getByRole('region', { name: 'Included files' }).getByRole('listitem');
    await page.getByLabel('region', { exact: true }).fill('north');
    await needed.getByText('north.docx').waitFor();
    await chooseFiles(button(page, 'Choose files'), { 'North.docx': docx(p('#include "inner.txt"')) });
    await needed.getByText('inner.txt').waitFor();
    await chooseFiles(button(page, 'Choose files'), { 'inner.txt': 'Inner text' });
    await button(page, '1 include').waitFor();
    expect(await needed.allInnerTexts()).toEqual(['gone.docx']);
    expect(await cleanUp(page)).toMatch(/Partly cleaned up.*the file was not chosen\s+gone.docx/s);
    expect(word.paragraphs()).toEqual(['Inner text', '#include "gone.docx"']);
  });

  test('remembers settings, and stores no value in the browser', async () => {
    const { page, checkLook } = await openPane({ document: letter });
    await page.getByLabel('name', { exact: true }).fill('Whitcombe');
    await button(page, 'Show settings').click();
    await page.getByLabel('Most blank paragraphs in a row').fill('0');
    await button(page, '7 blank paragraphs').waitFor();
    await checkLook('settings');
    await page.getByLabel('Tokens start with').fill('<<');
    await page.getByText('Delimiters are two texts').waitFor();
    await page.reload();
    await button(page, '7 blank paragraphs').waitFor();
    expect(await page.getByLabel('name', { exact: true }).inputValue()).toBe('');
    const stored = await page.evaluate(() => JSON.stringify([localStorage, sessionStorage, document.cookie]));
    expect(stored).toContain('maxBlank');
    expect(stored).not.toContain('Whitcombe');
  });

  test('imports a recipe, and exports one that the command follows', async () => {
    const { page, download, checkLook } = await openPane({ document: letter });
    await importRecipe(page, { 'bad.yaml': 'version: 1\nclean:\n  maxBlanks: 1\n' });
    await page.getByText(/bad.yaml: .*maxBlank"/).waitFor();
    await importRecipe(page, { 'house.yaml': 'version: 1\nclean:\n  maxBlank: 1\n  includeDirs: [.]\n' });
    await button(page, '5 blank paragraphs').waitFor();
    expect(await paneText(page)).toContain('It names folders to include from');
    await page.getByLabel('name', { exact: true }).fill('Whitcombe');
    await checkLook('recipe');
    const { name, bytes } = await download(() => button(page, 'Export recipe').click());

    const command = workspace({ [name]: bytes, 'in.docx': letter });
    await command.run(`clean in.docx -o out.docx --recipe ${name}`);
    expect(paragraphTexts(command.read('out.docx'))).toEqual([
      'Dear {name}, dear {name},',
      '',
      'Yours',
      '',
      'Bo',
    ]);
  });

  test('lists hidden content, and removes it from a copy only', async () => {
    const { page, word, checkLook } = await openPane({ document: reviewed });
    await page.getByRole('checkbox', { name: 'Accept 1 tracked change' }).check();
    await page.getByRole('checkbox', { name: 'Remove 1 piece of hidden text' }).check();
    await checkLook('hidden-content');
    expect(await cleanUp(page)).toMatch(
      /Nothing was changed.*cannot remove hidden content.*1 tracked change/s,
    );
    await makeCopy(page);
    expect(word.edits).toBe(0);
    expect(partXml(word.opened[0])).not.toMatch(/old|aside/);
    expect(paragraphTexts(word.opened[0])).toEqual(['Text']);
  });

  test('says what is wrong with a data file', async () => {
    const { page } = await openPane({ document: letter });
    await chooseFiles(button(page, 'Fill from a file'), { 'values.json': '{ "name": ' });
    await page.getByRole('alert').getByText('values.json').waitFor();
    await chooseFiles(button(page, 'Fill from a file'), {
      'rows.json': '[{ "name": "A" }, { "name": "B" }]',
    });
    await page.getByText('rows.json holds 2 sets of values.', { exact: true }).waitFor();
  });

  test('shows markup in the document as text', async () => {
    const markup = '<img src=x onerror=alert(1)>';
    const { page } = await openPane({ document: docx(p(`#START#${markup}#END#`) + p('End')) });
    expect(await (await openGroup(page, '1 marked block')).innerText()).toContain(markup);
    expect(await page.locator('img').count()).toBe(0);
  });

  test('has nothing to do for a clean document', async () => {
    const { page, checkLook } = await openPane({ document: docx(p('Done.')) });
    await page.getByText('There is nothing to clean up').waitFor();
    await checkLook('nothing');
  });

  test('can be used with the keyboard alone', async () => {
    const { page, word } = await openPane({ document: docx(p('{name}')) });
    const tabTo = async (control) => {
      await control.waitFor();
      for (let presses = 0; !(await control.evaluate((node) => node === document.activeElement)); presses++) {
        expect(presses).toBeLessThan(20);
        await page.keyboard.press('Tab');
      }
    };
    await tabTo(page.getByLabel('name', { exact: true }));
    await page.keyboard.type('Ada');
    await page.getByRole('button', { name: 'Clean up', disabled: false }).waitFor();
    await tabTo(button(page, 'Clean up'));
    await page.keyboard.press('Enter');
    await button(page, 'Done').waitFor();
    expect(await page.evaluate(() => document.activeElement.innerText)).toMatch(/^Cleaned up/);
    expect(word.paragraphs()).toEqual(['Ada']);
  });

  describe('in an ordinary browser', () => {
    const boxed = docx(p('{name}', textBox(p('{name} 1') + p('{name} 2'))) + blanks(3), {
      related: [wordPart('header', p('{name}'))],
    });

    async function drop(name, bytes) {
      const pane = await openPane();
      const dataTransfer = await pane.page.evaluateHandle(
        ([fileName, contents]) => {
          const transfer = new DataTransfer();
          transfer.items.add(new File([Uint8Array.from(contents)], fileName));
          return transfer;
        },
        [name, [...bytes]],
      );
      await pane.page.getByRole('main').dispatchEvent('drop', { dataTransfer });
      return pane;
    }

    test('gives the same file as the library', async () => {
      const { page, download, checkLook } = await drop('Offer.docx', boxed);
      await fillFromFile(page, { name: 'Ada' });
      await button(page, '4 tokens').waitFor();
      await checkLook('browser-preview');
      const { name, bytes } = await download(() => cleanUp(page));
      await checkLook('browser-done');
      expect(name).toBe('Offer.clean.docx');
      const expected = (await cleanDocx(boxed, { values: { name: 'Ada' } })).bytes;
      expect(unzipSync(bytes)).toEqual(unzipSync(expected));
    });

    test('unticks both of the copies that Word keeps of a text box', async () => {
      const { page, download } = await drop('Offer.docx', boxed);
      await fillFromFile(page, { name: 'Ada' });
      await (
        await openGroup(page, '4 tokens')
      )
        .getByRole('checkbox', { name: /text box/ })
        .last()
        .uncheck();
      const { bytes } = await download(() => cleanUp(page));
      expect(paragraphTexts(bytes)).toEqual(['Ada', 'Ada 1', '{name} 2', 'Ada 1', '{name} 2']);
    });

    test('strips what a recipe asks for', async () => {
      const { page, download } = await drop('Offer.docx', reviewed);
      await importRecipe(page, { 'r.yaml': 'version: 1\nclean:\n  strip: [hidden]\n' });
      const { bytes } = await download(() => cleanUp(page));
      expect(partXml(bytes)).toContain('old');
      expect(partXml(bytes)).not.toContain('aside');
    });

    test('says what is wrong with a damaged file', async () => {
      const { page } = await drop('Offer.docx', boxed.subarray(0, 200));
      await page
        .getByRole('alert')
        .getByText(/damaged|incomplete/)
        .waitFor();
    });
  });
});
