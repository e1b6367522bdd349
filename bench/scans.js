// Redacting a scan, against reading it with the tools that people run first.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { findOnPath } from '../scripts/programs.js';
import { NAME, writer } from './inputs.js';
import { drawn, inkLeft, scanned, scanPdf, seeded, shadesOf, storedPictures } from './scanner.js';
import { cleancopy, input, OUT, output, peer } from './workspace.js';

const [DIFFERENT_PAGES, LINES, DPI] = [20, 40, 300];

/** Full pages of prose with the name three times. `shown` says whether the name is drawn, and whether the rest is. */
function draw(index, [name, rest] = [true, true]) {
  const words = writer(index + 1);
  const lines = Array.from({ length: LINES }, (_, line) => [
    { text: `${words(6)} `, isShown: rest },
    line % 14 === 5 ? { text: NAME, isShown: name } : { text: words(2), isShown: rest },
    { text: ` ${words(5)}`, isShown: rest },
  ]);
  return drawn(lines, { dpi: DPI, skew: (index % 5) * 0.4 - 0.8 });
}

function scanFile(pages) {
  return input(`scan-${pages}.pdf`, () => {
    const pictures = Array.from({ length: DIFFERENT_PAGES }, (_, at) => scanned(draw(at), 0.06, seeded(at)));
    return scanPdf(Array.from({ length: pages }, (_, at) => pictures[at % DIFFERENT_PAGES]));
  });
}

function expectOnlyNamesGone(file, pages) {
  let index = 0;
  for (const after of storedPictures(readFileSync(file))) {
    const ink = (shown) => shadesOf(draw(index % DIFFERENT_PAGES, shown));
    assert.ok(inkLeft(ink([true, false]), after) < 0.005, `page ${index + 1} still has the name`);
    assert.ok(inkLeft(ink([false, true]), after) > 0.99, `page ${index + 1} lost other ink`);
    index++;
  }
  assert.equal(index, pages);
}

export function redactingScan(pages, env) {
  const out = output('out.pdf');
  const args = cleancopy('redact', scanFile(pages), '--text', NAME, '-o', out);
  return { args, env, check: () => expectOnlyNamesGone(out, pages) };
}

export function scan() {
  const embedded = {
    name: 'cleancopy, embedded Tesseract',
    ...redactingScan(20, { CLEANCOPY_TESSERACT: 'embedded' }),
  };
  if (!findOnPath('tesseract') || !findOnPath('pdftoppm')) return [embedded];
  return [
    { name: 'cleancopy, installed Tesseract', ...redactingScan(20) },
    embedded,
    {
      name: 'pdftoppm and tesseract, reading only',
      args: peer('tesseract', scanFile(20), '20', String(DPI), OUT),
      check: () => assert.match(readFileSync(output('20.txt'), 'utf8'), new RegExp(NAME)),
    },
  ];
}
