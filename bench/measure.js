// Times whole processes.
import { spawn } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';

const SAMPLE_MS = 50;
const GNU_TIME = process.platform === 'linux' && existsSync('/usr/bin/time') ? '/usr/bin/time' : undefined;

/** What a process and its descendants hold now, in kilobytes. Only Linux tells. */
function residentKilobytes(pid, parentCommand) {
  try {
    // Until a child has started its own program, it reports the memory that it shares with its parent.
    const command = readFileSync(`/proc/${pid}/cmdline`, 'utf8');
    if (command === parentCommand) return 0;
    const own = Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0);
    // Any thread may have started some.
    const children = readdirSync(`/proc/${pid}/task`).flatMap((thread) =>
      readFileSync(`/proc/${pid}/task/${thread}/children`, 'utf8').split(' ').filter(Boolean),
    );
    return children.reduce((sum, child) => sum + residentKilobytes(child, command), own);
  } catch {
    return 0;
  }
}

/** Runs Node with these arguments. Sampling can miss a short peak, which GNU time does not. */
export function measure(args, cwd, env) {
  const command = [...(GNU_TIME ? [GNU_TIME, '--format', '\npeak %M'] : []), process.execPath, ...args];
  const started = performance.now();
  const child = spawn(command[0], command.slice(1), {
    cwd,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let [messages, peak] = ['', 0];
  child.stderr.on('data', (chunk) => (messages += chunk));
  const sampler = setInterval(() => (peak = Math.max(peak, residentKilobytes(child.pid))), SAMPLE_MS);
  return new Promise((resolve, reject) => {
    child.on('close', (status) => {
      const seconds = (performance.now() - started) / 1000;
      clearInterval(sampler);
      if (status !== 0)
        return reject(new Error(`${args.join(' ')} ended with status ${status}:\n${messages}`));
      resolve({
        seconds,
        megabytes: Math.max(peak, Number(/peak (\d+)\s*$/.exec(messages)?.[1] ?? 0)) / 1024,
      });
    });
  });
}

export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[Math.floor((sorted.length - 1) / 2)] + sorted[Math.ceil((sorted.length - 1) / 2)]) / 2;
}
