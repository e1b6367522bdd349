import { applyRedactions } from '../../../src/redact/marks/apply-redactions.ts';
import { editMarks, listMarks, markPdf } from '../../../src/redact/marks/mark-pdf.ts';
import { redactPdf } from '../../../src/redact/pdf/redact-pdf.ts';
import { buildPdf, form, indirect, textAt, textPdf } from '../../support/pdf.ts';
import { describeWith } from '../../support/programs.ts';
import {
  coloursIn,
  expandedPdf,
  PDF_READERS,
  pdfDictionaries,
  pdfText,
  pdfWords,
  renderPage,
} from '../../support/read-pdf.ts';
import {
  area,
  changedOutside,
  codesOf,
  expectOtherWordsInPlace,
  pixelsOf,
  redacted,
  WHITE,
} from '../pdf/support.ts';

const letter = textPdf(['Dear Ada', 'Lovelace and Babbage']);
const annotationsIn = (bytes) => pdfDictionaries(bytes).filter((dict) => dict['/Subtype'] === '/Redact');
/** Of the word "Exempt" in Helvetica at size 1. */
const EXEMPT_WIDTH = 3.39;
const RECT = [190, 390, 400, 450];
const markOf = (entries) => indirect({ Type: '/Annot', Subtype: '/Redact', Rect: RECT, ...entries });
const pageWith = (...Annots) => ({
  content: textAt(200, 400, 'Lovelace') + textAt(200, 430, 'upper') + textAt(72, 700, 'kept'),
  Annots,
});
const applied = async (entries, options?) =>
  (await applyRedactions(buildPdf({ pages: [pageWith(markOf(entries))] }), options)).bytes;

describeWith(PDF_READERS, 'marking', () => {
  test('a match becomes a visible Redact annotation with a quad for each line, and nothing is removed', async () => {
    const { bytes } = await markPdf(letter, {
      text: ['Ada Lovelace'],
      fill: 'red',
      label: 'Name',
      labelRepeat: true,
    });
    const [mark, ...others] = annotationsIn(bytes);
    expect(others).toEqual([]);
    expect(mark).toMatchObject({ '/IC': [1, 0, 0], '/OverlayText': 'u:Name', '/Repeat': true, '/Q': 1 });
    expect(mark['/QuadPoints']).toHaveLength(16);
    expect(pdfText(bytes)).toBe(pdfText(letter));
    expect(changedOutside(letter, bytes, [])).toBeGreaterThan(100);
  });

  test('marking and applying gives what redacting gives', async () => {
    const options = { text: ['Ada Lovelace'], areas: [area(...RECT)] };
    const { bytes, report } = await applyRedactions((await markPdf(letter, options)).bytes);
    expectOtherWordsInPlace(letter, bytes, ['Ada', 'Lovelace']);
    expect(changedOutside(await redacted(letter, options), bytes, [])).toBe(0);
    expect(annotationsIn(bytes)).toEqual([]);
    expect(report.changes).toContainEqual({ rule: 'applied-marks', count: 2 });
  });

  test('marks can be listed, changed, deleted and added', async () => {
    const marked = (await markPdf(letter, { text: ['Dear', 'Babbage'] })).bytes;
    const [dear, babbage] = await listMarks(marked);
    const quads = [[100, 200, 150, 200, 100, 180, 150, 180]];
    const { bytes } = await editMarks(marked, {
      remove: [dear.id],
      change: [{ id: babbage.id, label: 'X', fill: '#00f' }],
      add: [{ page: 1, quads, fill: 'none' }],
    });
    expect(await listMarks(bytes)).toMatchObject([
      { ...babbage, label: 'X', fill: '#0000ff' },
      { page: 1, quads, fill: 'none' },
    ]);
    expect(pdfText((await applyRedactions(bytes)).bytes)).toBe('Dear Ada Lovelace and X');
  });

  test('marks without names keep their ids through an edit', async () => {
    const input = buildPdf({ pages: [pageWith(markOf({}), markOf({ IC: [0] }))] });
    const [first, second] = await listMarks(input);
    expect(await listMarks((await editMarks(input, { remove: [first.id] })).bytes)).toEqual([second]);
  });

  test.each([
    ['no-such-mark', { remove: ['nothing'] }],
    ['no-such-page', { add: [{ page: 9, quads: [[0, 9, 9, 9, 0, 0, 9, 0]] }] }],
    ['bad-mark', { add: [{ page: 1, quads: [[1, 2, 3]] }] }],
  ])('%s is bad input', async (code, edits) => {
    await expect(editMarks(letter, edits)).rejects.toMatchObject({ code, status: 2 });
  });

  test('redacting says that marks are still waiting, and applying that there are none', async () => {
    const waiting = await redactPdf(buildPdf({ pages: [pageWith(markOf({}))] }), { text: ['kept'] });
    expect(codesOf(waiting.report)).toEqual(['unapplied-marks']);
    expect(codesOf((await applyRedactions(letter)).report)).toEqual(['no-marks']);
  });
});

