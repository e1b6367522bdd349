import fc from 'fast-check';
import { redactDocx } from '../../../src/redact/word/redact-docx.ts';
import {
  bookmarkEnd,
  bookmarkStart,
  control,
  docx,
  field,
  fieldChar,
  fieldStart,
  imagePart,
  instruction,
  p,
  picture,
  run,
  table,
  textBox,
  wordPart,
} from '../../support/docx.ts';
import { bodyXml, paragraphTexts, partNames, partXml, validationErrors } from '../../support/read-docx.ts';
import {
  commented,
  comments,
  deleted,
  deletedMark,
  everythingIn,
  footnoteReference,
  footnotes,
  hidden,
  inserted,
  stamp,
} from '../../support/word-pieces.ts';
import { BAR, NAME, redacted } from './redacted.ts';

const textsAfter = async (body, options) => paragraphTexts((await redactDocx(docx(body), options)).bytes);

describe('running text', () => {
  test('the file does not depend on the length, runs or formatting of the match', async () => {
    const formats = ['', '<w:b/>', '<w:sz w:val="60"/>', '<w:color w:val="FF0000"/>'];
    const pieces = fc.array(fc.tuple(fc.stringMatching(/^[q-z]{1,9}$/), fc.constantFrom(...formats)), {
      minLength: 1,
    });
    const fileFor = async (secret) => {
      const runs = secret
        .map(([text, format]) => run(text, format))
        .join('<w:proofErr w:type="spellStart"/>');
      const body = p(run('1 ', '<w:i/>'), runs, ' 2') + p(runs);
      return (await redactDocx(docx(body), { regex: ['(?<=1 |^)[q-z]+(?= 2|$)'] })).bytes;
    };
    const expected = await fileFor([['q', '']]);
    expect(paragraphTexts(expected)).toEqual([`1 ${BAR} 2`, BAR]);
    await fc.assert(
      fc.asyncProperty(pieces, async (secret) => expect(await fileFor(secret)).toEqual(expected)),
      { seed: 7, numRuns: 40 },
    );
  });

  test('the text around a match keeps its formatting, and the bar takes its size', async () => {
    const format = '<w:b/><w:sz w:val="40"/>';
    const xml = bodyXml(await redacted(docx(p(run('To Ada Lovelace, hello', format)))));
    expect(xml).toContain(run('To ', format));
    expect(xml).toContain(run(', hello', format));
    expect(xml).toMatch(/<w:sz w:val="40"\/><w:shd [^>]*"000000"\/><\/w:rPr><w:t [^>]*>█/);
  });

  test('all stories are covered, protected regions too, and the result is valid', async () => {
    const file = docx(
      p(fieldStart('TOC \\o "1-3"'), 'Ada Lovelace', fieldChar('end')) +
        control('<w:lock w:val="sdtContentLocked"/>', p('Ada Lovelace')) +
        p(textBox(p('Ada Lovelace')), commented(1, run('x')), footnoteReference) +
        p('<m:oMath><m:r><m:t>Ada Love</m:t></m:r><m:r><m:t>lace</m:t></m:r></m:oMath>') +
        p(run('a Ada Lovelace b', `<w:rPrChange ${stamp()}><w:rPr/></w:rPrChange>`)),
      {
        related: [
          wordPart('header', p('Ada Lovelace')),
          footnotes('By Ada Lovelace'),
          comments('Ask Ada Lovelace'),
          {
            ...wordPart(
              'glossaryDocument',
              `<w:docParts><w:docPart><w:docPartPr><w:name w:val="Ada Lovelace"/></w:docPartPr><w:docPartBody>${p('Ada Love', 'lace')}</w:docPartBody></w:docPart></w:docParts>`,
            ),
            contentType:
              'application/vnd.openxmlformats-officedocument.wordprocessingml.document.glossary+xml',
          },
        ],
        section: '<w:headerReference w:type="default" r:id="header"/>',
      },
    );
    const { bytes, report } = await redactDocx(file, NAME);
    expect(everythingIn(bytes)).not.toMatch(/lovelace/i);
    expect(report.changes).toContainEqual({ rule: 'redacted-text', count: 9 });
    expect(await validationErrors(bytes)).toEqual([]);
  }, 60_000);

  test.each([
    ['an insertion', p('Ada ', inserted('Lovelace')), [BAR]],
    ['a deletion within it', p('Ada ', deleted('Byron'), 'Lovelace'), [BAR]],
    ['a deletion that ends it', p('Ada ', deleted('Lovelace'), inserted('King')), [`${BAR}King`]],
    ['an insertion that splits it', p('Ada Love', inserted('ly '), 'lace'), [`${BAR}ly `]],
    ['hidden text within it', p('Ada ', hidden('note'), 'Lovelace'), [`${BAR}note`]],
    ['a tab', p('Ada', '<w:r><w:tab/></w:r>', 'Lovelace.'), [`${BAR}.`]],
    ['a line break', p('<w:r><w:t>Ada</w:t><w:br/><w:t>Lovelace.</w:t></w:r>'), [`${BAR}.`]],
    ['a soft hyphen', p('<w:r><w:t>Ada Love</w:t><w:softHyphen/><w:t>lace</w:t></w:r>'), [BAR]],
    ['a field result', p('Ada ', field('MERGEFIELD last', 'Lovelace')), [BAR]],
    ['a paragraph end', p('by Ada') + p('Lovelace, 1843'), [`by ${BAR}`, `${BAR}, 1843`]],
    ['a deleted paragraph end', p(deletedMark(), 'Ada Love') + p('lace'), [BAR, BAR]],
    ['two cells', table([p('Ada'), p('Lovelace')]) + p(), [BAR, BAR, '']],
    ['an escaped space', p('x.org/Ada%20Lovelace/1'), [`x.org/${BAR}/1`]],
  ])('a match may run over %s', async (_, body, texts) => {
    expect(paragraphTexts(await redacted(docx(body)))).toEqual(texts);
  });

  test('a placeholder in deleted or hidden text is deleted or hidden too', async () => {
    const xml = bodyXml(await redacted(docx(p(deleted('Ada Lovelace')) + p(hidden('Ada Lovelace')))));
    expect(xml).toMatch(/<w:del [^>]*><w:r><w:rPr>.*?<w:delText [^>]*>█+<\/w:delText><\/w:r><\/w:del>/);
    expect(xml).toMatch(/<w:vanish\/>.*?<w:t [^>]*>█/);
  });

  test('bookmarks and notes within a match stay', async () => {
    const body = p('Ada', footnoteReference, bookmarkStart(1, 'b'), ' Lovelace', bookmarkEnd(1));
    const xml = bodyXml(await redacted(docx(body, { related: [footnotes('n')] })));
    expect(xml).toContain(footnoteReference + bookmarkStart(1, 'b') + bookmarkEnd(1));
  });

  test('the reading above a name and the date behind a picker go with the text', async () => {
    const ruby = `<w:r><w:ruby><w:rubyPr/><w:rt>${run('やまだ')}</w:rt><w:rubyBase>${run('山田')}</w:rubyBase></w:ruby></w:r>`;
    const picker = control('<w:date w:fullDate="1815-12-10T00:00:00Z"/>', run('10 December'));
    const { bytes } = await redactDocx(docx(p(ruby, picker)), { text: ['山田', '10 December'] });
    expect(partXml(bytes)).not.toMatch(/やまだ|1815/);
  });

  test('spaces that Word ignores do not appear', async () => {
    const body = p('<w:r><w:t>\r\n  to Ada Lovelace now </w:t></w:r>', '!');
    expect(await textsAfter(body, NAME)).toEqual([`to ${BAR} now!`]);
  });

  test('matches side by side each get a placeholder; exceptions and whole words hold', async () => {
    expect(await textsAfter(p('AdaAda'), { text: ['ada'] })).toEqual([BAR + BAR]);
    const options = { text: ['ada'], wholeWord: true, except: ['Ada Day'] };
    expect(await textsAfter(p('Ada, Canada, Ada Day'), options)).toEqual([`${BAR}, Canada, Ada Day`]);
  });

  test('a label stays text, and an expression that matches it is no trace', async () => {
    expect(await textsAfter(p('a SECRET b'), { regex: [/[A-Z]{4,}/], label: '<GONE & "OUT">' })).toEqual([
      'a <GONE & "OUT"> b',
    ]);
  });
});

