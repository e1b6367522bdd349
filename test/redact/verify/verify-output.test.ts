import { emptyReport } from '../../../src/core/report.ts';
import { createContentReader } from '../../../src/pdf/content/reader.ts';
import { openPdf } from '../../../src/pdf/document/index.ts';
import { redactPdf } from '../../../src/redact/pdf/redact-pdf.ts';
import { newRemoval, noteRemoval } from '../../../src/redact/scrub/removal.ts';
import { searchPdf } from '../../../src/redact/search/search-pdf.ts';
import { findPageTraces } from '../../../src/redact/verify/page-traces.ts';
import { verifyOutput } from '../../../src/redact/verify/verify-output.ts';
import { buildPdf, flateStream, indirect, linesAt, textAt, textPdf } from '../../support/pdf.ts';
import { describeWith } from '../../support/programs.ts';
import { pageTexts, PDF_READERS } from '../../support/read-pdf.ts';

const text = ['Quill'];
const WORD = [72, 712, 100, 712, 72, 696, 100, 696];
const BOX = '72 696 28 16 re f\n';

/** Checks `output` as if a redaction had made it, and claimed to have cleared the first word. */
async function check(output, selectors = { text }, claimed = { quads: [WORD] }, options = {}) {
  const pdf = await openPdf(output);
  const removal = newRemoval(pdf, await createContentReader(pdf), selectors);
  noteRemoval(removal, pdf.pages[0], removal.reader.readPage(0), { glyphs: [], ...claimed });
  return verifyOutput(output, removal, options);
}

describe('a faulty removal', () => {
  test.each([
    ['only covers the text', [textAt(72, 700, 'Quill') + BOX], {}, 'on page 1'],
    ['only makes the text invisible', [`3 Tr ${textAt(72, 700, 'Quill')}`], {}, 'on page 1'],
    ['moves the text off the page', [textAt(-500, 700, 'Quill')], {}, 'on page 1'],
    ['misses a match on another page', [BOX, textAt(72, 700, 'Quill')], {}, 'on page 2'],
    ['misses a match next to one that it took', [BOX + textAt(102, 700, 'Quill')], {}, 'on page 1'],
    ['leaves the text in a comment', [`% (Quill) Tj\n${BOX}`], {}, 'on page 1'],
    [
      'misses a bookmark',
      [BOX],
      { Outlines: indirect({ First: indirect({ Title: '(Quill)' }) }) },
      'in a bookmark',
    ],
    ['misses a packed stream', [BOX], { Other: flateStream('Quill') }, "in the file's structure"],
  ])('is refused if it %s', async (_, pages, catalog, where) => {
    const error = await check(buildPdf({ pages, catalog })).catch((thrown) => thrown);
    expect(error).toMatchObject({
      code: 'verification-failed',
      status: 3,
      message: expect.stringContaining(where),
    });
    expect(error.message).not.toMatch(/quill/i);
  });

  test('is refused if it leaves any text in an area', async () => {
    await expect(
      check(buildPdf({ pages: [textAt(74, 700, 'Any') + BOX] }), {}, { areas: [WORD] }),
    ).rejects.toMatchObject({ status: 3 });
  });

  test.each([
    ['where pdf.js reads it', textAt(72, 700, 'Quill'), WORD],
    [
      'where pdf.js reads other letters',
      `/Span <</ActualText (Quill)>> BDC ${textAt(72, 700, 'abcde')} EMC`,
      WORD,
    ],
    ['off the page', textAt(72, 900, 'Quill'), WORD.map((value, at) => value + (at % 2) * 200)],
  ])('is refused in a long document, %s', async (_, page, quad) => {
    const pages = [page, ...Array(200).fill('')];
    await expect(check(buildPdf({ pages }), { text }, { quads: [quad] })).rejects.toMatchObject({
      message: expect.stringContaining('still on page 1,'),
    });
  });

  test('is told from a sound one', async () => {
    await expect(check(buildPdf({ pages: [BOX + textAt(102, 700, 'wrote')] }))).resolves.toBeUndefined();
    await expect(
      check(buildPdf({ pages: [BOX + textAt(102, 700, 'wrote')] }), {}, { areas: [WORD] }),
    ).resolves.toBeUndefined();
  });

  test('is caught by pdf.js alone where the search is blind', async () => {
    const reader = await createContentReader(await openPdf(textPdf('Nothing here')));
    const bytes = textPdf(['Signed by Ada Qu-', 'ill', ...Array(30).fill('More text'), 'Quill']);
    const { traces } = await findPageTraces(
      { bytes, reader, selectors: { text }, facts: new Map() },
      emptyReport(),
    );
    expect(traces).toMatchObject([
      { code: 'page-text', page: 1 },
      { code: 'page-text', page: 1 },
    ]);
  });

  test('is not excused by a kept match elsewhere on the line', async () => {
    const options = { keep: [{ quads: [{ page: 1, points: WORD }] }] };
    await expect(check(textPdf('Quill'), { text }, {}, options)).resolves.toBeUndefined();
    await expect(check(textPdf('Quill and Quill'), { text }, {}, options)).rejects.toMatchObject({
      status: 3,
    });
  });
});

describeWith(PDF_READERS, 'verification allows', () => {
  const redacted = async (input, options) => pageTexts((await redactPdf(input, options)).bytes);

  test('pages that were not selected', async () => {
    expect(await redacted(textPdf('Quill one', 'Quill two'), { text, pages: '2' })).toEqual([
      'Quill one',
      'two',
    ]);
  });

  test('exceptions, also over a line end', async () => {
    const input = buildPdf({ pages: [linesAt(72, 700, ['Quill lives in Quill', 'Street'], 40)] });
    expect(await redacted(input, { text, except: ['Quill Street'] })).toEqual(['lives in Quill Street']);
  });

  test('matches that the user chose to keep', async () => {
    const input = textPdf('Quill and Quill and Quill');
    const matches = [];
    for await (const match of searchPdf(input, { text })) matches.push(match);
    expect(await redacted(input, { text, keep: [matches[1]] })).toEqual(['and Quill and']);
  });

  test('layers that were not selected', async () => {
    const layer = indirect({ Type: '/OCG', Name: '(Draft)' });
    const input = buildPdf({
      pages: [`${textAt(72, 700, 'Quill shown')} /OC /L1 BDC ${textAt(72, 600, 'Quill')} EMC`],
      resources: { Properties: { L1: layer } },
      catalog: { OCProperties: { OCGs: [layer], D: { OFF: [layer] } } },
    });
    expect(await redacted(input, { text, layers: 'visible' })).toEqual(['shown']);
  });

  test.each([
    ['neighbours that meet', ['Ann Ann Lee', 'Lee'], { text: ['Ann Lee'] }, 'Ann Lee'],
    ['a word that moves up to a label', ['Name: Al Quill'], { regex: ['(?<=Name: +)\\w+'] }, 'Name: Quill'],
    ['a label in the box', ['Quill wrote'], { text, label: 'X' }, 'X wrote'],
  ])('%s, which the input did not match', async (_, lines, options, expected) => {
    expect(await redacted(textPdf(lines), options)).toEqual([expected]);
  });
});
