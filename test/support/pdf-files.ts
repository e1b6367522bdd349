// Changes to finished PDF files, made with no code from the product.
import { spawnSync } from 'node:child_process';
import { findProgram } from './programs.ts';
import { scratchFile } from './scratch.ts';

const textOf = (bytes) => Buffer.from(bytes).toString('latin1');
const bytesOf = (text) => new Uint8Array(Buffer.from(text, 'latin1'));

/** Replaces a part of the file's source, and leaves its offsets as they are. */
export function edited(bytes, pattern, replacement) {
  const changed = textOf(bytes).replace(pattern, replacement);
  if (changed === textOf(bytes)) throw new Error(`The file has no ${pattern}.`);
  return bytesOf(changed);
}

/** Appends a revision. `objects` has the new source of each by its number, or null to delete it. */
export function withUpdate(bytes, objects) {
  let file = textOf(bytes);
  const [, trailer, previous] = /trailer\n<<(.*)>>\nstartxref\n(\d+)\n%%EOF\n$/.exec(file);
  let table = '';
  for (const [number, source] of Object.entries(objects)) {
    const entry = source === null ? '0000000000 00001 f' : `${String(file.length).padStart(10, '0')} 00000 n`;
    table += `${number} 1\n${entry} \n`;
    if (source !== null) file += `${number} 0 obj\n${source}\nendobj\n`;
  }
  return bytesOf(
    `${file}xref\n${table}trailer\n<<${trailer}/Prev ${previous} >>\nstartxref\n${file.length}\n%%EOF\n`,
  );
}

/** The file as qpdf writes it with these flags. */
export function rewritten(bytes, ...flags) {
  const done = spawnSync(findProgram('qpdf') ?? 'qpdf', [...flags, scratchFile('in.pdf', bytes), '-']);
  if (done.status !== 0) throw new Error(`qpdf failed: ${done.error ?? done.stderr}`);
  return new Uint8Array(done.stdout);
}
