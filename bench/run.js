// npm run bench [-- NAME… --runs N]: runs the contenders in turn, checks their work and prints medians.
import { mkdirSync, rmSync } from 'node:fs';
import os from 'node:os';
import { parseArgs } from 'node:util';
import { COMPARISONS } from './comparisons.js';
import { GROWTH } from './growth.js';
import { measure, median } from './measure.js';
import { OUT, WORK } from './workspace.js';

const BENCHMARKS = { ...COMPARISONS, ...GROWTH };

async function runInTurn(contenders, runs) {
  const samples = contenders.map(() => []);
  for (let round = 0; round < runs; round++) {
    for (const [index, { args, env, check }] of contenders.entries()) {
      rmSync(OUT, { recursive: true, force: true });
      mkdirSync(OUT, { recursive: true });
      samples[index].push(await measure(args, WORK, env));
      if (round === 0) check?.();
    }
  }
  return contenders.map(({ name, times = 1 }, index) => ({
    name,
    seconds: times * median(samples[index].map(({ seconds }) => seconds)),
    megabytes: Math.max(...samples[index].map(({ megabytes }) => megabytes)),
  }));
}

/** Each line is compared with the last: the peer, or the smaller size. */
function print(results) {
  const base = results.at(-1);
  for (const { name, seconds, megabytes } of results) {
    const ratio = seconds / base.seconds;
    const relative = ratio < 1 ? `${(1 / ratio).toFixed(1)}× the speed` : `${ratio.toFixed(1)}× the time`;
    const memory = megabytes > 0 ? `${megabytes.toFixed(0)} MB` : '';
    const columns = [
      name.padEnd(42),
      `${seconds.toFixed(3)} s`.padStart(10),
      memory.padStart(9),
      name === base.name ? '' : relative,
    ];
    console.log(`  ${columns.join('  ').trimEnd()}`);
  }
}

const { values, positionals } = parseArgs({ options: { runs: { type: 'string' } }, allowPositionals: true });
const unknown = positionals.find((name) => !Object.hasOwn(BENCHMARKS, name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${Object.keys(BENCHMARKS).join(', ')}.`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0]?.model}`);
for (const name of positionals.length > 0 ? positionals : Object.keys(BENCHMARKS)) {
  const { title, contenders, runs } = BENCHMARKS[name];
  const rounds = Number(values.runs ?? runs);
  console.log(`\n${title} (${name}; median of ${rounds}, peak memory)`);
  print(await runInTurn(contenders(), rounds));
}
