// node bench/scan-names.js [SEED]: how many of 200 made-up names are removed from scans, judged by their ink.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { writer } from './inputs.js';
import { drawn, FONTS, inkLeft, scanned, scanPdf, seeded, shadesOf, storedPictures } from './scanner.js';
import { cleancopy, input, OUT, output } from './workspace.js';

const [PAGES, NAMES_A_PAGE] = [20, 10];
const STARTS =
  'Al Bar Cor Dun El Fen Gil Har Il Jor Kim Lin Mar Nor Ol Pem Quin Ros Sum Thor Ul Vin Wil Yar Zem'.split(
    ' ',
  );
const MIDDLES = ['', '', 'a', 'e', 'i', 'o', 'li', 'ma', 'ne', 'ri', 'ber', 'wa'];
const ENDS = 'n ra lia m tte ck ham ley son rne ll ski dez ford wick ux ng ovic'.split(' ');

const seed = Number(process.argv[2] ?? 1);
const random = seeded(seed);
const pick = (choices) => choices[Math.floor(random() * choices.length)];
const between = (least, most) => least + random() * (most - least);
const word = () => pick(STARTS) + pick(MIDDLES) + pick(ENDS);
const words = writer(seed);

const pages = Array.from({ length: PAGES }, (_, index) => ({
  look: {
    font: FONTS[index % 3],
    size: pick([10, 11, 12]),
    dpi: [150, 200, 240, 300][index % 4],
    skew: between(-3, 3),
  },
  noise: between(0.05, 0.25),
  lines: Array.from({ length: NAMES_A_PAGE }, () => [
    `${words(pick([1, 2, 3]))} `,
    `${word()} ${word()}`,
    ` ${words(3)}`,
  ]),
}));

function draw({ lines, look }, isShown) {
  const pieces = lines.map((line, row) =>
    line.map((text, at) => ({ text, isShown: isShown(row, at === 1) })),
  );
  return drawn(pieces, look);
}

const scan = input(`names-${seed}.pdf`, () =>
  scanPdf(
    pages.map((page, at) =>
      scanned(
        draw(page, () => true),
        page.noise,
        seeded(at),
      ),
    ),
  ),
);
const terms = input(`names-${seed}.txt`, () =>
  pages.flatMap(({ lines }) => lines.map(([, name]) => name)).join('\n'),
);
mkdirSync(OUT, { recursive: true });
const out = output('names.pdf');
const args = cleancopy('redact', scan, '--terms', terms, '-o', out, '--json');
const { warnings } = JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' })).files[0];

const tally = { removed: 0, warned: 0, missed: 0, leastKept: 1 };
for (const [index, after] of [...storedPictures(readFileSync(out))].entries()) {
  const page = pages[index];
  const left = (isShown) => inkLeft(shadesOf(draw(page, isShown)), after);
  tally.leastKept = Math.min(
    tally.leastKept,
    left((_, isName) => !isName),
  );
  for (const [row, [, name]] of page.lines.entries()) {
    const share = left((at, isName) => at === row && isName);
    const selector = `text selector ${index * NAMES_A_PAGE + row + 1} `;
    const isWarned = warnings.some(
      ({ code, message, where }) =>
        code === 'near-match' && where === `page ${index + 1}` && message.includes(selector),
    );
    const outcome = share < 0.005 ? 'removed' : isWarned ? 'warned' : 'missed';
    tally[outcome]++;
    const { font, size, dpi } = page.look;
    if (outcome !== 'removed')
      console.log(
        `${outcome}: ${name}, page ${index + 1}, ${font} ${size} at ${dpi} dpi, ${(100 * share).toFixed(0)}% left`,
      );
  }
}
console.log(
  `${tally.removed} of ${PAGES * NAMES_A_PAGE} names removed, ${tally.warned} left with a near-match, ${tally.missed} left without.`,
  `Each page keeps at least ${(100 * tally.leastKept).toFixed(1)}% of its other ink.`,
);
