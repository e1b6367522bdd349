// Checks that a contender did the work, with readers that share no code with cleancopy.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import * as mupdf from 'mupdf';
import PizZip from 'pizzip';
import { NAME } from './inputs.js';

const count = (text, wanted) => text.split(wanted).length - 1;

export function expectFilled(file, tokens, name = NAME) {
  const text = new PizZip(readFileSync(file))
    .file('word/document.xml')
    .asText()
    .replace(/<[^>]+>/g, '');
  assert.equal(count(text, name), tokens, `${file} should have ${tokens} filled tokens`);
}

export function pdfText(file) {
  const document = new mupdf.PDFDocument(readFileSync(file));
  const pages = Array.from({ length: document.countPages() }, (_, index) => {
    const page = document.loadPage(index);
    const structure = page.toStructuredText();
    const text = structure.asText();
    for (const held of [structure, page]) held.destroy();
    return text;
  });
  document.destroy();
  return pages.join(' ').replace(/\s+/g, ' ');
}

/** A peer may miss the few names that a page end splits, and may take a neighbouring letter. */
export function expectRedacted(file, original, { isPeer = false } = {}) {
  const text = pdfText(file);
  const names = count(original, NAME);
  assert.ok(names > 0, 'the input should hold the name');
  const left = count(text, NAME.split(' ')[1]);
  assert.ok(left <= (isPeer ? names / 100 : 0), `${file} still has the name ${left} times`);
  const letters = (all) => all.replaceAll(NAME, '').replaceAll(' ', '').length;
  const lost = Math.abs(letters(original) - letters(text));
  assert.ok(lost <= (isPeer ? names * 2 : 0), `${file} lost ${lost} other letters`);
}

export function filesIn(folder, expected) {
  const files = readdirSync(folder).filter((name) => !name.startsWith('.'));
  assert.equal(files.length, expected, `${folder} should have ${expected} files`);
  return files.map((name) => path.join(folder, name));
}
