import { readFileSync } from 'node:fs';
import { workbook } from '../../data/workbook.ts';
import { typed } from '../../redact/search/layouts.ts';
import { docx, p } from '../../support/docx.ts';
import { chooseFiles, usePane } from '../../support/pane.ts';
import { rewritten } from '../../support/pdf-files.ts';
import { buildPdf, compositeFont, stream, textAt, textPdf } from '../../support/pdf.ts';
import { describeWith } from '../../support/programs.ts';
import { paragraphTexts } from '../../support/read-docx.ts';
import {
  coloursIn,
  expandedPdf,
  pageTexts,
  PDF_READERS,
  pdfImages,
  pdfText,
} from '../../support/read-pdf.ts';
import { add, button, dragArea, exportPdf, openInBrowser, preview } from './steps.ts';

const letter = textPdf(['Dear Ada Lovelace,', 'Your code is 4711.'], ['Ask Ada for more.']);

/** The colour of the preview at a share of its width and height. */
const previewColour = (page, across, down) =>
  page
    .locator('canvas')
    .evaluate(
      (canvas, [x, y]) => [
        ...canvas.getContext('2d').getImageData(x * canvas.width, y * canvas.height, 1, 1).data,
      ],
      [across, down],
    );

describeWith(['chromium', ...PDF_READERS], 'redacting a dropped file', () => {
  const openPane = usePane();

  test('removes an area that was dragged on a turned and cropped page, and one given by keyboard', async () => {
    const content = textAt(120, 120, 'first') + textAt(120, 470, 'second') + textAt(440, 120, 'third');
    const turned = { content, Rotate: 90, CropBox: [100, 100, 500, 500] };
    const pane = await openInBrowser(openPane, 'plan.pdf', buildPdf({ pages: [turned, content] }));
    const { page, checkLook } = pane;
    await dragArea(page, 1, [0.8, 0.02, 0.99, 0.3]);
    await button(page, 'Next page').press('Enter');
    await preview(page, 2).waitFor();
    await button(page, 'Add an area').press('Enter');
    for (const millimetres of ['150', '230', '30', '10']) {
      await page.keyboard.press('ControlOrMeta+a');
      await page.keyboard.type(millimetres);
      await page.keyboard.press('Tab');
    }
    await checkLook('redact-areas');

    const { name, bytes } = await exportPdf(pane);
    expect(name).toBe('plan.redacted.pdf');
    expect(pageTexts(bytes).map((text) => text.split(' ').sort())).toEqual([
      ['first', 'third'],
      ['first', 'second'],
    ]);
  });

  test('lists a match in a field, and offers to remove words that stand close together', async () => {
    const Annots = [
      { Subtype: '/Widget', FT: '/Tx', T: '(who)', V: '(Ada Lovelace)', Rect: [72, 600, 200, 618] },
    ];
    const content = textAt(72, 700, 'Signed: Lovelace, Ada (in person)');
    const pane = await openInBrowser(openPane, 'form.pdf', buildPdf({ pages: [{ content, Annots }] }));
    const { page, checkLook } = pane;
    await add(page, 'Words', 'Ada Lovelace');
    await page.getByText('In a form field, so always removed.').waitFor();
    await button(page, 'Ada … Lovelace, page 1').click();
    await preview(page).locator('path').nth(1).waitFor();
    await checkLook('redact-near-match');
    await button(page, 'Remove Ada … Lovelace from page 1').click();
    await page.getByText('Close, but not a match').waitFor({ state: 'detached' });

    const { bytes } = await exportPdf(pane);
    expect(expandedPdf(bytes)).not.toMatch(/Ada|Lovelace/);
    expect(pdfText(bytes)).toMatch(/^Signed: , \(in person\)/);
    expect(await page.getByText('stand close together').count()).toBe(0);
  });

  test('offers to remove a number that stands in close columns', async () => {
    const content = typed(72, 700, ['Account 7781  2044  36 is closed', 'Account 5120  3391  07 is open']);
    const pane = await openInBrowser(openPane, 'list.pdf', buildPdf({ pages: [content] }));
    const { page } = pane;
    await add(page, 'Words', '7781204436');
    await button(page, 'Remove 7781 2044 36 from page 1').click();
    await page.getByText('Close, but not a match').waitFor({ state: 'detached' });

    const text = pdfText((await exportPdf(pane)).bytes);
    expect(text.match(/\d+/g)).toEqual(['5120', '3391', '07']);
  });

  test('shows a match on its page, where a click unticks it even if two terms found it', async () => {
    const pane = await openInBrowser(openPane, 'To Ada.pdf', letter);
    const { page, checkLook } = pane;
    await add(page, 'Words', 'Ada');
    await add(page, 'A pattern', 'A.a');
    await add(page, 'Words', 'Babbage');
    await page.getByText('Not found').waitFor();
    await button(page, 'Page 2').click();
    await preview(page, 2).locator('path').click();
    await page.getByText('Remove 1 of 2 matches').waitFor();
    await checkLook('redact-zoomed');

    await page.getByLabel('Name, word or phrase').fill('Lovelace');
    await page.getByText('Add what you have typed').waitFor();
    expect(await button(page, 'Export redacted PDF').isDisabled()).toBe(true);
    await page.getByLabel('Name, word or phrase').clear();

    const [first, second] = pageTexts((await exportPdf(pane)).bytes);
    expect(first).not.toContain('Ada');
    expect(second).toBe('Ask Ada for more.');
    await page.getByText('1 match removed').waitFor();
    await page.getByText('Nothing on the pages matches “Babbage”').waitFor();
    await page.getByText('The file’s name holds something that you redacted').waitFor();
    await checkLook('redact-warnings');
  });

  test('loads character maps, fonts and picture decoders from its own site, and sends it nothing', async () => {
    const photo = stream(readFileSync(new URL('../../pdf/images/fixtures/quarters.jp2', import.meta.url)), {
      Type: '/XObject',
      Subtype: '/Image',
      Width: 64,
      Height: 64,
      Filter: '/JPXDecode',
    });
    const content = `BT /J 12 Tf 20 360 Td <5c71753069d8> Tj ET ${textAt(20, 300, '<img src=x> tenant')} 200 0 0 200 0 0 cm /P Do`;
    const file = buildPdf({
      pages: [{ content, MediaBox: [0, 0, 400, 400] }],
      resources: {
        Font: { J: compositeFont({ Encoding: '/UniJIS-UCS2-H' }, {}, 'Japan1') },
        XObject: { P: photo },
      },
    });
    const pane = await openInBrowser(openPane, 'a.pdf', file, { hostedAt: 'https://addins.example.test' });
    const { page, requests, checkLook } = pane;
    await add(page, 'Words', '山田');
    await add(page, 'Words', 'tenant');
    await page.getByText('Remove 2 matches').waitFor();
    expect(await page.getByRole('region', { name: 'Matches' }).innerText()).toContain('<img src=x> tenant');
    await dragArea(page, 1, [0.01, 0.51, 0.2, 0.7]);
    expect(await previewColour(page, 0.1, 0.6)).toEqual([200, 0, 0, 255]);
    await button(page, 'Show options').click();
    await page.getByLabel('Label on each box').fill('Скрыто');
    await checkLook('redact-options');

    const { bytes } = await exportPdf(pane);
    expect(pdfText(bytes)).toContain('Скрыто');
    expect(expandedPdf(bytes)).not.toMatch(/5c717530|tenant/i);
    expect(coloursIn(pdfImages(bytes)[0], [4, 4, 20, 20])).toEqual(['255,255,255']);
    expect(requests.filter((request) => request.method() !== 'GET' || request.url().includes('?'))).toEqual(
      [],
    );
  });

  test('stops a runaway pattern, at the time limit or on Cancel, and goes on working', async () => {
    const pane = await openInBrowser(openPane, 'a.pdf', textPdf([`${'a'.repeat(60)}! Ada`]));
    const { page, checkLook } = pane;
    await preview(page).waitFor();
    await page.clock.install();
    await add(page, 'A pattern', '(a+)+b');
    await button(page, 'Cancel').click();
    await page.getByText('The search was cancelled').waitFor();
    await button(page, 'Search again').click();
    await page.getByText('Searching…').waitFor();
    while (!(await page.getByRole('alert').isVisible())) {
      await page.clock.fastForward(2000);
      await page.waitForTimeout(200);
    }
    expect(await page.getByRole('alert').innerText()).toContain('Remove the pattern');
    expect(await button(page, 'Export redacted PDF').isDisabled()).toBe(true);
    await checkLook('redact-timeout');

    await button(page, 'Take (a+)+b off the list').click();
    await add(page, 'A pattern', '(Ada');
    await page.getByText('“(Ada” is not valid').waitFor();
    await button(page, 'Take (Ada off the list').click();
    await add(page, 'Words', 'Ada');
    expect(pdfText((await exportPdf(pane)).bytes)).toMatch(/^a+!$/);
  });

  test('asks for a PDF’s password, and follows a recipe once its list of words is chosen', async () => {
    const locked = rewritten(letter, '--encrypt', 'sesame', 'owner', '256', '--');
    const pane = await openInBrowser(openPane, 'a.pdf', locked);
    const { page, checkLook } = pane;
    await page.getByLabel('Password').fill('guess');
    await page.keyboard.press('Enter');
    await page.getByText('That password does not open it').waitFor();
    await checkLook('redact-password');
    await page.getByLabel('Password').fill('sesame');
    await page.keyboard.press('Enter');

    await button(page, 'Recipe').click();
    const recipe = { version: 1, redact: { regex: ['\\d+'], terms: ['lists/names.xlsx'], pages: '1' } };
    await chooseFiles(button(page, 'Import recipe'), { 'recipe.json': JSON.stringify(recipe) });
    await page.getByText('Remove 1 match').waitFor();
    expect(await button(page, 'Export redacted PDF').isDisabled()).toBe(true);
    await checkLook('redact-recipe');
    const rows = [
      ['Name', 'Role'],
      ['Ada', 'client'],
      ['Lovelace', 'client'],
    ];
    await chooseFiles(button(page, 'From a file'), { 'names.xlsx': workbook([{ rows }]) });
    await page.getByText('Remove 3 matches').waitFor();

    const [first, second] = pageTexts((await exportPdf(pane)).bytes);
    expect(first).not.toMatch(/Ada|Lovelace|4711/);
    expect(second).toBe('Ask Ada for more.');
    const saved = await pane.download(() => button(page, 'Export recipe').click());
    expect(JSON.parse(Buffer.from(saved.bytes).toString()).redact).toEqual({
      regex: ['\\d+'],
      text: ['Ada', 'Lovelace'],
      pages: '1',
    });
  });

  test('redacts a Word file, after a cancelled attempt and a choice about its embedded file', async () => {
    const chunk = {
      id: 'chunk',
      type: 'aFChunk',
      target: 'a.rtf',
      contentType: 'application/rtf',
      data: '{\\rtf1 x}',
    };
    const file = docx(`${p('Dear Ada,')}<w:altChunk r:id="chunk"/>${p('x'.repeat(60))}`, {
      related: [chunk],
    });
    const { page, download, checkLook } = await openInBrowser(openPane, 'Letter.docx', file);
    await add(page, 'A pattern', '(x+)+y');
    await button(page, 'Save redacted copy').click();
    await button(page, 'Cancel').click();
    await page.getByText('Cancelled. Nothing was saved.').waitFor();
    await button(page, 'Take (x+)+y off the list').click();

    await add(page, 'Words', 'Ada');
    await button(page, 'Save redacted copy').click();
    expect(await page.getByRole('alert').innerText()).toMatch(/cannot be searched\. Under Options/);
    await button(page, 'Show options').click();
    await checkLook('redact-docx');
    await page.getByLabel('Embedded files').selectOption({ label: 'Leave them out' });
    const { name, bytes } = await download(() => button(page, 'Save redacted copy').click());
    expect(name).toBe('Letter.redacted.docx');
    expect(paragraphTexts(bytes)[0]).toMatch(/^Dear █+,$/);
  });
});
