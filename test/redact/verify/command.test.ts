// Helper threads, and what pdf.js prints as it loads, can only be seen in the built command.
import { workspace } from '../../support/command.ts';
import { textPdf } from '../../support/pdf.ts';

const WITHOUT_CANVAS = `const Module = require('node:module');
const load = Module._load;
Module._load = (name, ...rest) => {
  if (name === '@napi-rs/canvas') throw new Error('It is not installed.');
  return load(name, ...rest);
};`;

describe('the command', () => {
  test('verifies without a canvas, and pdf.js prints nothing', async () => {
    const { json, path } = workspace({
      'a.pdf': textPdf('Ada Quill wrote'),
      'no-canvas.cjs': WITHOUT_CANVAS,
    });
    const options = { nodeFlags: ['--require', path('no-canvas.cjs')] };
    const redacted = await json('redact a.pdf -o b.pdf --text Quill --quiet', options);
    expect(redacted).toMatchObject({ status: 0, stderr: '', files: [{ warnings: [] }] });
    const verified = await json('verify b.pdf --text Quill --quiet', options);
    expect(verified).toMatchObject({ status: 0, stderr: '', files: [{ warnings: [] }] });
  });

  test('reads every page of a long document once', async () => {
    const { json } = workspace({
      'long.pdf': textPdf(...Array.from({ length: 600 }, (_, page) => (page % 7 ? 'None' : 'Quill'))),
    });
    const { status, files } = await json('verify long.pdf --text Quill');
    expect(status).toBe(1);
    expect(files[0].traces.map(({ where }) => where)).toEqual(
      Array.from({ length: 86 }, (_, index) => `page ${7 * index + 1}`),
    );
    expect(files[0].warnings).toEqual([]);
  });
});
