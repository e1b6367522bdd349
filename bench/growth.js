// The same work at two sizes, the larger ten times the smaller.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import {
  coveredLine,
  nameAreas,
  withCovers,
  withLinks,
  withMarks,
  withPictures,
  withTokens,
} from './crowded-pages.js';
import { clients, letter, NAME, onePage, oneParagraph, oneTable, terms } from './inputs.js';
import { expectFilled, expectRedacted, pdfText } from './judge.js';
import { redactingScan } from './scans.js';
import { cleancopy, input, output, repeatedPdf, reportDocx, reportPdf } from './workspace.js';

function cleaning(file, passages) {
  const out = output('out.docx');
  return {
    args: cleancopy('clean', file, '--set', `name=${NAME}`, '-o', out),
    check: () => expectFilled(out, passages / 4),
  };
}

function redacting(file, selectors = ['--text', NAME], command = 'redact') {
  const out = output('out.pdf');
  return {
    args: cleancopy(command, file, ...selectors, '--timeout', '0', '-o', out),
    check: () => expectRedacted(out, pdfText(file)),
  };
}

function replacing(file, tokens) {
  const out = output('out.pdf');
  return {
    args: cleancopy('replace', file, '--set', `name=${NAME}`, '--timeout', '0', '-o', out),
    check: () => assert.equal(pdfText(out).split(NAME).length - 1, tokens),
  };
}

/** Each name is found as a match, and again as text under a box. */
function verifying(file, names) {
  const out = output('traces.txt');
  return {
    args: [path.join(import.meta.dirname, 'count-traces.js'), file, NAME, out],
    check: () => assert.equal(Number(readFileSync(out, 'utf8')), 2 * names),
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
  combine: growth('Combine letters into one file, by rows', 500, (size) => {
    const [file, out] = [input('letter-plain.docx', letter), output('out.docx')];
    const data = input(`clients-${size}.json`, () => JSON.stringify(clients(size)));
    return {
      args: cleancopy('clean', file, '--each', data, '--combine', '-o', out),
      check: () => expectFilled(out, 2 * size, 'Person '),
    };
  }),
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
  pictures: growth('Redact and verify one huge page, by blocks and pictures', 2000, (size) =>
    redacting(
      input(`pictures-${size}.pdf`, () => withPictures(size)),
      ['--between', ...NAME.split(' ')],
    ),
  ),
  links: growth('Redact and verify one huge page, by matches under links', 2000, (size) =>
    redacting(input(`links-${size}.pdf`, () => withLinks(size))),
  ),
  areas: growth('Redact and verify one huge page, by areas', 2000, (size) => {
    const recipe = () => JSON.stringify({ version: 1, redact: { areas: nameAreas(size) } });
    return redacting(
      input(`pictures-${size}.pdf`, () => withPictures(size)),
      ['--recipe', input(`areas-${size}.json`, recipe)],
    );
  }),
  marks: growth('Apply and verify one huge page, by marks', 2000, (size) =>
    redacting(
      input(`marks-${size}.pdf`, () => withMarks(size)),
      [],
      'apply',
    ),
  ),
  traces: growth('Verify one huge page, by matches under boxes', 2000, (size) =>
    verifying(
      input(`covers-${size}.pdf`, () => withCovers(size)),
      size,
    ),
  ),
  line: growth('Verify one line, by matches under boxes', 2000, (size) =>
    verifying(
      input(`line-${size}.pdf`, () => coveredLine(size)),
      size,
    ),
  ),
  tokens: growth('Fill one huge page, by tokens', 2000, (size) =>
    replacing(
      input(`tokens-${size}.pdf`, () => withTokens(size)),
      size,
    ),
  ),
  scans: growth('Redact a scan, by pages', 20, (size) => redactingScan(size)),
  terms: growth('Redact and verify a tenth of the long PDF, by terms', 1000, (size) =>
    redacting(reportPdf(1200), ['--terms', input(`terms-${size}.txt`, () => terms(size))]),
  ),
};
