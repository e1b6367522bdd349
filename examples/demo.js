// Runs the whole job on the example contract, with the command that a user would type.
import { spawnSync } from 'node:child_process';
import path from 'node:path';

const root = path.join(import.meta.dirname, '..');
const pdf = 'examples/out/contract.redacted.pdf';
const docx = 'examples/out/contract.clean.docx';
const args = [
  'run',
  'examples/contract/contract.docx',
  '--recipe',
  'examples/contract/recipe.yaml',
  '-o',
  pdf,
  '--save-docx',
  docx,
];

console.log(`$ cleancopy ${args.join(' ')}\n`);
const { status } = spawnSync(process.execPath, ['dist/cli.js', ...args], { cwd: root, stdio: 'inherit' });
if (status !== 0) process.exit(status ?? 1);
console.log(`\nThe redacted PDF is ${path.join(root, pdf)}`);
console.log(`The cleaned Word file, names and all, is ${path.join(root, docx)}`);
