import fc from 'fast-check';
import { openTemplate } from '../../src/cleanup/template.ts';
import { cleanDocx } from '../../src/index.ts';
import { blanks, clean } from '../support/clean.ts';
import {
  bookmarkEnd,
  bookmarkStart,
  control,
  docx,
  field,
  fieldChar,
  fieldStart,
  p,
  run,
  style,
  table,
  textBox,
} from '../support/docx.ts';
import { paragraphTexts, partDom, partXml, validationErrors } from '../support/read-docx.ts';
import { acceptAll, rejectAll } from '../support/revisions.ts';

const values = { name: 'Ada', empty: '', padded: 'x ', lines: 'one\ntwo' };
const check = (property, numRuns = 300) => fc.assert(property, { seed: 2026, numRuns });

test('any split of a text into runs gives the same result', () => {
  const text = 'Dear {name}, #START#drop {{name}}#END#keep {{lines}} 𝒳 {unknown}{empty}.  ';
  const letters = [...text];
  const between = fc.constantFrom(
    null,
    null,
    '',
    '<w:proofErr w:type="spellStart"/>',
    '<w:r><w:rPr><w:b/></w:rPr></w:r>',
    run(''),
  );
  return check(
    fc.asyncProperty(
      fc.array(between, { minLength: letters.length, maxLength: letters.length }),
      async (cuts) => {
        let [xml, pending] = ['', ''];
        letters.forEach((letter, index) => {
          pending += letter;
          if (cuts[index] !== null) [xml, pending] = [xml + run(pending) + cuts[index], ''];
        });
        const { texts } = await clean(p(xml + run(pending)), { values });
        expect(texts).toEqual(['Dear Ada, keep one\ntwo 𝒳 {unknown}.']);
      },
    ),
  );
});

const MARK = '§';
const inline = fc.oneof(
  {
    weight: 6,
    arbitrary: fc
      .constantFrom('word', ' ', '{name}', '{empty}', '{padded}', '{lines}', MARK, `a${MARK}b`)
      .map(run),
  },
  fc.constantFrom(
    '<w:r><w:tab/></w:r>',
    field('PAGE', '1'),
    field('QUOTE a', `in${MARK}field`),
    `<w:fldSimple w:instr="PAGE">${run('1')}</w:fldSimple>`,
    `<w:hyperlink w:anchor="top">${run(`{name}${MARK}`)}</w:hyperlink>`,
    control('', run('{name}')),
    bookmarkStart('ID', 'BID') + run('marked') + bookmarkEnd('SAME'),
    textBox(p('{name}'), 'ID'),
  ),
);
const paragraph = fc
  .tuple(fc.constantFrom('', '', style('Quote')), fc.array(inline, { maxLength: 3 }))
  .map(([properties, pieces]) => `<w:p>${properties}${pieces.join('')}</w:p>`);
const { body } = fc.letrec((tie) => ({
  block: fc.oneof(
    { maxDepth: 2, depthIdentifier: 'block' },
    { weight: 6, arbitrary: paragraph },
    { weight: 2, arbitrary: fc.constantFrom(blanks(1), blanks(3)) },
    fc
      .array(fc.tuple(tie('cell'), tie('cell')), { minLength: 1, maxLength: 2 })
      .map((rows) => table(...rows) + p()),
    tie('cell').map((content) => control('', content)),
  ),
  cell: fc.array(tie('block'), { minLength: 1, maxLength: 2 }).map((blocks) => blocks.join('')),
  body: fc.array(tie('block'), { minLength: 1, maxLength: 7 }).map((blocks) => blocks.join('')),
}));

/** Turns the placeholders into paired markers and unique ids. */
function finished(xml) {
  const total = xml.split(MARK).length - 1;
  let [seen, id] = [0, 0];
  const marker = () => (++seen % 2 === 0 ? '#END#' : seen < total ? '#START#' : '');
  return xml.replaceAll(MARK, marker).replace(/ID|SAME/g, (word) => (word === 'ID' ? ++id : id - 1));
}

const documents = body.map(finished);
const limits = fc.integer({ min: 0, max: 2 });

