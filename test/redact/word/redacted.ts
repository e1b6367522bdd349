import { redactDocx } from '../../../src/redact/word/redact-docx.ts';
import { verifyDocx } from '../../../src/redact/word/verify-docx.ts';
import { everythingIn } from '../../support/word-pieces.ts';

export const BAR = '█████';
export const NAME = { text: ['Ada Lovelace'] };

/** Redacts the name, and checks that it could be found before and is nowhere afterwards. */
export async function redacted(file, options = {}) {
  expect((await verifyDocx(file, NAME)).traces).not.toEqual([]);
  const result = await redactDocx(file, { ...NAME, ...options });
  expect(everythingIn(result.bytes) + JSON.stringify(result.report)).not.toMatch(/lovelace/i);
  return result.bytes;
}
