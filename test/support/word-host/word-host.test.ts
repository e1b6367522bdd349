// The pane's tests prove little unless the simulator really has Word's awkward habits.
import { control, docx, fieldChar, fieldStart, p, table } from '../docx.ts';
import { simulatedWord } from './index.ts';
import { objectModel } from './objects.ts';

function open(blocks, habits) {
  const word = simulatedWord(docx(blocks), habits);
  const body = objectModel(word).document.Body;
  return { word, body, paragraphs: body.Paragraphs.items };
}

test('refuses edits in a table of contents and in a locked control', () => {
  const { word, body, paragraphs } = open(
    p(fieldStart('TOC \\o'), 'Entry') +
      p(fieldChar('end')) +
      control('<w:lock w:val="sdtContentLocked"/>', p('Locked')) +
      p(),
  );
  expect(() => body.Search('Entry').items[0].InsertText('x', 'Replace')).toThrow('table of contents');
  expect(() => paragraphs[2].Delete()).toThrow('locked');
  expect(word.paragraphs()).toEqual(['Entry', '', 'Locked', '']);
});

test('keeps the last paragraph of a cell and of the body, and the one between two tables', () => {
  const { word, paragraphs } = open(table([p('a') + p('b')]) + p('c') + table([p('d')]) + p('e') + p('f'));
  for (const index of [5, 2, 1]) paragraphs[index].Delete();
  expect(word.paragraphs()).toEqual(['a', '', '', 'd', 'e', '']);
});

test('limits a search to 255 characters, reads "^" as a code and confuses quotes', () => {
  const { body } = open(p('x'.repeat(300), ' 2^3 “q”'));
  expect(body.Search('x'.repeat(255)).items).toHaveLength(1);
  expect(() => body.Search('x'.repeat(256))).toThrow('too long');
  expect(() => body.Search('2^3')).toThrow('special character');
  expect(body.Search('"q"').items[0].Text).toBe('“q”');
});

test('keeps Track Changes out of its XML, but not out of the file', () => {
  const { word, body } = open(p('Text'));
  word.tracking = true;
  expect(body.GetOoxml()).not.toContain('trackRevisions');
  expect(simulatedWord(word.save()).tracking).toBe(true);
});

test('takes a control along with its child or its last paragraph, and on the web keeps an empty one', () => {
  const blocks = control('', p('a') + control('', p('b'))) + control('', p('c') + p('d')) + control('', p());
  const { word, paragraphs } = open(blocks + p(), { profile: 'web' });
  paragraphs[1].ParentContentControl.Delete();
  paragraphs[3].Delete();
  expect(() => paragraphs[4].ParentContentControl.Delete()).toThrow('in a browser');
  expect(word.paragraphs()).toEqual(['a', 'c', '', '']);
  expect(word.docx.xml(word.docx.mainName).match(/<w:sdt>/g)).toHaveLength(1);
});

test('adds a paragraph to its XML, and after an inserted file', () => {
  const { word, body, paragraphs } = open(p('Host'));
  expect(body.GetOoxml().match(/<w:p[ >]/g)).toHaveLength(2);
  paragraphs[0]
    .GetRange('Content')
    .InsertFileFromBase64(Buffer.from(docx(p('File'))).toString('base64'), 'Replace');
  expect(word.paragraphs()).toEqual(['File', '']);
});