describe('field codes', () => {
  test('a code that is split over runs is redacted', async () => {
    const body = p(
      fieldChar('begin'),
      instruction(' XE "Ada Lo'),
      instruction('velace:life" '),
      fieldChar('end'),
    );
    expect(bodyXml(await redacted(docx(body), { label: 'a "b"' })).replace(/<[^>]*>/g, '')).toBe(
      ` XE "${BAR}:life" `,
    );
  });

  test('the syntax of a field is not text', async () => {
    const body = p(field('PAGEREF _Toc123456789 \\h \\* MERGEFORMAT', 'x'), field('TOC \\o "1-3"', 'y'));
    const { bytes } = await redactDocx(docx(body), { text: ['page', 'format', 'toc'], regex: ['\\d+'] });
    expect(bodyXml(bytes)).toBe(body);
  });
});

describe('passages', () => {
  const between = { between: [['[[', ']]']] };

  test('a passage leaves one placeholder, whatever it held', async () => {
    const long = docx(
      p('a [[b', picture('image'), footnoteReference) + table([p('c')]) + p('d') + p('e]] f'),
      {
        related: [imagePart('image'), footnotes('secret note')],
      },
    );
    const { bytes } = await redactDocx(long, between);
    expect(bodyXml(bytes)).toBe(bodyXml((await redactDocx(docx(p('a [[b]] f')), between)).bytes));
    expect(paragraphTexts(bytes)).toEqual([`a ${BAR} f`]);
    expect(everythingIn(bytes)).not.toMatch(/secret note|media\/image/);
    expect(partNames(bytes)).toContain('word/footnotes.xml');
  });

  test('its headings go from the table of contents and from cross-references', async () => {
    const entry = (text, name) => [run(text), '<w:r><w:tab/></w:r>', field(`PAGEREF ${name} \\h`, '2')];
    const heading = (id, text) => p(bookmarkStart(id, `_Toc00000${id}`), text, bookmarkEnd(id));
    const body =
      p(fieldStart('TOC \\o'), ...entry('Merger', '_Toc000001')) +
      p(...entry('Outlook', '_Toc000002'), fieldChar('end')) +
      p('[[') +
      heading(1, 'Merger') +
      p(']]') +
      heading(2, 'Outlook') +
      p('See ', field('REF _Toc000001', 'Merger'));
    expect(await textsAfter(body, between)).toEqual([
      `${BAR}\t2`,
      'Outlook\t2',
      BAR,
      'Outlook',
      `See ${BAR}`,
    ]);
  });

  test('a passage in a comment or a deletion goes too', async () => {
    const file = docx(p(commented(1, deleted('a [[secret]] b'))), { related: [comments('[[secret]]')] });
    expect(everythingIn((await redactDocx(file, between)).bytes)).not.toContain('secret');
  });

  test.each([
    ['the text', docx(p('a') + p('[[secret'))],
    ['a comment', docx(p(commented(1, run('a'))), { related: [comments('[[secret')] })],
    [
      "a Strict file's text box",
      docx(p(textBox(p('[[secret')).replaceAll('w:txbxContent', 'wp:txbxContent'))),
    ],
  ])('a passage in %s that never ends is an error that does not quote it', async (_, file) => {
    const error = await redactDocx(file, between).catch((thrown) => thrown);
    expect(error).toMatchObject({ code: 'unclosed-block', status: 2 });
    expect(error.message).not.toContain('secret');
  });
});

