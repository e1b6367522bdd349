import fc from 'fast-check';
import { CleancopyError, verifyRedaction } from '../../../src/index.ts';
import { openPdf, savePdf } from '../../../src/pdf/document/index.ts';
import { redactPdf } from '../../../src/redact/pdf/redact-pdf.ts';
import { HIDING_PLACES, NAME } from '../../redact/scrub/hiding-places.ts';

const FILES = Object.values(HIDING_PLACES);
const WORDS = [
  '0',
  '-1',
  '99999999999',
  '1e9',
  'null',
  '[]',
  '<<>>',
  '()',
  '/X',
  '1 0 R',
  '2 0 R',
  '3 0 R',
  '4 0 R',
  '[',
  '(',
  '<<',
];
const TOKEN = /\d+ 0 R|\/[^\s/<>[\]()]+|\([^()]*\)|\[[^[\]]*\]|\d+/g;

const mutation = fc.record({
  kind: fc.nat(4),
  place: fc.nat(),
  word: fc.constantFrom(...WORDS),
  byte: fc.nat(255),
});

/** Most changes swap one whole token, or the file would rarely get past its syntax. */
function mutate(file, { kind, place, word, byte }) {
  const at = place % file.length;
  if (kind === 0) return file.slice(0, at) + String.fromCharCode(byte) + file.slice(at + 1);
  if (kind === 1) return file.slice(0, at) + file.slice(at + (byte % 40));
  const tokens = [...file.matchAll(TOKEN)];
  const token = tokens[place % tokens.length];
  return file.slice(0, token.index) + word + file.slice(token.index + token[0].length);
}

function survives(files, numRuns, use) {
  const property = fc.asyncProperty(
    fc.nat(files.length - 1),
    fc.array(mutation, { minLength: 1, maxLength: 4 }),
    async (index, changes) => {
      const bytes = Buffer.from(
        changes.reduce(mutate, Buffer.from(files[index]).toString('latin1')),
        'latin1',
      );
      await use(bytes).catch((error) => {
        if (!(error instanceof CleancopyError)) throw error;
      });
    },
  );
  return fc.assert(property, {
    seed: 2027,
    numRuns,
    timeout: 60_000,
  });
}

describe('a damaged PDF gives a result or a CleancopyError', () => {
  test('when it is opened and saved', async () => {
    const packed = await Promise.all(FILES.slice(0, 10).map(async (file) => savePdf(await openPdf(file))));
    await survives([...FILES, ...packed], 2000, async (bytes) => savePdf(await openPdf(bytes)));
  });

  test('when it is redacted', () =>
    survives(FILES, 400, (bytes) => redactPdf(bytes, { text: [NAME, 'see'], keepMetadata: true })));

  test('when it is verified', () =>
    survives(FILES, 300, (bytes) => verifyRedaction(bytes, { text: [NAME] })));
});
