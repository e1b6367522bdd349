import { blanks, clean } from '../support/clean.ts';
import {
  bookmarkEnd,
  bookmarkStart,
  imagePart,
  link,
  p,
  picture,
  run,
  style,
  table,
} from '../support/docx.ts';
import { paragraphTexts, partDom, partNames, validationErrors } from '../support/read-docx.ts';
import { acceptAll, rejectAll } from '../support/revisions.ts';

const options = { track: true, values: { name: 'Ada' } };
const elements = (bytes, name) => Array.from(partDom(bytes).getElementsByTagName(name));

test('a token is a deletion and an insertion by cleancopy, in its formatting', async () => {
  const { bytes } = await clean(p(run('Dear {name},', '<w:b/>')), options);
  const [[deletion], [insertion]] = [elements(bytes, 'w:del'), elements(bytes, 'w:ins')];
  expect([deletion.textContent, insertion.textContent]).toEqual(['{name}', 'Ada']);
  expect(insertion.getAttribute('w:author')).toBe('cleancopy');
  expect(insertion.getElementsByTagName('w:b')).toHaveLength(1);
});

test('a removed table and picture stay in the file until the change is accepted', async () => {
  const body =
    p('a') +
    p('#START#', picture('logo'), '<m:oMath><m:r><m:t>x</m:t></m:r></m:oMath>') +
    table([p('x')]) +
    p('#END#') +
    p('b');
  const { bytes } = await clean(body, options, { related: [imagePart('logo')] });
  expect(partNames(bytes)).toContain('word/media/logo.png');
  expect(paragraphTexts(acceptAll(bytes))).toEqual(['a', 'b']);
  expect(elements(rejectAll(bytes), 'w:tbl')).toHaveLength(1);
  expect(await validationErrors(bytes)).toEqual([]);
});

test('the last text keeps its style although Word keeps the last paragraph mark', async () => {
  const { bytes } = await clean(p(style('Closing'), 'Yours') + blanks(2), options);
  expect(elements(bytes, 'w:p').at(-1).getElementsByTagName('w:del')).toHaveLength(0);
  const styled = (file) => elements(file, 'w:p').map((next) => next.getElementsByTagName('w:pStyle').length);
  expect(styled(acceptAll(bytes))).toEqual([1]);
  expect(styled(rejectAll(bytes))).toEqual([1, 0, 0]);
});

test('someone else’s revisions stay theirs, and every id is unique', async () => {
  const changed = '<w:b/><w:rPrChange w:id="2" w:author="Bo"><w:rPr/></w:rPrChange>';
  const { bytes } = await clean(
    p(`<w:ins w:id="1" w:author="Bo">${run('to {name}!', changed)}</w:ins>`),
    options,
  );
  const insertions = elements(bytes, 'w:ins').map((next) => [
    next.getAttribute('w:author'),
    next.textContent,
  ]);
  expect(insertions).toEqual([
    ['Bo', 'to {name}'],
    ['cleancopy', 'Ada'],
    ['Bo', '!'],
  ]);
  const ids = elements(bytes, '*')
    .map((next) => next.getAttribute('w:id'))
    .filter(Boolean);
  expect(new Set(ids).size).toBe(ids.length);
  expect(await validationErrors(bytes)).toEqual([]);
});

test('says that a link’s address cannot be tracked', async () => {
  const body = p(`<w:hyperlink r:id="site">${run('here')}</w:hyperlink>`);
  const { codes } = await clean(body, options, { related: [link('site', 'https://example.com/{name}')] });
  expect(codes).toEqual(['untracked-change']);
});

test('a last blank after a mark that someone else deleted is tracked once', async () => {
  const theirs = p('<w:pPr><w:rPr><w:del w:id="1" w:author="Bo"/></w:rPr></w:pPr>', 'a');
  const { xml } = await clean(theirs + blanks(1), options);
  expect(xml).toContain('cleancopy');
  expect((await clean(xml, options)).report.changes).toEqual([]);
});

test('blanks after a last bookmark are tracked once', async () => {
  const { xml } = await clean(p('a') + p(bookmarkStart(1, 'b'), bookmarkEnd(1)) + blanks(2), options);
  expect(xml).toContain('cleancopy');
  expect((await clean(xml, options)).report.changes).toEqual([]);
});
