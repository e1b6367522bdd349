// The same work at two sizes, the larger ten times the smaller.
import { NAME, onePage, oneParagraph, oneTable, terms } from './inputs.js';
import { expectFilled, expectRedacted, pdfText } from './judge.js';
import { cleancopy, input, output, repeatedPdf, reportDocx, reportPdf } from './workspace.js';

function cleaning(file, passages) {
  const out = output('out.docx');
  return {
    args: cleancopy('clean', file, '--set', `name=${NAME}`, '-o', out),
    check: () => expectFilled(out, passages / 4),
  };
}

function redacting(file, selectors = ['--text', NAME]) {
  const out = output('out.pdf');
  return {
    args: cleancopy('redact', file, ...selectors, '--timeout', '0', '-o', out),
    check: () => expectRedacted(out, pdfText(file)),
  };
}

function growth(title, size, contender) {
  const contenders = () =>
    [size * 10, size].map((next) => ({ name: next.toLocaleString('en'), ...contender(next) }));
  return { title, contenders, runs: 1 };
}

export const GROWTH = {
  paragraphs: growth('Clean, by paragraphs', 12_000, (size) => cleaning(reportDocx(size), size)),
  paragraph: growth('Clean one huge paragraph, by sentences', 4000, (size) =>
    cleaning(
      input(`paragraph-${size}.docx`, () => oneParagraph(size)),
      size,
    ),
  ),
  table: growth('Clean one huge table, by rows', 4000, (size) =>
    cleaning(
      input(`table-${size}.docx`, () => oneTable(size)),
      size,
    ),
  ),
  pages: growth('Redact and verify, by copies of the long PDF', 1, (size) =>
    redacting(repeatedPdf(reportPdf(12_000), size)),
  ),
  page: growth('Redact and verify one huge page, by lines', 2000, (size) =>
    redacting(input(`page-${size}.pdf`, () => onePage(size))),
  ),
  blocks: growth('Redact and verify one huge page, by blocks', 500, (size) =>
    redacting(
      input(`blocks-${size}.pdf`, () => onePage(4 * size)),
      ['--between', ...NAME.split(' ')],
    ),
  ),
  terms: growth('Redact and verify a tenth of the long PDF, by terms', 1000, (size) =>
    redacting(reportPdf(1200), ['--terms', input(`terms-${size}.txt`, () => terms(size))]),
  ),
};
