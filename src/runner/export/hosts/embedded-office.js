// The thread that runs LibreOfficeKit. The package's own wrapper has no way to pass settings, or to
// hold back `main`, so this calls the module that it wraps.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';

/** @import { Conversion, HostSetup, OfficeModule } from '../protocol.ts' */

// These are in the converter's own file system, which is in memory on every platform.
const INPUT = '/tmp/document.docx';
const OUTPUT = '/tmp/document.pdf';
const FONTS = '/usr/share/fonts';

const { program, settings, fonts } = /** @type {HostSetup} */ (workerData);

/** @type {OfficeModule} */
const wasm = await createRequire(import.meta.url)(path.join(program, 'loader.cjs')).createModule({
  wasmBinary: readFileSync(path.join(program, 'soffice.wasm')),
  // Left to itself the module also runs `main`, which starts a second LibreOffice on another thread of
  // the same memory. The two race, and now and then the start stalls for over a minute.
  noInitialRun: true,
});

/** @param {string} text */
function cString(text) {
  const bytes = new TextEncoder().encode(`${text}\0`);
  const address = wasm._malloc(bytes.length);
  wasm.HEAPU8.set(bytes, address);
  return address;
}

// A new thread can only start once this one is idle, so work that waits for a pool of them would hang.
Object.assign(wasm.ENV, { MAX_CONCURRENCY: '1', SAL_LOG: '-WARN-INFO' });
for (const folder of [FONTS, '/instdir/user/temp/embeddedfonts/fromdocs']) wasm.FS.mkdirTree(folder);
wasm.FS.writeFile('/instdir/user/registrymodifications.xcu', settings);
fonts.forEach((font, index) =>
  wasm.FS.writeFile(`${FONTS}/${index}${path.extname(font)}`, readFileSync(font)),
);

const office = wasm._libreofficekit_hook(cString('/instdir/program'));
if (!office) throw new Error('LibreOfficeKit did not load');
const [input, output, format] = [`file://${INPUT}`, `file://${OUTPUT}`, 'pdf'].map(cString);
/** @type {Map<string, number>} */
const optionStrings = new Map();

parentPort?.on('message', (/** @type {Conversion} */ { docx, pdfOptions }) => {
  const options = optionStrings.get(pdfOptions) ?? cString(pdfOptions);
  optionStrings.set(pdfOptions, options);
  wasm.FS.writeFile(INPUT, docx);
  const document = wasm._lok_documentLoad(office, input);
  if (!document) throw new Error('it could not load the document');
  if (!wasm._lok_documentSaveAs(document, output, format, options)) throw new Error('it wrote no PDF');
  parentPort?.postMessage(wasm.FS.readFile(OUTPUT));
  wasm._lok_documentDestroy(document);
  for (const file of [INPUT, OUTPUT]) wasm.FS.unlink(file);
});
parentPort?.postMessage('ready');
