import { cleanDocx } from '../../../src/index.ts';
import { docx, p } from '../../support/docx.ts';
import { usePane } from '../../support/pane.ts';
import { describeWith } from '../../support/programs.ts';
import { paragraphTexts, partXml } from '../../support/read-docx.ts';
import { acceptAll } from '../../support/revisions.ts';
import { cleanUp, makeCopy, openGroup } from './steps.ts';

const BREAK = '<w:r><w:br w:type="page"/></w:r>';
const tidy = ['spaces', 'quotes', 'dashes', 'pasted-lines', 'blank-pages'];

async function tickAll(page) {
  for (const name of [/stray spaces/, /Curl straight/, /into dashes/, /Join pasted/, /Remove blank pages/])
    await page.getByRole('checkbox', { name }).last().check();
}

describeWith(['chromium'], 'tidying in the pane', () => {
  const openPane = usePane();

  test.each([false, true])(
    'shows each change, and gives what the command gives (tracked: %s)',
    async (isTracked) => {
      const document = docx(
        p('She said  "it', '\'s fine" - truly , yes. ') +
          p() +
          p(BREAK) +
          p(BREAK) +
          p('The tenant must keep the garden and the paths around the house in') +
          p('good order, and may not "fell" any tree without the written leave of ') +
          p('the owner.') +
          p('End'),
      );
      const { page, word, checkLook } = await openPane({ document });
      await tickAll(page);
      if (isTracked) await page.getByRole('switch').check();
      await openGroup(page, '2 pasted lines');
      expect(await (await openGroup(page, '2 needless breaks or blank lines')).innerText()).toContain(
        'After',
      );
      expect(await (await openGroup(page, '3 stray spaces')).innerText()).toContain('truly·, → truly,');
      expect(await (await openGroup(page, '5 straight quotes')).innerText()).toContain(
        'not "fell" any → not “fell” any',
      );
      await checkLook('tidy');
      expect(await cleanUp(page)).toContain('Cleaned up');
      const expected = await cleanDocx(document, { tidy });
      expect(paragraphTexts(acceptAll(word.save()))).toEqual(paragraphTexts(expected.bytes));
    },
  );

  test('leads to the copy for a page break that shares its paragraph', async () => {
    const { page, word } = await openPane({ document: docx(p('One') + p('Two', BREAK)) });
    await tickAll(page);
    expect(await (await openGroup(page, '1 needless break or blank line')).innerText()).toContain(
      'pick a page break',
    );
    await makeCopy(page);
    expect(partXml(word.opened.at(-1))).not.toContain('w:type="page"');
    expect(partXml(word.save())).toContain('w:type="page"');
  });
});
