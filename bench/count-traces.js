// node count-traces.js FILE TEXT OUT: runs `verify` and writes how many traces it found.
// The command's status is then 1, which the benchmark would take for a failure.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';

const [file, text, out] = process.argv.slice(2);
const command = path.join(import.meta.dirname, '..', 'dist', 'cli.js');
const args = [command, 'verify', file, '--text', text, '--timeout', '0', '--json', '--quiet'];
const { stdout } = spawnSync(process.execPath, args, { maxBuffer: Infinity });
writeFileSync(out, String(JSON.parse(stdout).files[0].traces.length));
