// What the pane does when Word, or the document, is not as it hoped.
import {
  control,
  docx,
  fieldChar,
  fieldStart,
  link,
  p,
  run,
  style,
  textBox,
  wordPart,
} from '../../support/docx.ts';
import { chooseFiles, usePane } from '../../support/pane.ts';
import { describeWith } from '../../support/programs.ts';
import { paragraphTexts } from '../../support/read-docx.ts';
import { button, cleanUp, fillFromFile, makeCopy, paneText } from './steps.ts';

const values = { name: 'Ada' };
const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index + 1));

describeWith(['chromium'], 'cleaning up safely', () => {
  const openPane = usePane();

  async function openFilled(document, host) {
    const pane = await openPane({ document, ...host });
    await fillFromFile(pane.page, values);
    return pane;
  }

  test('leaves a table of contents and a locked control alone, and says so', async () => {
    const contents = p(fieldStart('TOC \\o "1-3"'), 'For {name}') + p(fieldChar('end'));
    const locked = control('<w:lock w:val="contentLocked"/>', p('{name}'));
    const { page, word } = await openFilled(docx(contents + locked + p('{name}')));
    const summary = await cleanUp(page);
    expect(word.paragraphs()).toEqual(['For {name}', '', '{name}', 'Ada']);
    expect(summary).toContain('1 token in a table of contents (paragraph 1)');
    expect(summary).toContain('1 token in a locked content control (paragraph 3)');
  });

  test('changes nothing if the document has changed since the preview', async () => {
    const { page, word, checkLook } = await openPane({
      document: docx(p('One') + p('#START#draft#END#') + p('Two')),
    });
    await button(page, '1 marked block').waitFor();
    word.typeOver('Two', '#START#Two#END# too');
    await button(page, 'Clean up').click();
    await page.getByText('The document has changed since the preview').waitFor();
    expect(word.edits).toBe(1);
    await button(page, '2 marked blocks').waitFor();
    await checkLook('document-changed');
    await cleanUp(page);
    expect(word.paragraphs()).toEqual(['One', ' too']);
  });

  test('edits only where its paragraphs line up with those of Word', async () => {
    const { page, word } = await openPane({
      document: docx(p('{name} 1') + p() + p() + p() + p('{name} 2')),
      unlisted: 2,
    });
    await fillFromFile(page, values);
    const summary = await cleanUp(page);
    expect(word.paragraphs()).toEqual(['Ada 1', '', '', '', 'Ada 2']);
    expect(summary).toMatch(/Word shows this place differently.*Paragraph 4, 1 blank paragraph/s);
  });

  test('reports exactly what was done when a batch fails midway, and can finish later', async () => {
    const document = docx(numbered(5, (number) => p(`${number} {name}`)).join('') + p());
    const { page, word, checkLook } = await openFilled(document);
    word.failingEdit = 3;
    const summary = await cleanUp(page);
    expect(word.paragraphs()).toEqual(['1 {name}', '2 {name}', '3 {name}', '4 Ada', '5 Ada', '']);
    expect(summary).toMatch(/Not finished.*2 tokens filled/s);
    expect(summary.match(/Paragraph \d/g)).toEqual(['Paragraph 1', 'Paragraph 2', 'Paragraph 3']);
    expect(summary).toContain('It did not get to blank paragraphs');
    expect(summary).not.toMatch(/GeneralException/);
    await checkLook('failed-midway');

    await button(page, 'Done').click();
    await cleanUp(page);
    expect(word.paragraphs()).toEqual(numbered(5, (number) => `${number} Ada`));
    await button(page, 'Open original').first().click();
    await page.getByText('The original is open').waitFor();
    expect(word.opened).toEqual([document]);
  });

  test('names a block that was only partly removed', async () => {
    const { page, word } = await openPane({
      document: docx(p('#START#') + p('secret') + p('#END#') + p('End')),
    });
    word.failingEdit = 2;
    const summary = await cleanUp(page);
    expect(summary).toMatch(/check this place.*Paragraph 1, 1 marked block/s);
    expect(summary).not.toContain('marked block removed');
  });

  test('counts an edit that Word made although it reported a failure', async () => {
    const { page, word } = await openFilled(docx(numbered(3, (number) => p(`${number} {name}`)).join('')));
    word.failsAfterEdit = 2;
    const summary = await cleanUp(page);
    expect(word.paragraphs()).toEqual(['1 {name}', '2 Ada', '3 Ada']);
    expect(summary).toMatch(/Not finished.*2 tokens filled.*Make a cleaned copy/s);
    expect(summary.match(/Paragraph \d/g)).toEqual(['Paragraph 1']);
  });

  test('does not say "Cleaned up" over a lost space', async () => {
    const { page, word } = await openPane({ document: docx(p('Dear {name}')) });
    await fillFromFile(page, { name: 'Ada Lovelace' });
    word.mistypes = (text) => text.replace(' ', '');
    expect(await cleanUp(page)).toMatch(/Not finished.*Check paragraph 1/s);
  });

  test('does not say "Cleaned up" over an empty paragraph that Word kept', async () => {
    const { page, word } = await openPane({ document: docx(p('One') + p().repeat(3) + p('Two')) });
    word.ignoredEdit = 1;
    expect(await cleanUp(page)).toMatch(/Word kept an empty paragraph\.\s+Paragraph 4/);
    expect(await paneText(page)).not.toMatch(/Cleaned up|paragraph removed/);
  });

  test('leaves nothing of its own behind when an include fails', async () => {
    const { page, word } = await openPane({
      document: docx(p('#include "a.docx"') + p('#include "a.docx"') + p('End')),
    });
    await chooseFiles(button(page, 'Choose files'), { 'a.docx': docx(p('Clause')) });
    word.failingEdit = 2;
    expect(await cleanUp(page)).toMatch(/Not finished.*1 include brought in/s);
    expect(word.paragraphs()).toEqual(['#include "a.docx"', 'Clause', 'End']);
  });

  test('notices an edit that Word ignores without a word', async () => {
    const { page, word } = await openFilled(docx(p('One') + p('{name}')));
    word.ignoredEdit = 1;
    const summary = await cleanUp(page);
    expect(summary).toMatch(/Not finished.*Check paragraph 2/s);
    expect(summary).not.toContain('token filled');
  });

  test('lists what the API cannot reach, and offers a copy with that done too', async () => {
    const body =
      p('{name}', textBox(p('Box {name}')), '<w:r><w:footnoteReference w:id="1"/></w:r>') +
      p(style('Title'), `<w:hyperlink r:id="site">${run('site')}</w:hyperlink>`) +
      p();
    const related = [
      link('site', 'https://example.test/{name}'),
      wordPart('footnotes', `<w:footnote w:id="1">${p('{name}')}</w:footnote>`),
    ];
    const { page, word, checkLook } = await openFilled(docx(body, { related }), { api: 1.3 });
    await button(page, '4 tokens').click();
    await checkLook('unreachable-preview');
    const summary = await cleanUp(page);
    expect(summary).toMatch(/Partly cleaned up\s+1 token filled/);
    for (const reason of ['edit text boxes', 'edit notes', 'address of a link', 'keeps the last paragraph']) {
      expect(summary).toContain(reason);
    }
    await checkLook('unreachable-done');
    await makeCopy(page);
    expect(paragraphTexts(word.opened[0])).toEqual(['Ada', 'Box Ada', 'Box Ada', 'site']);
  });

  test.each([{ profile: 'web' }, { ooxmlOmits: ['header'], ooxmlKeepsLinks: true }])(
    'says when Word withholds both the headers and the file, and keeps the original as XML: %j',
    async (host) => {
      const related = [wordPart('header', p('{name}'))];
      const document = docx(p('{name}'), {
        related,
        section: '<w:headerReference w:type="default" r:id="header"/>',
      });
      const { page, download } = await openFilled(document, { ...host, refusedFormat: 'docx' });
      await page.getByText('did not let the pane read the headers').waitFor();
      expect(await cleanUp(page)).toMatch(
        /Partly cleaned up.*did not let the pane read the headers and footers/s,
      );
      const { name, bytes } = await download(() => button(page, 'Save original').click());
      expect(name).toBe('Lease.original.xml');
      expect(Buffer.from(bytes).toString()).toContain('{name}');
    },
  );

  test('does not edit untracked when it cannot turn tracking on', async () => {
    const { page, word } = await openFilled(docx(p('{name}')), { api: 1.3 });
    await page.getByRole('switch').check();
    await button(page, 'Clean up').click();
    await page.getByText('Turn it on in the Review tab').waitFor();
    expect(word.edits).toBe(0);
    word.tracking = true;
    expect(await cleanUp(page)).toContain('Cleaned up with tracked changes');
  });

  test('says so when Word tracks the edits without having told', async () => {
    const related = [wordPart('settings', '<w:trackRevisions/>')];
    const document = docx(p('#START#draft#END#') + p('{name}'), { related });
    const { page, checkLook } = await openFilled(document, { profile: 'ltsc', refusedFormat: 'docx' });
    const summary = await cleanUp(page);
    expect(summary).toMatch(/Not final.*1 marked block removed.*1 token filled.*until you accept them/s);
    expect(summary).not.toContain('Cleaned up');
    await checkLook('tracked-unasked');
  });

  test.each([1.3, 1.5])('leaves Track Changes on if the author had it on, with WordApi %s', async (api) => {
    const related = [wordPart('settings', '<w:trackRevisions/>')];
    const { page, word } = await openFilled(docx(p('{name}'), { related }), { api });
    expect(await paneText(page)).toContain('Track Changes is on in Word');
    expect(await cleanUp(page)).toMatch(/Cleaned up with tracked changes.*until you accept them/s);
    expect(word.tracking).toBe(true);
  });

  test('refuses a block without its end', async () => {
    const { page, checkLook } = await openPane({
      document: docx(p('#START# internal notes') + p().repeat(4)),
    });
    await page.getByRole('alert').getByText('has no #END# after it').waitFor();
    expect(await button(page, 'Clean up').isDisabled()).toBe(true);
    await checkLook('unclosed-block');
  });

  test('needs no more round trips for a long document than for a short one', async () => {
    async function roundTrips(sections, filler) {
      const section = p('{name} #START#x#END#') + p().repeat(3) + p('text').repeat(filler);
      const { page, word } = await openFilled(docx(section.repeat(sections)));
      expect(await cleanUp(page)).toContain(`${sections} tokens filled`);
      expect(word.openFiles()).toBe(0);
      return word.syncs;
    }
    expect(await roundTrips(40, 5)).toBe(await roundTrips(2, 1));
  });
});
