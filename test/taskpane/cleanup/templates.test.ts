import { unzipSync } from 'fflate';
import { cleanDocx } from '../../../src/index.ts';
import { docx, field, p, PNG, table } from '../../support/docx.ts';
import { chooseFiles, usePane } from '../../support/pane.ts';
import { describeWith } from '../../support/programs.ts';
import { paragraphTexts } from '../../support/read-docx.ts';
import { button, cleanUp, fillFromFile, makeCopy, openGroup, paneText } from './steps.ts';

describeWith(['chromium'], 'a template in the pane', () => {
  const openPane = usePane();

  test('has a switch for each condition, and Word carries them out in place', async () => {
    const body = [
      'You are {#vip}a member{/vip}{^vip}a guest{/vip}.',
      '{#abroad}',
      'Duty applies.',
      '{/abroad}',
      '{#seats > 9}Welcome, all.{/}',
      'End',
    ];
    const { page, word, checkLook } = await openPane({
      document: docx(body.map((text) => p(text)).join('')),
    });
    await page.getByRole('switch', { name: 'vip' }).check();
    await page.getByLabel('seats', { exact: true }).fill('12');
    await openGroup(page, '3 sections');
    await checkLook('conditions');
    await button(page, 'Turn the rest off').click();
    await button(page, '4 sections').waitFor();
    expect(await cleanUp(page)).toMatch(/Cleaned up\s+4 sections worked out/);
    expect(word.paragraphs()).toEqual(['You are a member.', 'Welcome, all.', 'End']);
  });

  test('leaves lists, pictures and merge fields to the cleaned copy', async () => {
    const document = docx(
      p('{%logo}') +
        p(field('MERGEFIELD name', '«name»')) +
        table([p('{#items}{name}'), p('{sum | number:"0.00"}{/items}')]) +
        p('From {name}'),
    );
    const values = {
      logo: 'logo.png',
      name: 'Acme',
      items: [
        { name: 'Map', sum: '2' },
        { name: 'Plan', sum: '3.5' },
      ],
    };
    const { page, word, checkLook } = await openPane({ document });
    await page.getByRole('switch', { name: 'items' }).check();
    await fillFromFile(page, values);
    await chooseFiles(button(page, 'Choose files'), { 'logo.png': PNG });
    await page.getByText('items: 2 items from the file').waitFor();
    await openGroup(page, '1 section');
    expect(await paneText(page)).toMatch(/cannot repeat a section.*items: 2 items from the file/s);
    await checkLook('list');

    expect(await cleanUp(page)).toContain('Partly cleaned up');
    expect(word.paragraphs()).toEqual([
      '{%logo}',
      '«name»',
      '{#items}{name}',
      '{sum | number:"0.00"}{/items}',
      'From Acme',
    ]);
    await makeCopy(page);
    expect(paragraphTexts(word.opened[0])).toEqual(['', 'Acme', 'Map', '2.00', 'Plan', '3.50', 'From Acme']);
    expect(unzipSync(word.opened[0])).toEqual(
      unzipSync((await cleanDocx(document, { values, resolvePicture: () => PNG })).bytes),
    );
  });
});
