import { blanks, clean } from '../support/clean.ts';
import {
  bookmarkEnd,
  bookmarkStart,
  control,
  field,
  fieldChar,
  fieldStart,
  instruction,
  p,
  run,
  style,
  textBox,
  wordPart,
} from '../support/docx.ts';

const values = { a: 'x' };
const messy = p('{a}') + blanks(4) + p('end');
const listing = (code) => p(fieldStart(code), 'first') + messy + p(fieldChar('end'));
const lock = (kind) => `<w:lock w:val="${kind}"/>`;
const styles = wordPart('styles', '<w:style w:styleId="Kod"><w:name w:val="Source Code"/></w:style>');

test.each([
  ['a table of contents', listing(' TOC \\o "1-3" ')],
  ['a table of figures', listing('toc \\c "Figure"')],
  ['an index', listing('INDEX')],
  ['a table of authorities', listing('TOA \\c 1')],
  ['a bibliography', listing('BIBLIOGRAPHY')],
  [
    'a table of contents',
    p(
      fieldChar('begin'),
      instruction(' T'),
      instruction('OC'),
      fieldChar('separate'),
      field('PAGEREF a', '1'),
    ) +
      messy +
      p(fieldChar('end')),
  ],
  ['a table of contents', p(`<w:fldSimple w:instr="TOC">${run('{a}')}</w:fldSimple>`)],
  [
    'a table of contents',
    control('<w:docPartObj><w:docPartGallery w:val="Table of Contents"/></w:docPartObj>', messy),
  ],
  ['a locked content control', control(lock('contentLocked'), messy)],
  ['a locked content control', p(control(lock('sdtContentLocked'), textBox(p('{a}'))))],
  ['the protected content control "Legal"', control('<w:tag w:val="legal"/>', messy)],
  ['the protected bookmark "Terms"', bookmarkStart(1, 'Terms') + messy + bookmarkEnd(1)],
  ['text in the protected style "source code"', p(style('Kod'), '{a}')],
  ['text in the protected style "source code"', p(run('{a}', '<w:rStyle w:val="Kod"/>'))],
])('leaves %s alone, and says so', async (reason, region) => {
  const protect = { tags: ['Legal'], bookmarks: ['Terms'], styles: ['source code'] };
  const { xml, report } = await clean(
    p('{a}') + region + p('{a}'),
    { values, protect },
    { related: [styles] },
  );
  expect(xml).toBe(p('x') + region + p('x'));
  expect(report.skipped).toContainEqual({ rule: 'tokens', count: 1, reason, where: expect.any(String) });
});

test('edits a control that is only locked against deletion, and the text after a listing’s end', async () => {
  const body = control(lock('sdtLocked'), p('{a}')) + p(field('TOC', 'entry'), '{a}');
  expect((await clean(body, { values })).texts).toEqual(['x', 'entryx']);
});

test.each([
  [listing('TOC'), /table of contents/],
  [control(lock('contentLocked'), p('x')), /locked content control/],
  [p(control(lock('sdtLocked'), run('x'))), /may not be deleted/],
])('refuses a block that cannot be removed whole', async (region, message) => {
  await expect(clean(p('#START#') + region + p('#END#'))).rejects.toMatchObject({
    code: 'protected-block',
    message: expect.stringMatching(message),
  });
});

describe('an enforced document protection', () => {
  const restricted = (edit, enforcement = 1) => ({
    related: [
      wordPart('settings', `<w:documentProtection w:edit="${edit}" w:enforcement="${enforcement}"/>`),
    ],
  });
  const body =
    p('{a}') +
    p('<w:permStart w:id="1" w:edGrp="everyone"/>', '{a}', '<w:permEnd w:id="1"/>') +
    p(field('FORMTEXT', '{a}'));

  test.each([
    [restricted('readOnly'), {}, ['{a}', 'x', '{a}']],
    [restricted('forms'), {}, ['{a}', 'x', 'x']],
    [restricted('readOnly', 0), {}, ['x', 'x', 'x']],
    [restricted('readOnly'), { ignoreProtection: true }, ['x', 'x', 'x']],
  ])('leaves only its editable ranges open (%#)', async (parts, options, expected) => {
    expect((await clean(body, { values, ...options }, parts)).texts).toEqual(expected);
  });
});

describe('a table of contents', () => {
  const heading = (text) => p(style('Heading1'), text);
  const contents = (...entries) =>
    p(fieldStart('TOC \\o "1-3"')) + entries.map((entry) => p(`${entry} 1`)).join('') + p(fieldChar('end'));

  test('that still lists a removed heading gets a warning naming it', async () => {
    const { report } = await clean(
      contents('Fees', '#START#Margins') + heading('Fees') + heading('#START#Margins') + p('#END#'),
    );
    expect(report.warnings).toEqual([
      { code: 'stale-toc', where: 'paragraph 1', message: expect.stringContaining('Margins') },
    ]);
  });

  test.each([
    ['a heading changes', contents('For {a}') + heading('For {a}'), ['stale-toc']],
    ['headings move', contents('Fees') + blanks(9) + heading('Fees'), ['toc-page-numbers']],
    ['only other text changes', contents('Fees') + heading('Fees') + messy, []],
  ])('when %s', async (_, body, expected) => {
    expect((await clean(body, { values })).codes).toEqual(expected);
  });
});
