// Runs the built command as a user would. `npm test` builds it first.
import { spawn } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { scratchFolder } from './scratch.ts';

export const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

const running = new Set();

afterAll(() => {
  for (const child of running) child.kill('SIGKILL');
});

/** Starts a program. `printed` grows as it runs; `ended` gives its status and all that it printed. */
export function startProgram(program, args, { cwd, env, input } = {}) {
  const child = spawn(program, args, { cwd, env: { ...process.env, ...env } });
  running.add(child);
  const chunks = [];
  const printed = { stdout: '', stderr: '' };
  child.stdout.on('data', (chunk) => {
    chunks.push(chunk);
    printed.stdout += chunk;
  });
  child.stderr.on('data', (chunk) => (printed.stderr += chunk));
  child.stdin.on('error', () => {}).end(input);
  const ended = new Promise((resolve) =>
    child.on('close', (status) => {
      running.delete(child);
      const bytes = Buffer.concat(chunks);
      resolve({ status, stdout: bytes.toString(), stderr: printed.stderr, bytes: new Uint8Array(bytes) });
    }),
  );
  return { child, printed, ended };
}

/** A scratch folder holding `files`, and the command to run in it. Arguments are a list, or words in a string. */
export function workspace(files = {}) {
  const folder = scratchFolder(files);
  const cache = scratchFolder();
  const start = (args, { env, input, nodeFlags = [] } = {}) =>
    startProgram(process.execPath, [...nodeFlags, CLI, ...(Array.isArray(args) ? args : args.split(' '))], {
      cwd: folder,
      env: { CLEANCOPY_CACHE: cache, ...env },
      input,
    });
  const run = (args, options) => start(args, options).ended;
  return {
    folder,
    cache,
    start,
    run,
    /** Runs with `--json`, and adds the members of the report to the result. */
    async json(args, options) {
      const result = await run(Array.isArray(args) ? [...args, '--json'] : `${args} --json`, options);
      return { ...result, ...JSON.parse(result.stdout) };
    },
    path: (name) => path.join(folder, name),
    read: (name) => new Uint8Array(readFileSync(path.join(folder, name))),
    list: (below = '') => filesIn(path.join(folder, below)),
  };
}

/** Every file below a folder, hidden ones too, by relative path. */
export function filesIn(folder) {
  try {
    return readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => !entry.isDirectory())
      .map((entry) =>
        path.relative(folder, path.join(entry.parentPath, entry.name)).replaceAll(path.sep, '/'),
      )
      .sort();
  } catch (error) {
    if (error.code === 'ENOENT') return [];
    throw error;
  }
}

/** Waits for something to come true. The suite's own timeout is the limit. */
export async function until(condition) {
  while (!(await condition())) await sleep(10);
}