describeWith(PDF_READERS, "applying other programs' marks", () => {
  test('without QuadPoints the rectangle counts, and without IC there is no box', async () => {
    const output = await applied({});
    expect(pdfText(output)).toBe('kept');
    expect(coloursIn(renderPage(output), pixelsOf(RECT))).toEqual([WHITE]);
  });

  test.each([
    ['in reading order', [190, 415, 400, 415, 190, 390, 400, 390]],
    ['anticlockwise', [190, 390, 400, 390, 400, 415, 190, 415]],
  ])('QuadPoints %s win over the rectangle', async (_, QuadPoints) => {
    const output = await applied({ QuadPoints, IC: [0, 0, 1] });
    expect(pdfText(output)).toBe('kept upper');
    expect(coloursIn(renderPage(output), pixelsOf([190, 390, 400, 415]))).toEqual(['0,0,255']);
  });

  test('QuadPoints that cover nothing leave it to the rectangle', async () => {
    expect(pdfText(await applied({ QuadPoints: Array(8).fill(0) }))).toBe('kept');
  });

  test('a mark that covers nothing is a warning', async () => {
    const input = buildPdf({ pages: [pageWith(markOf({ Rect: [190, 300, 400, 300] }))] });
    expect(codesOf((await applyRedactions(input)).report)).toEqual(['empty-mark']);
  });

  test('OverlayText follows DA and Q', async () => {
    const output = await applied({ OverlayText: '(Exempt)', DA: '(1 0 0 rg /Helv 30 Tf)', Q: 2 });
    const [left, , right] = pdfWords(output).find(({ text }) => text === 'Exempt').box;
    expect(right - left).toBeCloseTo(30 * EXEMPT_WIDTH);
    expect(right).toBeCloseTo(397, 0);
    expect(coloursIn(renderPage(output), pixelsOf(RECT))).toContain('255,0,0');
  });

  test('Repeat fills the box and stays inside it', async () => {
    const output = await applied({ OverlayText: '(Exempt)', Repeat: true });
    expect(pdfWords(output).filter(({ text }) => text === 'Exempt')).toHaveLength(16);
    expect(changedOutside(await applied({}), output, [pixelsOf(RECT)])).toBe(0);
  });

  test.each([
    ['at the origin', form('0 1 0 rg 0 0 20 10 re f', { BBox: [0, 0, 210, 60] })],
    ['in page coordinates', form('0 1 0 rg 190 390 20 10 re f', { BBox: RECT })],
  ])('RO %s overrides the rest and is drawn from the lower left', async (_, RO) => {
    const output = await applied({ RO, IC: [0], OverlayText: '(Exempt)' });
    expect(coloursIn(renderPage(output), pixelsOf([190, 390, 210, 400]))).toEqual(['0,255,0']);
    expect(changedOutside(await applied({}), output, [pixelsOf([190, 390, 210, 400], 1)])).toBe(0);
  });

  test('a style given to the call overrides the mark', async () => {
    const output = await applied({ IC: [0] }, { fill: 'blue' });
    expect(coloursIn(renderPage(output), pixelsOf(RECT))).toEqual(['0,0,255']);
  });

  test('a mark that quotes its target leaves the file, with its window and its tag', async () => {
    const mark = markOf({ Contents: '(the countess)' });
    mark.value.Popup = indirect({ Type: '/Annot', Subtype: '/Popup', Rect: [0, 0, 9, 9], Parent: mark });
    const input = buildPdf({
      pages: [pageWith(mark, mark.value.Popup)],
      catalog: { StructTreeRoot: indirect({ K: { S: '/Annot', K: { Type: '/OBJR', Obj: mark } } }) },
    });
    expect(expandedPdf((await applyRedactions(input)).bytes)).not.toMatch(
      /countess|Lovelace|Popup|\/Redact\b/,
    );
  });
});

describeWith(PDF_READERS, 'labels', () => {
  test.each(['(a) \\ é', 'Скрыто'])('%s is written as it is', async (label) => {
    expect(pdfText(await redacted(textPdf(''), { areas: [area(...RECT)], label }))).toBe(label);
  });

  test('a long label shrinks to fit a word', async () => {
    const output = await redacted(letter, { text: ['Ada'], label: 'CONFIDENTIAL' });
    const [old, label] = [
      [letter, 'Ada'],
      [output, 'CONFIDENTIAL'],
    ].map(([bytes, word]) => pdfWords(bytes).find(({ text }) => text === word).box);
    expect(label[0]).toBeGreaterThanOrEqual(old[0]);
    expect(label[2]).toBeLessThanOrEqual(old[2]);
  });

  test('a label in an area is upright on a turned page', async () => {
    const output = await redacted(buildPdf({ pages: [{ Rotate: 90 }] }), {
      areas: [area(200, 200, 260, 500)],
      label: 'Exempt',
      labelAlign: 'left',
    });
    const [{ box }] = pdfWords(output);
    expect(box[0]).toBeCloseTo(201, 0);
    expect(box[2] - box[0]).toBeCloseTo(12 * EXEMPT_WIDTH);
  });
});
