import { applyRedactions } from '../../../src/redact/marks/apply-redactions.ts';
import { markPdf } from '../../../src/redact/marks/mark-pdf.ts';
import { createContentReader } from '../../../src/pdf/content/reader.ts';
import { openPdf } from '../../../src/pdf/document/open.ts';
import { redactPdf } from '../../../src/redact/pdf/redact-pdf.ts';
import { findRemains } from '../../../src/redact/scans/read-again.ts';
import { searchPdf } from '../../../src/redact/search/search-pdf.ts';
import { suggest } from '../../../src/redact/suggest/suggest.ts';
import { verifyRedaction } from '../../../src/redact/verify/verify-redaction.ts';
import { buildPdf, linesAt, stream, textAt } from '../../support/pdf.ts';
import { describeWith } from '../../support/programs.ts';
import { PDF_READERS, pdfImages, pdfText } from '../../support/read-pdf.ts';
import { codesOf, redacted } from '../pdf/support.ts';
import { expectOnlyNameGone, HEIGHT, NAME, scan, slip, slipsPdf, typed, WIDTH } from './scanner.ts';

const text = [NAME];
const PROSE = Array(4).fill('Nobody spoke against the new plan.');
const STAMP = textAt(220, 4, 'EX-0041', 7);

async function matchesIn(bytes, options) {
  const matches = [];
  for await (const match of searchPdf(bytes, options)) matches.push(match);
  return matches;
}

