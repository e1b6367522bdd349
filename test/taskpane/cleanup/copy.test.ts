// "Make a cleaned copy": the way that is left when Word cannot be read, or an edit cannot be made in place.
import { unzipSync } from 'fflate';
import { cleanDocx } from '../../../src/index.ts';
import { control, docx, p, wordPart } from '../../support/docx.ts';
import { chooseFiles, usePane } from '../../support/pane.ts';
import { describeWith } from '../../support/programs.ts';
import { paragraphTexts, partXml } from '../../support/read-docx.ts';
import { button, cleanUp, fillFromFile, makeCopy, openGroup, paneText } from './steps.ts';

const values = { name: 'Ada' };

describeWith(['chromium'], 'a cleaned copy', () => {
  const openPane = usePane();

  test('is the file that the library gives, even if Word cannot describe the document', async () => {
    const document = docx(p('Dear {name},') + p('#START# draft #END#') + p('Yours') + p());
    const { page, word, download, checkLook } = await openPane({ document, ooxmlFails: true });
    await fillFromFile(page, values);
    await button(page, '1 token').waitFor();
    expect(await paneText(page)).toContain('Make a cleaned copy instead');
    expect(await button(page, 'Clean up').isDisabled()).toBe(true);
    await checkLook('copy-only');

    expect(await makeCopy(page)).toMatch(/Made a cleaned copy.*1 token filled.*set them again in the copy/s);
    await checkLook('copy-made');
    const [bytes] = word.opened;
    expect(unzipSync(bytes)).toEqual(unzipSync((await cleanDocx(document, { values })).bytes));
    expect(word.edits).toBe(0);
    expect((await download(() => button(page, 'No window? Save the copy.').click())).bytes).toEqual(bytes);
  });

  test('leaves out what is unticked, and the files that were not chosen', async () => {
    const includes = ['a', 'b', 'gone'].map((name) => p(`#include "${name}.txt"`)).join('');
    const blanks = p().repeat(3);
    const { page, word } = await openPane({
      document: docx(includes + p('{name}') + blanks + p('x') + blanks + p('y')),
    });
    await chooseFiles(button(page, 'Choose files'), { 'a.txt': 'A', 'b.txt': 'B' });
    await fillFromFile(page, values);
    await (await openGroup(page, '2 includes')).getByRole('checkbox', { name: /a\.txt/ }).uncheck();
    await (await openGroup(page, '2 blank paragraphs')).getByRole('checkbox', { name: /After “x/ }).uncheck();
    expect(await makeCopy(page)).toMatch(/The copy is partly cleaned up.*not chosen\s+gone.txt/s);
    expect(paragraphTexts(word.opened[0]).join('|')).toBe(
      '#include "a.txt"|B|#include "gone.txt"|Ada|||x||||y',
    );
  });

  test('is not made of a document that has changed since the preview', async () => {
    const { page, word } = await openPane({ document: docx(p('#START#a#END#') + p('b')), ooxmlFails: true });
    await button(page, '1 marked block').waitFor();
    word.typeOver('b', '#START#b#END#');
    await button(page, 'Make a cleaned copy').click();
    await page.getByText('The document has changed since the preview').waitFor();
    expect(word.opened).toEqual([]);
  });

  test('removes the content controls that Word would get wrong, and what lies in them waits', async () => {
    const block = (blocks) => p('#START#') + blocks + p('#END#');
    const document = docx(
      control('<w:tag w:val="outer"/>', p('Kept') + block(control('', p('{name}'))) + p('Too')) +
        block(control('', p())) +
        control('<w:tag w:val="last"/>', p('Text') + p('#START#note#END#')) +
        p('{name}'),
    );
    const { page, word } = await openPane({ document, profile: 'web' });
    await fillFromFile(page, values);
    const summary = await cleanUp(page);
    expect(summary).toMatch(/Partly cleaned up\s+1 token filled.*wrong content control.*lie inside/s);
    expect(word.paragraphs().filter((text) => /name|Ada/.test(text))).toEqual(['{name}', 'Ada']);
    expect(partXml(word.save()).match(/<w:sdt>/g)).toHaveLength(4);
  });

  test('fills a footnote that Word fails to list, while the body is edited in place', async () => {
    const related = [wordPart('footnotes', `<w:footnote w:id="1">${p('{name}')}</w:footnote>`)];
    const document = docx(p('{name}', '<w:r><w:footnoteReference w:id="1"/></w:r>'), { related });
    const { page, word } = await openPane({ document, notesFail: true });
    await fillFromFile(page, values);
    expect(await cleanUp(page)).toMatch(/Partly cleaned up\s+1 token filled.*read its notes.*Footnote 1/s);
    expect(paragraphTexts(word.save())).toEqual(['Ada']);
    await makeCopy(page);
    expect(paragraphTexts(word.opened[0], 'word/footnotes.xml')).toEqual(['Ada']);
  });

  test('has a way out to name when Word hands over nothing', async () => {
    const { page, checkLook } = await openPane({
      document: docx(p()),
      ooxmlFails: true,
      refusedFormat: 'docx',
    });
    await page.getByRole('alert').getByText('in your browser and drop the file there').waitFor();
    await checkLook('unreadable');
  });
});
