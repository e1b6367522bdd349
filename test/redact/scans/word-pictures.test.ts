import { execFileSync } from 'node:child_process';
import { unzipSync } from 'fflate';
import { redactDocx } from '../../../src/redact/word/redact-docx.ts';
import { verifyDocx } from '../../../src/redact/word/verify-docx.ts';
import { docx, imagePart, p, picture } from '../../support/docx.ts';
import { describeWith } from '../../support/programs.ts';
import { NAME, photographed, typed } from './scanner.ts';

const options = { text: [NAME], ocr: 'always' };
const showing = (data, part = {}) =>
  docx(p(picture('photo')), { related: [{ ...imagePart('photo', data), ...part }] });
const stored = (bytes) => unzipSync(bytes)['word/media/photo.png'];
const env = { ...process.env, OMP_THREAD_LIMIT: '1' };
const wordsIn = (input) =>
  execFileSync('tesseract', ['-', '-', '--psm', '6'], { input, env, stdio: 'pipe' }).toString();

describeWith(['poppler', 'tesseract'], 'a picture in a Word file', () => {
  test.each([
    ['PNG', ['-png'], 'navy'],
    ['black and white PNG', ['-png', '-mono'], 'black'],
    ['JPEG', ['-jpeg'], 'black'],
  ])('loses the name and stays a %s', async (_, flags, fill) => {
    const original = photographed(typed(), '-r', '200', ...flags);
    const { bytes, report } = await redactDocx(showing(original), { ...options, fill });
    const words = wordsIn(stored(bytes));
    expect(words).toMatch(/Thursday[^]*heard[^]*the lease[^]*Nobody/);
    expect(words).not.toMatch(/Harr|holm/);
    expect(stored(bytes).subarray(0, 3)).toEqual(original.subarray(0, 3));
    expect(stored(bytes).length).toBeLessThan(1.5 * original.length);
    expect(report).toMatchObject({ changes: [{ rule: 'redacted-text', count: 1 }], warnings: [] });
  });

  test('is read only if that is asked for, and stays as it is without a match', async () => {
    const original = photographed(typed(), '-png');
    const input = showing(original);
    expect((await verifyDocx(input, { text: [NAME] })).traces).toEqual([]);
    expect((await verifyDocx(input, options)).traces).toMatchObject([
      { where: 'a picture (word/media/photo.png)' },
    ]);
    expect(stored((await redactDocx(input, { ...options, text: ['Somebody Else'] })).bytes)).toEqual(
      original,
    );
  });

  test('in another format is warned of', async () => {
    const input = showing(new TextEncoder().encode('GIF89a......'), { contentType: 'image/gif' });
    const { report } = await redactDocx(input, options);
    expect(report.warnings[0]).toMatchObject({ code: 'no-text', where: 'a picture (word/media/photo.png)' });
  });
});