test('cleaning twice equals cleaning once, tracked or not', () =>
  check(
    fc.asyncProperty(documents, limits, fc.boolean(), async (xml, maxBlank, track) => {
      const once = await cleanDocx(docx(xml), { values, maxBlank, track });
      const twice = await cleanDocx(once.bytes, { values, maxBlank, track });
      expect(twice.report.changes).toEqual([]);
      expect(twice.bytes).toEqual(once.bytes);
    }),
  ));

test('each filling of a template gives what cleaning it alone gives', () => {
  const value = fc.constantFrom('Ada', 'B&<o> $1', '', 'x ', 'one\ntwo', '\ta\r\nb', '{name}', '#START#');
  const rows = fc.array(fc.record({ name: value, empty: value, lines: value }, { requiredKeys: [] }), {
    minLength: 2,
    maxLength: 4,
  });
  const settings = fc.record({
    maxBlank: limits,
    track: fc.boolean(),
    strip: fc.constantFrom([], ['comments', 'revisions', 'hidden', 'metadata']),
  });
  const contents = p(fieldStart('TOC'), '{name}') + blanks(4) + p(fieldChar('end'));
  const undated = ({ bytes, report }) => ({ xml: partXml(bytes).replace(/w:date="[^"]*"/g, ''), report });
  return check(
    fc.asyncProperty(documents, rows, settings, async (xml, fillings, shared) => {
      const input = docx(contents + xml);
      const fill = openTemplate(input, shared);
      for (const values of fillings) {
        const alone = await cleanDocx(input, { ...shared, values });
        expect(undated(await fill({ values }))).toEqual(undated(alone));
      }
    }),
    150,
  );
});

test('exactly the text between the markers goes, and fields and bookmarks stay paired', () =>
  check(
    fc.asyncProperty(documents, async (xml) => {
      const input = docx(xml.replace(/<mc:AlternateContent>.*?<\/mc:AlternateContent>/g, ''));
      const { bytes } = await cleanDocx(input);
      const letters = (file) => paragraphTexts(file).join('').replace(/\s/g, '');
      expect(letters(bytes)).toBe(letters(input).replace(/#START#.*?#END#/g, ''));
      const count = (pattern) => partXml(bytes).split(pattern).length;
      expect([count('"separate"'), count('"end"')]).toEqual([count('"begin"'), count('"begin"')]);
      expect(count('<w:bookmarkStart')).toBe(count('<w:bookmarkEnd'));
      for (const cell of Array.from(partDom(bytes).getElementsByTagName('w:tc'))) {
        expect(['w:p', 'w:sdt']).toContain(cell.lastChild?.nodeName);
      }
    }),
  ));

test('protected regions stay byte for byte', () => {
  const unmarked = body.map((xml) => xml.replaceAll(MARK, ''));
  const wrappers = fc.constantFrom(
    (xml) => p(fieldStart('TOC')) + xml + p(fieldChar('end')),
    (xml) => control('<w:lock w:val="contentLocked"/>', xml),
    (xml) => bookmarkStart(9999, 'Keep') + xml + bookmarkEnd(9999),
  );
  return check(
    fc.asyncProperty(documents, unmarked, wrappers, fc.boolean(), async (around, inner, wrap, track) => {
      const region = wrap(finished(inner));
      const options = { values, track, maxBlank: 0, protect: { bookmarks: ['Keep'] } };
      expect((await clean(around + region + around, options)).xml).toContain(region);
    }),
  );
});

test('accepting tracked edits gives the untracked result, and rejecting them the original', () =>
  check(
    fc.asyncProperty(documents, limits, async (xml, maxBlank) => {
      const tracked = await clean(xml, { values, maxBlank, track: true });
      expect(paragraphTexts(acceptAll(tracked.bytes))).toEqual(
        (await clean(xml, { values, maxBlank })).texts,
      );
      expect(paragraphTexts(rejectAll(tracked.bytes))).toEqual(paragraphTexts(docx(xml)));
    }),
  ));

test.each([false, true])('the result is valid (tracked: %s)', async (track) => {
  const xml = finished(fc.sample(body, { seed: 7, numRuns: 60 }).join(''));
  const before = new Set(await validationErrors(docx(xml)));
  const { bytes, report } = await clean(xml, { values, track });
  expect(report.changes).toHaveLength(4);
  expect((await validationErrors(bytes)).filter((error) => !before.has(error))).toEqual([]);
});
