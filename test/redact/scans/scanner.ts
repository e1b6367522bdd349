// Small scans, drawn by Poppler, and where their ink is.
import { execFileSync } from 'node:child_process';
import { buildPdf, flateStream, literal, standardFont } from '../../support/pdf.ts';
import { pdfImages } from '../../support/read-pdf.ts';
import { scratchFile } from '../../support/scratch.ts';

export const NAME = 'Harriet Denholm';
export const [WIDTH, HEIGHT] = [288, 108];
const LINES = [
  'The board met early on Thursday.',
  'We heard from {} about the lease.',
  'Nobody spoke against the plan.',
];

const STAMP = ['Received and filed by', '{}', 'Clerk of the Court'];

function turned(degrees) {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return `${cos} ${sin} ${-sin} ${cos}`;
}

/** Content that shows the lines with `name` at each `{}`. The modes say how the name and the rest are drawn. */
export function typed({
  name = NAME,
  lines = LINES,
  modes = [0, 0],
  inMargin = false,
  isRuled = false,
  stamp = undefined,
} = {}) {
  const shown = (line) =>
    line
      .split('{}')
      .map((text) => `${modes[1]} Tr ${literal(text)} Tj`)
      .join(` ${modes[0]} Tr ${literal(name)} Tj `);
  const note = inMargin ? `0 1 -1 0 276 4 Tm /Serif 10 Tf ${shown('Sent to {}')}` : '';
  const stamped = stamp
    ? `${turned(stamp.degrees)} ${stamp.at} Tm /Serif 9 Tf 11 TL ${STAMP.map(shown).join(' T* ')}`
    : '';
  const cells =
    isRuled && modes[1] === 0 ? [65, 47, 29].map((y) => `17 ${y} 250 18 re 4 ${y} 13 18 re S`) : [];
  return `${cells.join(' ')} BT /Serif 12 Tf 18 TL 20 70 Td ${lines.map(shown).join(' T* ')} ${note} ${stamped} ET\n`;
}

export const slip = (content, entries = {}) => ({ content, MediaBox: [0, 0, WIDTH, HEIGHT], ...entries });
export const slipsPdf = (...pages) =>
  buildPdf({ pages, resources: { Font: { Serif: standardFont('Times-Roman') } } });

/** A picture file of the content, in the format that the flags of pdftoppm ask for. */
export function photographed(content, ...flags) {
  return new Uint8Array(
    execFileSync('pdftoppm', [...flags, scratchFile('slip.pdf', slipsPdf(slip(content)))]),
  );
}

function shadesOf(content, { dpi = [200, 200], skew = 0, turns = 0 }) {
  const page = slip(`${turned(skew)} 0 0 cm ${content}`, { Rotate: 90 * turns });
  const flags = ['-gray', '-rx', `${dpi[0]}`, '-ry', `${dpi[1]}`];
  const file = execFileSync('pdftoppm', [...flags, scratchFile('slip.pdf', slipsPdf(page))]);
  const [header, width, height] = /^P5\s(\d+)\s(\d+)\s255\s/.exec(file.toString('latin1', 0, 30));
  return { width: Number(width), height: Number(height), data: file.subarray(header.length) };
}

/** `page` shows the scan, with `over` drawn on it. `left` says what share of each ink a picture still has. */
export function scan({ noise = 0, over = '', ...look } = {}) {
  const { width, height, data } = shadesOf(typed(look), look);
  let state = 1;
  const noisy = data.map(
    (shade) => (1 - noise) * shade + noise * ((state = (state * 48271) % 2147483647) % 256),
  );
  const layout = { Subtype: '/Image', Width: width, Height: height, ColorSpace: '/DeviceGray' };
  const picture = flateStream(noisy, { ...layout, BitsPerComponent: 8 });
  const [across, down] = look.turns % 2 ? [HEIGHT, WIDTH] : [WIDTH, HEIGHT];
  const page = slip(`q ${across} 0 0 ${down} 0 0 cm /Scan Do Q ${over}`, {
    MediaBox: [0, 0, across, down],
    resources: { XObject: { Scan: picture } },
  });
  function left(after) {
    const share = (modes) => {
      const ink = [...shadesOf(typed({ ...look, modes }), look).data.entries()].filter(
        ([, shade]) => shade < 100,
      );
      return ink.filter(([at]) => after.at(at % width, Math.floor(at / width))[0] < 170).length / ink.length;
    };
    return { name: share([0, 3]), rest: share([3, 0]) };
  }
  return { picture, page, bytes: slipsPdf(page), left };
}

/** In the stored pixels, whatever box is drawn over them. */
export function expectOnlyNameGone({ left }, bytes, index = 0) {
  const { name, rest } = left(pdfImages(bytes)[index]);
  expect(name).toBe(0);
  expect(rest).toBeGreaterThan(0.99);
}
