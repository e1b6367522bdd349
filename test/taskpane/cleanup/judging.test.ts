// The comparison behind "Cleaned up", and the choice of what may be done in place.
import { openPackage, readDocument } from '../../../src/pane/word.ts';
import { compare } from '../../../taskpane/word/cleanup/confirm.ts';
import { obstacleTo } from '../../../taskpane/word/cleanup/obstacles.ts';
import { canBeRejected, hasNewRevisions, markupIn } from '../../../taskpane/word/cleanup/tracking.ts';
import { control, docx, p, run, wordPart } from '../../support/docx.ts';

const read = (...parts) => readDocument(openPackage(docx(...parts)));
const stamp = (date = '2030-01-01T12:00:00Z') => `w:id="1" w:author="Bo" w:date="${date}"`;
const deleted = (text, date) => `<w:del ${stamp(date)}><w:r><w:delText>${text}</w:delText></w:r></w:del>`;
const inserted = (text) => `<w:ins ${stamp()}>${run(text)}</w:ins>`;
const deletedMark = `<w:pPr><w:rPr><w:del ${stamp()}/></w:rPr></w:pPr>`;

describe('a fresh reading', () => {
  const expected = read(p('Dear Ann') + p() + control('', p('Yours')));

  test.each([
    ['a lost space', p('DearAnn') + p() + control('', p('Yours')), 'paragraph 1'],
    ['an added space', p('Dear Ann ') + p() + control('', p('Yours')), 'paragraph 1'],
    ['merged paragraphs', control('', p('Dear AnnYours')), 'paragraph 1'],
    ['a lost empty paragraph', p('Dear Ann') + control('', p('Yours')), 'paragraph 2'],
    ['a lost end', p('Dear Ann') + p(), 'the end of the document'],
    ['a lost control', p('Dear Ann') + p() + p('Yours'), 'the content controls in the body'],
    ['the same text, tracked', p(deletedMark, 'Dear ') + p('Ann') + p() + control('', p('Yours')), undefined],
  ])('with %s', (_, body, difference) => {
    expect(compare(expected, read(body), [])).toEqual({ difference, kept: [] });
  });

  test('with an empty paragraph too many', () => {
    const actual = read(p() + p('Dear Ann') + p() + control('', p('Yours')));
    expect(compare(expected, actual, [])).toEqual({ difference: undefined, kept: ['paragraph 1'] });
  });

  test('with a last paragraph whose deletion Word did not track', () => {
    const wanted = read(p('End') + p(deletedMark));
    expect(compare(wanted, read(p('End') + p()), []).kept).toEqual(['paragraph 2']);
  });

  test('does not take one header for another', () => {
    const withHeaders = (...texts) =>
      read(p(), {
        related: texts.map((text, index) => wordPart('header', p(text), { id: `h${index}` })),
        section:
          '<w:headerReference w:type="default" r:id="h0"/><w:headerReference w:type="first" r:id="h1"/>',
      });
    const filled = withHeaders('Ada', 'Ada');
    const tasks = filled.stories.map((story) => ({ story }));
    expect(compare(filled, withHeaders('Ada', '{name}'), tasks).difference).toContain('first-page header');
  });
});

test('tells new tracked changes from old ones, even within the same minute', () => {
  const before = read(p(deleted('old'), inserted('a {name} b'), 'text'));
  const isNew = (...pieces) => hasNewRevisions([before], read(p(deleted('old'), ...pieces)));
  expect(isNew(inserted('a '), 'Ada', inserted(' b'), 'text')).toBe(false);
  expect(isNew(deleted('text'))).toBe(true);
  expect(isNew(deleted('', '2031-01-01T12:00:00Z'))).toBe(true);
});

test('counts a tracked change of formatting as markup that Word may print', () => {
  const bold = (change) => read(p(run('Rent', `<w:b/>${change}`)));
  expect(markupIn(bold(''))).toBe(0);
  expect(markupIn(bold(`<w:rPrChange ${stamp()}><w:rPr/></w:rPrChange>`))).toBe(1);
});

test('sees an edit that escaped the tracking', () => {
  const before = read(p('Dear {name}'));
  expect(canBeRejected(before, read(p('Dear ', deleted('{name}'), inserted('Ada'))))).toBe(true);
  expect(canBeRejected(before, read(p('Dear ', inserted('Ada'))))).toBe(false);
});

test('leaves any step that it does not know to the cleaned copy', () => {
  const { body: story } = read(p('Text'));
  const known = { type: 'replace-text', paragraph: 0, start: 0, end: 1, text: '' };
  expect(obstacleTo({ story, steps: [known] }, {})).toBeUndefined();
  expect(obstacleTo({ story, steps: [known, { type: 'of-a-later-rule' }] }, {})).toContain('open document');
});
