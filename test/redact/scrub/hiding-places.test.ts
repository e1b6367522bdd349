import { redactPdf } from '../../../src/redact/pdf/redact-pdf.ts';
import { verifyRedaction } from '../../../src/redact/verify/verify-redaction.ts';
import { describeWith } from '../../support/programs.ts';
import { expandedPdf, PDF_READERS, pdfDictionaries, pdfProblems, pdfText } from '../../support/read-pdf.ts';
import { HIDING_PLACES, NAME, VISIBLE } from './hiding-places.ts';

const hex = (text) => Buffer.from(text).toString('hex');
const SURNAME = new RegExp(`uill|${hex('uill')}`, 'i');

/** As qpdf reads it: strings decoded, and streams unpacked. */
const everything = (bytes) =>
  expandedPdf(bytes).replaceAll('\0', '') + JSON.stringify(pdfDictionaries(bytes));

describeWith(PDF_READERS, 'a name that is on no page', () => {
  test.each(Object.entries(HIDING_PLACES))('is found in, and taken out of, %s', async (_, input) => {
    expect(everything(input)).toMatch(SURNAME);
    const { traces } = await verifyRedaction(input, { text: [NAME] });
    expect(traces).not.toEqual([]);
    expect(JSON.stringify(traces)).not.toMatch(SURNAME);

    const { bytes, report } = await redactPdf(input, { text: [NAME], keepMetadata: true });
    expect(everything(bytes)).not.toMatch(SURNAME);
    expect(JSON.stringify(report)).not.toMatch(SURNAME);
    expect(pdfProblems(bytes)).toBe('');
    expect(pdfText(bytes)).toContain(VISIBLE);
    expect((await verifyRedaction(bytes, { text: [NAME] })).traces).toEqual([]);
  });
});
