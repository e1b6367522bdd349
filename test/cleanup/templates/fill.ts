import { cleanDocx } from '../../../src/index.ts';
import { clean } from '../../support/clean.ts';
import { danglingIds } from '../../support/dangling.ts';
import { docx, p } from '../../support/docx.ts';
import { paragraphTexts } from '../../support/read-docx.ts';
import { acceptAll, rejectAll } from '../../support/revisions.ts';

export const lines = (...texts) => texts.map((text) => p(text)).join('');

/** Fills a body. It also checks that no id is broken, and that with `track` the changes lead to the same text and back. */
export async function fill(body, values, options = {}, parts = {}) {
  const result = await clean(body, { values, ...options }, parts);
  expect(danglingIds(result.bytes)).toEqual([]);
  const input = docx(body, parts);
  const { bytes: tracked } = await cleanDocx(input, { values, ...options, track: true });
  expect(danglingIds(tracked)).toEqual([]);
  expect(paragraphTexts(acceptAll(tracked))).toEqual(result.texts);
  expect(paragraphTexts(rejectAll(tracked))).toEqual(paragraphTexts(input));
  return { ...result, tracked };
}