test.each([
  ['no-selectors', {}],
  ['no-pages', { ...NAME, pages: '1' }],
  ['no-pages', { ...NAME, areas: [{ page: 1, rect: [0, 0, 1, 1] }] }],
  ['bad-label', { ...NAME, label: 'was ada lovelace' }],
  ['bad-option', { ...NAME, embedded: 'maybe' }],
  ['bad-colour', { ...NAME, fill: 'blak' }],
  ['cancelled', { ...NAME, signal: AbortSignal.abort() }],
])('bad options give %s', async (code, options) => {
  await expect(redactDocx(docx(p('a')), options)).rejects.toMatchObject({ code, status: 2 });
});

test('a selector that matches nothing is a warning', async () => {
  const { report } = await redactDocx(docx(p('Ada')), { text: ['Ada', 'Babbage'] });
  expect(report.warnings).toEqual([
    { code: 'no-match', message: expect.stringContaining('matches text selector 2.') },
  ]);
  const many = await redactDocx(docx(p('Ada')), {
    text: ['Ada', ...Array.from({ length: 20 }, (_, n) => `Absent ${n}`)],
  });
  expect(many.report.warnings).toEqual([
    { code: 'no-match', message: expect.stringContaining('20 of 21 selectors') },
  ]);
});

test('a match that redaction itself brings about is refused', async () => {
  await expect(
    redactDocx(docx(p('Ada Byron')), { text: ['Byron', 'Ada King'], label: 'King' }),
  ).rejects.toMatchObject({
    code: 'verification-failed',
    status: 3,
  });
});