describeWith([...PDF_READERS, 'tesseract'], 'a scan', () => {
  test('with a stamp loses the name, keeps the stamp and gains no text', async () => {
    const stamped = scan({ over: STAMP });
    const { bytes, report } = await redactPdf(stamped.bytes, { text });
    expectOnlyNameGone(stamped, bytes);
    expect(pdfText(bytes)).toBe('EX-0041');
    expect(report.warnings).toEqual([]);
    const found = async (file) => (await verifyRedaction(file, { text })).traces.map(({ where }) => where);
    expect([await found(stamped.bytes), await found(bytes)]).toEqual([['page 1'], []]);
  });

  test.each([
    ['askew and noisy', { skew: 3, noise: 0.2, dpi: [150, 150] }],
    ['turned right', { turns: 1 }],
    ['upside down', { turns: 2 }],
    ['turned left', { turns: 3 }],
    ['with a note up its margin', { inMargin: true }],
    ['in a stamp that rises', { lines: PROSE, stamp: { degrees: 14, at: '195 50' } }],
    ['in a stamp that falls steeply', { lines: PROSE, stamp: { degrees: -40, at: '212 88' } }],
    ['in the cells of a table', { isRuled: true, lines: ['Witness', '{}', 'Harbour Road'] }],
    ['with the oblong pixels of a fax', { dpi: [204, 98] }],
  ])('is read %s', async (_, look) => {
    const made = scan(look);
    expectOnlyNameGone(made, await redacted(made.bytes, { text }));
  });

  test('is marked, and loses the ink when the marks are applied', async () => {
    const made = scan();
    const marked = await markPdf(made.bytes, { text });
    expectOnlyNameGone(made, (await applyRedactions(marked.bytes, {})).bytes);
  });

  test('gets one box and one row of the log where a person and a word match alike', async () => {
    const made = scan();
    const { bytes, log } = await redactPdf(made.bytes, {
      text: ['Denholm'],
      groups: [{ label: 'A', names: text }],
    });
    expectOnlyNameGone(made, bytes);
    expect(log).toMatchObject([{ label: 'A' }]);
  });

  test('is read for suggestions', async () => {
    const { suggestions } = await suggest(scan({ name: '219-47-3058' }).bytes, {});
    expect(suggestions).toMatchObject([{ kind: 'ssn', text: '219-47-3058' }]);
  });

  test('is searched by presets and expressions', async () => {
    const { bytes } = scan({ name: '219-47-3058' });
    const matches = await matchesIn(bytes, { presets: ['ssn'], regex: ['Thurs\\w+'] });
    expect(matches.map((match) => match.text)).toEqual(['Thursday', '219-47-3058']);
  });

  test('is warned of when it is not read, although it has a stamp', async () => {
    const made = scan({ over: STAMP });
    const { bytes, report } = await redactPdf(made.bytes, { text, ocr: false });
    expect(codesOf(report)).toContain('no-text');
    expect(made.left(pdfImages(bytes)[0]).name).toBe(1);
  });

  test('is warned of when it is too poor to be read', async () => {
    const { report } = await redactPdf(scan({ dpi: [48, 48], noise: 0.1 }).bytes, { text });
    expect(codesOf(report)).toContain('low-confidence');
  });

  test('is warned of when one passage is overprinted, although most of it is read', async () => {
    const { report } = await redactPdf(scan({ lines: PROSE, stamp: { degrees: 9, at: '70 55' } }).bytes, {
      text,
    });
    expect(codesOf(report)).toContain('low-confidence');
  });

  test('tells its progress by page, and stops when it is cancelled', async () => {
    const [{ page }, stop, done] = [scan(), new AbortController(), []];
    function onProgress(progress) {
      if (progress.stage === 'recognise' && done.push(progress.done) === 2) stop.abort();
    }
    const work = redactPdf(slipsPdf(...Array(30).fill(page)), { text, onProgress, signal: stop.signal });
    await expect(work).rejects.toMatchObject({ code: 'cancelled' });
    expect(done).toEqual([0, 1]);
  });

  test('is refused if it has too many pixels, or its language is missing', async () => {
    const layout = { Subtype: '/Image', ColorSpace: '/DeviceGray', BitsPerComponent: 1 };
    const XObject = { Scan: stream('', { ...layout, Width: 40_000, Height: 40_000 }) };
    const huge = slipsPdf(slip(`${WIDTH} 0 0 ${HEIGHT} 0 0 cm /Scan Do`, { resources: { XObject } }));
    await expect(redactPdf(huge, { text })).rejects.toMatchObject({ code: 'limit-exceeded' });
    await expect(redactPdf(scan().bytes, { text, ocrLanguage: 'eng,xyz' })).rejects.toThrow(
      /"xyz" is not installed/,
    );
    await expect(redactPdf(scan().bytes, { text, ocrLanguage: '../eng' })).rejects.toThrow(
      /three-letter codes/,
    );
  });

  test('fails its second reading if the ink is in its place, or the word beside it', async () => {
    const { bytes } = scan();
    const [{ quads }] = await matchesIn(bytes, { text });
    const remainsAt = async (file, quad) =>
      findRemains(
        await createContentReader(await openPdf(file, {})),
        [{ index: 0, places: [{ quad, text: NAME }], words: [] }],
        {},
      );
    expect(await remainsAt(bytes, quads[0].points)).toBe(0);
    const [surname] = await matchesIn(bytes, { text: ['Denholm'] });
    expect(await remainsAt(await redacted(bytes, { text: ['Denholm'] }), surname.quads[0].points)).toBe(0);
    expect(await remainsAt(await redacted(bytes, { text }), quads[0].points)).toBeUndefined();
  });

  describe('with a text layer of its own', () => {
    const layered = (name) => scan({ over: typed({ name, modes: [3, 3] }) });

    test('loses the ink that lies past the end of the layer’s word', async () => {
      // The layer is drawn narrower than the ink.
      const made = scan({ over: `0.98 0 0 1 0 0 cm ${typed({ modes: [3, 3] })}` });
      const bytes = await redacted(made.bytes, { text });
      expectOnlyNameGone(made, bytes);
      expect(pdfText(bytes)).toContain('We heard from about the lease.');
    });

    test('loses a name that the layer has in look-alikes, unless that is turned off', async () => {
      const made = layered('Harriet Denho1rn');
      const bytes = await redacted(made.bytes, { text });
      expectOnlyNameGone(made, bytes);
      expect(pdfText(bytes)).not.toMatch(/Harr|Denh|rn/);
      expect(await matchesIn(made.bytes, { text, ocr: false })).toEqual([]);
    });

    test('is warned of a name that the layer has with a wrong letter', async () => {
      const { report } = await redactPdf(layered('Harriet Denkolm').bytes, { text });
      expect(codesOf(report)).toContain('near-match');
      expect(JSON.stringify(report)).not.toMatch(/Harriet|Den[hk]/);
    });
  });
});

describeWith([...PDF_READERS, 'tesseract'], 'an ordinary page', () => {
  test('has its pictures read only if that is asked for', async () => {
    const made = scan();
    const prose = linesAt(72, 700, Array(20).fill('The figure below was sent to us by the harbour office.'));
    const content = `${prose} ${WIDTH} 0 0 ${HEIGHT} 72 200 cm /Scan Do`;
    const input = buildPdf({ pages: [{ content, resources: { XObject: { Scan: made.picture } } }] });
    expect(await matchesIn(input, { text })).toEqual([]);
    const bytes = await redacted(input, { text, ocr: 'always' });
    expectOnlyNameGone(made, bytes);
    expect(pdfText(bytes)).toBe(pdfText(input));
  });

  test('is taken at its word: look-alikes in real text do not match', async () => {
    expect(await matchesIn(slipsPdf(slip(typed({ name: 'Harriet Denho1rn' }))), { text })).toEqual([]);
  });
});
