// Readers that share no code with cleancopy. Use them inside `describeWith(PDF_READERS, …)`.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { scratchFile, scratchFolder } from './scratch.ts';

export const PDF_READERS = ['poppler', 'qpdf'];

/** qpdf ends with 3 when it has only warnings. */
const QPDF_WARNINGS = 3;

function read(program, argumentsFor, bytes) {
  const file = scratchFile('file.pdf', bytes);
  const done = spawnSync(program, argumentsFor(file), { maxBuffer: 2 ** 30 });
  if (done.status !== 0 && !(program === 'qpdf' && done.status === QPDF_WARNINGS)) {
    throw new Error(`${program} failed: ${done.error ?? done.stderr}`);
  }
  return done;
}

/** The text of each page, with all white space made single spaces. */
export function pageTexts(bytes) {
  const pages = read('pdftotext', (file) => [file, '-'], bytes)
    .stdout.toString()
    .split('\f');
  return pages.slice(0, -1).map((text) => text.replace(/\s+/g, ' ').trim());
}

export function pdfText(bytes) {
  return pageTexts(bytes).join(' ').trim();
}

/** `{ page, text, box }` for each word. A box is `[left, top, right, bottom]` from the page's top left. */
export function pdfWords(bytes) {
  const html = read('pdftotext', (file) => ['-bbox', file, '-'], bytes).stdout.toString();
  const word = /<word xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)<\/word>/g;
  return html
    .split('<page ')
    .flatMap((part, page) =>
      [...part.matchAll(word)].map((found) => ({ page, text: found[5], box: found.slice(1, 5).map(Number) })),
    );
}

/** What qpdf has to say against the file: nothing if it is sound. */
export function pdfProblems(bytes) {
  return read('qpdf', (file) => ['--check', file], bytes).stderr.toString();
}

/** The whole file as Latin-1 text, with streams inflated and unreachable objects kept. */
export function expandedPdf(bytes) {
  const flags = ['--qdf', '--normalize-content=n', '--object-streams=disable', '--preserve-unreferenced'];
  return read('qpdf', (file) => [...flags, file, '-'], bytes).stdout.toString('latin1');
}

/** The dictionary of every object, in qpdf's JSON form: `{ '/Subtype': '/Link', '/T': 'u:text' }`. */
export function pdfDictionaries(bytes) {
  const json = read('qpdf', (file) => ['--json=2', '--json-key=qpdf', file], bytes).stdout.toString();
  return Object.values(JSON.parse(json).qpdf[1])
    .map((object) => object.stream?.dict ?? object.value)
    .filter((value) => value !== null && typeof value === 'object' && !Array.isArray(value));
}

/** Reads a binary PBM, PGM or PPM file. `at(x, y)` gives `[red, green, blue]`, from the top left. */
function picture(file) {
  const [header, kind, ...size] = /^P(?:(4)|[56])\s(\d+)\s(\d+)\s/.exec(file.toString('latin1', 0, 40));
  const [width, height] = size.map(Number);
  const data = file.subarray(header.length + (kind ? 0 : '255\n'.length));
  const channels = data.length / (width * height);
  function at(x, y) {
    const [column, row] = [Math.floor(x), Math.floor(y)];
    if (kind)
      return Array(3).fill(
        (data[row * Math.ceil(width / 8) + (column >> 3)] << (column & 7)) & 128 ? 0 : 255,
      );
    const start = (row * width + column) * channels;
    return [0, 1, 2].map((channel) => data[start + (channel % channels)]);
  }
  const rowBytes = data.length / height;
  return { width, height, at, row: (y) => data.subarray(y * rowBytes, (y + 1) * rowBytes) };
}

/** A page as Poppler draws it, by default at one pixel a point. */
export function renderPage(bytes, page = 1, { dpi = 72, annotations = true } = {}) {
  const flags = [
    '-r',
    dpi,
    '-f',
    page,
    '-l',
    page,
    '-cropbox',
    ...(annotations ? [] : ['-hide-annotations']),
  ];
  return picture(read('pdftoppm', (file) => [...flags.map(String), file], bytes).stdout);
}

/** The stored pixels of each picture and mask, once for each time it is drawn. */
export function pdfImages(bytes) {
  const folder = scratchFolder();
  read('pdfimages', (file) => [file, path.join(folder, 'image')], bytes);
  return readdirSync(folder)
    .sort()
    .map((name) => picture(readFileSync(path.join(folder, name))));
}

/** How many pixels differ, leaving out the boxes in `outside`: `[left, top, right, bottom]` in pixels. */
export function changedPixels(before, after, { outside = [], tolerance = 40 } = {}) {
  if (before.width !== after.width || before.height !== after.height) throw new Error('The sizes differ.');
  let changed = 0;
  for (let y = 0; y < before.height; y++) {
    if (before.row(y).equals(after.row(y))) continue;
    for (let x = 0; x < before.width; x++) {
      if (outside.some(([left, top, right, bottom]) => x >= left && x < right && y >= top && y < bottom))
        continue;
      const [old, now] = [before.at(x, y), after.at(x, y)];
      if (old.some((value, channel) => Math.abs(value - now[channel]) > tolerance)) changed++;
    }
  }
  return changed;
}

/** The distinct colours in a box of pixels, each as "red,green,blue". */
export function coloursIn(image, [left, top, right, bottom]) {
  const colours = new Set();
  for (let y = top; y < bottom; y++) for (let x = left; x < right; x++) colours.add(image.at(x, y).join());
  return [...colours];
}
