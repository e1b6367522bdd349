import { cleanDocx } from '../../src/index.ts';
import { docx } from './docx.ts';
import { bodyXml, paragraphTexts } from './read-docx.ts';

/** Cleans a document with this body, and reads the result with an outside reader. */
export async function clean(body, options = {}, parts = {}) {
  const { bytes, report } = await cleanDocx(docx(body, parts), options);
  const codes = report.warnings.map(({ code }) => code);
  return { bytes, report, codes, texts: paragraphTexts(bytes), xml: bodyXml(bytes) };
}

export const blanks = (count) => '<w:p/>'.repeat(count);
