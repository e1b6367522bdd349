// Clicking "Clean up" in Word must give the paragraphs and text that the engine gives for the file.
import { cleanDocx } from '../../../src/index.ts';
import {
  control,
  docx,
  field,
  fieldChar,
  fieldStart,
  imagePart,
  p,
  picture,
  run,
  style,
  table,
  wordPart,
} from '../../support/docx.ts';
import { chooseFiles, usePane } from '../../support/pane.ts';
import { describeWith } from '../../support/programs.ts';
import { paragraphTexts, partXml } from '../../support/read-docx.ts';
import { acceptAll, rejectAll } from '../../support/revisions.ts';
import { allParagraphs, button, cleanUp, fillFromFile, importRecipe } from './steps.ts';

const blanks = (count) => p().repeat(count);
const longName = 'n'.repeat(40);
const deleted = (text) => `<w:del w:id="7" w:author="Bo"><w:r><w:delText>${text}</w:delText></w:r></w:del>`;
const noteReference = (id) => `<w:r><w:footnoteReference w:id="${id}"/></w:r>`;
const note = (id, text) => `<w:footnote w:id="${id}">${p('<w:r><w:footnoteRef/></w:r>', text)}</w:footnote>`;
const sectionBreak = '<w:pPr><w:sectPr/></w:pPr>';

const values = {
  name: 'Ada',
  address: '1 Quay\nLeeds',
  none: '',
  tricky: '^p {name} <b>',
  [longName]: 'long',
};

const files = {
  'one.docx': docx(p('one {name}')),
  'two.docx': docx(p('first') + p('second')),
  'table.docx': docx(table([p('a'), p('b')]) + p('below')),
  'outer.docx': docx(p('outer') + p('#include "one.docx"')),
  'opens.docx': docx(p('kept') + p('#START# secret')),
  'line.txt': 'plain',
  'lines.txt': 'line 1\nline 2\n',
};

const DOCUMENTS = {
  tokens: docx(
    p('Dear {na', run('me}', '<w:b/>'), ', {name} and {{name}}: {unknown} {address}{none}.') +
      p(`{tricky} {${longName}} 2^3 {name}`) +
      table([p('{name}'), p('{address}')]) +
      p('😀{name}😀'),
  ),
  'tokens in headers and notes': docx(p('Text', noteReference(2), '{name}', noteReference(1)), {
    related: [
      wordPart('header', p('For {name}')),
      wordPart('footer', p('#START#draft#END#{name}')),
      wordPart('footnotes', note(1, 'later {name}') + note(2, 'earlier {address}')),
    ],
    section:
      '<w:headerReference w:type="default" r:id="header"/><w:footerReference w:type="first" r:id="footer"/>',
  }),
  'blank paragraphs': docx(
    blanks(4) +
      p('One') +
      p(' ') +
      blanks(3) +
      p(picture('logo')) +
      table([p('Cell \t') + blanks(2), blanks(4)]) +
      blanks(4) +
      table([p('Next')]) +
      p('End \u00a0 ') +
      p(' ') +
      blanks(2),
    { related: [imagePart('logo')] },
  ),
  blocks: docx(
    p('a #START#b#END# c #START#d#END#') +
      p(`long #START#${'x'.repeat(400)}#END# ago`) +
      p('head #START# x') +
      p(picture('logo')) +
      table([p('y')]) +
      p('z #END# middle #START#') +
      p('#END# tail') +
      blanks(2) +
      p('#START#') +
      control('', p('boxed')) +
      p('#END#') +
      blanks(2) +
      p(style('Title'), 'title #START#') +
      p('#END# body') +
      table([p('stays'), p('too')], [p('#START#'), p('row')], [p('row'), p('#END#')]) +
      p('#START# between tables #END#') +
      table([p('#START# whole cell #END#'), p('last')]) +
      p('Goodbye') +
      p('#START#') +
      p('notes #END#'),
    { related: [imagePart('logo')] },
  ),
  includes: docx(
    p('#include "two.docx"') +
      p('Say #include "one.docx" now.') +
      p('Before #include "two.docx" after') +
      p('#include “table.docx”') +
      table([p('#include "outer.docx"')]) +
      p('A #include "line.txt" word, then #include "lines.txt" more') +
      p('#include "lines.txt"') +
      p(fieldStart('INCLUDETEXT "two.docx"'), 'old') +
      p('result') +
      p(fieldChar('end')) +
      p(field('INCLUDETEXT "one.docx"', 'old')) +
      p('#include "opens.docx"') +
      p('more secret #END#') +
      p('#include "two.docx"'),
  ),
};

describeWith(['chromium'], 'cleaning up in Word', () => {
  const openPane = usePane();
  const expected = async (document, options) =>
    (
      await cleanDocx(document, {
        values,
        resolveInclude: (name) => files[name] && Buffer.from(files[name]),
        ...options,
      })
    ).bytes;

  async function cleanInWord(name, { track, ...host }) {
    const { page, word } = await openPane({ document: DOCUMENTS[name], ...host });
    if (name === 'includes') await chooseFiles(button(page, 'Choose files'), files);
    if (/tokens|includes/.test(name)) await fillFromFile(page, values);
    if (track) await page.getByRole('switch').check();
    expect(await cleanUp(page)).toContain('Cleaned up');
    return word;
  }

  describe.each(Object.keys(DOCUMENTS))('%s', (name) => {
    test.each(['windows', 'web'])('with the habits of %s', async (profile) => {
      const word = await cleanInWord(name, { profile, ooxmlOmits: [], notesFail: false });
      expect(allParagraphs(word.save())).toEqual(allParagraphs(await expected(DOCUMENTS[name])));
    });

    test('tracked, so that it can be accepted or rejected', async () => {
      const word = await cleanInWord(name, { track: true });
      expect(allParagraphs(acceptAll(word.save()))).toEqual(allParagraphs(await expected(DOCUMENTS[name])));
      expect(allParagraphs(rejectAll(word.save()))).toEqual(allParagraphs(DOCUMENTS[name]));
      expect(word.tracking).toBe(false);
    });
  });

  test('keeps a tracked deletion inside a token, and a section break after a block', async () => {
    const document = docx(
      p('{na', deleted('x'), 'me} and {name}') + p('#START#') + p(sectionBreak, '#END#') + p('End'),
    );
    const { page, word } = await openPane({ document, profile: 'web' });
    await fillFromFile(page, values);
    await cleanUp(page);
    expect(paragraphTexts(word.save())).toEqual(['Ada and Ada', '', 'End']);
    expect(partXml(word.save())).toContain('<w:delText>x</w:delText>');
    expect(partXml(word.save())).toContain(sectionBreak);
  });

  test('finds a token that is too long to search for, and delimiters that are search codes', async () => {
    const [open, close] = ['^'.repeat(130), '^p'];
    const { page, word } = await openPane({ document: docx(p(`a ${open}name${close} b`)) });
    await importRecipe(page, {
      'r.json': JSON.stringify({ version: 1, clean: { values, delimiters: [open, close] } }),
    });
    await cleanUp(page);
    expect(word.paragraphs()).toEqual(['a Ada b']);
  });
});
