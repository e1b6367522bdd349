// The same work for cleancopy and for the tools that people use now. cleancopy comes first in each.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { findProgram } from '../scripts/programs.js';
import {
  clause,
  clients,
  items,
  letter,
  minutes,
  NAME,
  people,
  plainReport,
  report,
  statement,
} from './inputs.js';
import { expectFilled, expectRedacted, filesIn, pdfText } from './judge.js';
import { scan } from './scans.js';
import { cleancopy, input, OUT, output, peer, reportDocx, reportPdf } from './workspace.js';

const SET_NAME = ['--set', `name=${NAME}`];

function cleaning(file) {
  const out = output('out.docx');
  const check = () => expectFilled(out, 3000);
  return [
    { name: 'cleancopy', args: cleancopy('clean', file, ...SET_NAME, '-o', out), check },
    { name: 'docxtemplater, tokens only', args: peer('docxtemplater', file, out, NAME), check },
  ];
}

const clean = () => cleaning(reportDocx(12_000));
const plain = () => cleaning(input('plain-12000.docx', () => plainReport(12_000)));

function redact() {
  const [file, out] = [reportPdf(12_000), output('out.pdf')];
  const original = pdfText(file);
  const args = cleancopy('redact', file, '--text', NAME, '-o', out);
  const check = () => expectRedacted(out, original);
  return [
    { name: 'cleancopy --no-verify', args: [...args, '--no-verify'], check },
    { name: 'cleancopy, verified', args, check },
    {
      name: 'MuPDF.js',
      args: peer('mupdf', file, out, NAME),
      check: () => expectRedacted(out, original, { isPeer: true }),
    },
  ];
}

function suggest() {
  const [file, out] = [input('minutes-300.pdf', () => minutes(300)), output('terms.csv')];
  function check() {
    const terms = readFileSync(out, 'utf8');
    assert.match(terms, new RegExp(`^${NAME},person,,300`, 'm'));
    assert.ok(terms.match(/,person,/g).length >= 1400);
  }
  return [
    { name: 'cleancopy suggest', args: cleancopy('suggest', file, '-o', out), check },
    { name: 'cleancopy search', args: cleancopy('search', file, '--text', NAME) },
  ];
}

function batch() {
  const files = people(100).map(({ id }) => input(`batch/${id}.docx`, () => report(8)));
  const args = cleancopy('run', path.dirname(files[0]), ...SET_NAME, '--text', NAME, '-o', OUT);
  const check = () =>
    filesIn(OUT, 100).forEach((file) => assert.match(pdfText(file), /^(?!.*(Lovelace|name)).*supplier/));
  const exported = (count) => () =>
    filesIn(OUT, count).forEach((file) => assert.match(pdfText(file), /supplier/));
  const embedded = {
    name: 'cleancopy, embedded converter',
    args: [...args, '--converter', 'embedded'],
    check,
  };
  const soffice = findProgram('libreoffice');
  if (!soffice) return [embedded];
  return [
    { name: 'cleancopy, installed LibreOffice', args: [...args, '--converter', 'libreoffice'], check },
    embedded,
    {
      name: 'soffice, one call for all',
      args: peer('soffice', soffice, OUT, '100', ...files),
      check: exported(100),
    },
    {
      name: 'soffice, one call a file (10, times 10)',
      args: peer('soffice', soffice, OUT, '1', ...files.slice(0, 10)),
      check: exported(10),
      // Every call takes as long as the last, and a hundred take minutes.
      times: 10,
    },
  ];
}

function letters() {
  const rows = people(1000);
  const data = input('people.json', () => JSON.stringify(rows));
  const check = () => rows.forEach(({ id, name }) => expectFilled(output(`${id}.docx`), 2, name));
  return [
    {
      name: 'cleancopy',
      args: cleancopy('clean', reportDocx(8), '--each', data, '-o', output('{id}.docx')),
      check,
    },
    { name: 'docxtemplater in a loop', args: peer('docxtemplater-each', reportDocx(8), data, OUT), check },
  ];
}

function rows() {
  const [file, out] = [input('statement.docx', statement), output('out.docx')];
  const data = input('items.json', () => JSON.stringify({ items: items(20_000) }));
  const check = () => expectFilled(out, 20_000);
  return [
    { name: 'cleancopy', args: cleancopy('clean', file, '--data', data, '-o', out), check },
    { name: 'docxtemplater', args: peer('docxtemplater-data', file, data, out), check },
  ];
}

function richLetters() {
  input('clause.docx', clause);
  const include = ['#include "clause.docx"'];
  const sections = ['{#member}', 'Welcome back.', '{/member}', '{#orders}', 'Order {number}', '{/orders}'];
  const contender = (name, lines, gaps) => {
    const file = input(`letter-${name.replace(/\W+/g, '-')}.docx`, () => letter(...lines));
    const data = input(`clients-${gaps}.json`, () => JSON.stringify(clients(1000, gaps)));
    return {
      name,
      args: cleancopy('clean', file, '--each', data, '--strict', '-o', output('{id}.docx')),
      check: () =>
        people(1000).forEach((person) => expectFilled(output(`${person.id}.docx`), 2, person.name)),
    };
  };
  return [
    contender('an include, sections and empty values', [...include, ...sections], true),
    contender('an include and empty values', include, true),
    contender('sections', sections, false),
    contender('plain', [], false),
  ];
}

function start() {
  const out = output('out.docx');
  return [
    {
      name: 'cleancopy',
      args: cleancopy('clean', reportDocx(8), ...SET_NAME, '-o', out),
      check: () => expectFilled(out, 2),
    },
    { name: 'node -e 0', args: ['-e', '0'] },
  ];
}

export const COMPARISONS = {
  clean: { title: 'Clean 12,000 paragraphs with 3,000 split tokens', contenders: clean, runs: 7 },
  plain: { title: 'Clean 12,000 paragraphs of one run each, with 3,000 tokens', contenders: plain, runs: 21 },
  redact: { title: 'Redact a name 3,000 times in that document’s PDF', contenders: redact, runs: 3 },
  scan: { title: 'Redact and verify a scan of 20 pages', contenders: scan, runs: 1 },
  suggest: { title: 'Suggest names for 300 pages with 1,500 people', contenders: suggest, runs: 5 },
  batch: { title: '100 small documents to redacted PDFs; soffice only exports', contenders: batch, runs: 3 },
  letters: { title: '1,000 letters from one template', contenders: letters, runs: 21 },
  rows: { title: '20,000 table rows from a list', contenders: rows, runs: 7 },
  rich: { title: '1,000 letters, by what their template has', contenders: richLetters, runs: 7 },
  start: { title: 'Clean a one-page file', contenders: start, runs: 21 },
};
