// "Check this Word". With WORD_REPORT set to a saved report, the last test names where the simulator differs.
import { readFileSync } from 'node:fs';
import { docx, p, table, wordPart } from '../support/docx.ts';
import { usePane } from '../support/pane.ts';
import { textPdf } from '../support/pdf.ts';
import { describeWith } from '../support/programs.ts';
import { differences, simulatorFor } from '../support/word-host/replay.ts';
import { allParagraphs, button, paneText } from './cleanup/steps.ts';

const toPdf = (_, word) => textPdf(word.printed());
const withHeader = (text) =>
  docx(p(), {
    related: [wordPart('header', p(text))],
    section: '<w:headerReference w:type="default" r:id="header"/>',
  });
const notWorking = ({ findings }) =>
  Object.fromEntries(
    findings.filter(({ result }) => result !== 'works').map(({ id, result }) => [id, result]),
  );

describeWith(['chromium'], 'Check this Word', () => {
  const openPane = usePane();

  async function openCheck(host) {
    const pane = await openPane({ document: docx(p()), name: 'Whitcombe.docx', toPdf, ...host });
    await button(pane.page, 'Check this Word').click();
    await button(pane.page, 'Use this blank document').waitFor();
    return pane;
  }

  async function reportOf({ page, download }, answer) {
    await button(page, 'Use this blank document').click();
    await button(page, 'Save the report').waitFor();
    await answer?.();
    const { bytes } = await download(() => button(page, 'Save the report').click());
    return JSON.parse(Buffer.from(bytes).toString());
  }

  test.each([
    ['text', docx(p('Secret'))],
    ['an empty table', docx(table([p()]) + p())],
    ['a header that only the file shows', withHeader('Letterhead')],
    ['something that Word cannot describe, and that its file lacks', docx(p()), { ooxmlFails: true }],
  ])('does not touch a document with %s', async (...[, document, habits]) => {
    const { page, word } = await openCheck({ document, profile: 'web', ...habits });
    await button(page, 'Use this blank document').click();
    await page.getByText('This document is not blank').waitFor();
    expect(word.save()).toBe(document);
    await button(page, 'Back').click();
    await page.getByRole('tab', { name: 'Clean up' }).waitFor();
  });

  test('shows what works and what the pane does instead, and leaves the document as it was', async () => {
    const document = withHeader('Whitcombe & Co');
    const pane = await openCheck({ document, profile: 'web', refusedFormat: 'docx' });
    const { page, word, checkLook } = pane;
    await checkLook('check-start');
    const report = await reportOf(pane, () => page.getByRole('radio', { name: 'No' }).last().check());
    await checkLook('check-done');
    expect(notWorking(report)).toEqual({
      'delete-controls': 'fails',
      headers: 'fails',
      notes: 'fails',
      file: 'fails',
      'pdf-markup': 'fails',
    });
    expect(report).toMatchObject({
      word: { platform: 'web', api: '1.9' },
      webView: { iteratesStreams: true, drawsInWorker: true },
      answers: { folder: false },
    });
    expect(await paneText(page)).toMatch(
      /Does not work here.*footers\s+The pane leaves them to a cleaned copy.*Works here/s,
    );
    expect(allParagraphs(word.save())).toMatchObject(allParagraphs(document));
    expect([word.tracking, word.openFiles(), word.cloudFiles]).toEqual([false, 0, []]);
  });

  test('saves a report without the author’s text, from which a replay names each difference', async () => {
    const pane = await openCheck({ profile: 'ltsc', pdfShowsMarkup: false });
    pane.word.mistypes = (text) => text.replace('delta ', 'Whitcombe');
    const reported = await reportOf(pane);
    expect(JSON.stringify(reported)).not.toMatch(/Whitcombe|Ada|localhost|Simulated/);
    expect(notWorking(reported)).toEqual({
      replace: 'fails',
      'delete-tracked': 'unavailable',
      'delete-controls': 'fails',
      notes: 'unavailable',
    });
    expect(differences(reported, await reportOf(await openCheck(simulatorFor(reported))))).toEqual([
      expect.stringMatching(
        /^replace: insertText.*Word gave \["alpha \?{9} gamma.*simulator \["alpha delta {2}gamma/,
      ),
      expect.stringMatching(
        /^pdf-markup: .*Word gave \["alpha"\], the simulator \["alpha","beta","delta"\]$/,
      ),
    ]);
  });

  if (process.env.WORD_REPORT) {
    test('replays the given report', async () => {
      const reported = JSON.parse(new TextDecoder().decode(readFileSync(process.env.WORD_REPORT)));
      expect(differences(reported, await reportOf(await openCheck(simulatorFor(reported))))).toEqual([]);
    });
  }
});
