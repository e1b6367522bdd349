// One running converter, seen from its parent. Its host process owns all that it starts and writes, and
// clears that away when the channel to us closes, which the system does for us however we end.
import { type ChildProcess, fork } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { packageFile } from '../../core/package-files.node.ts';
import { standInFonts } from './fonts/stand-ins.ts';
import { killTree } from './hosts/kill-tree.js';
import type { Installation } from './locate.ts';
import type { Conversion, Converted, HostReply, HostRequest } from './protocol.ts';
import { profileSettings } from './settings.ts';
import { newWorkFolder, sweepWorkFolders } from './work-folders.ts';

export interface Converter {
  /** Like `convert`, it rejects with a plain error whose message is the cause. */
  ready: Promise<unknown>;
  /** One document at a time. */
  convert(conversion: Conversion): Promise<Converted>;
  /** Whether it keeps Node from exiting. */
  hold(isHeld: boolean): void;
  /** Resolves once its processes and files are gone. */
  stop(): Promise<void>;
}

/** Most of the 140 MB of WebAssembly never runs: checking and optimising it costs more than it gives back. */
const NODE_FLAGS = { libreoffice: [], embedded: ['--liftoff-only', '--wasm-lazy-validation'] };
const EXIT_WAIT_MS = 3000;

/** The folder of each host that is running. */
const hosts = new Map<ChildProcess, string>();

/** The hosts would clear up anyway, but a moment after we have gone. */
function stopHostsAtExit(): void {
  // On Windows a signal ends a process before it can clear up.
  if (process.platform === 'win32') return;
  for (const host of hosts.keys()) host.kill();
  const deadline = Date.now() + EXIT_WAIT_MS;
  while ([...hosts.values()].some(existsSync) && Date.now() < deadline) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
  }
}

function forkHost({ kind }: Installation, folder: string): ChildProcess {
  const host = fork(packageFile('src', 'runner', 'export', 'hosts', `${kind}.js`), {
    execArgv: NODE_FLAGS[kind],
    env: { ...process.env, NODE_OPTIONS: '' },
    serialization: 'advanced',
    // LibreOffice's messages may quote the document.
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    // Out of reach of a signal to our whole group, so that it lives to clear up.
    detached: true,
  });
  if (hosts.size === 0) process.on('exit', stopHostsAtExit);
  hosts.set(host, folder);
  return host;
}

export function startConverter(installation: Installation, systemFonts: string[]): Converter {
  sweepWorkFolders();
  const folder = newWorkFolder();
  const host = forkHost(installation, folder);
  let pids: number[] = [];
  let answer: ((reply: HostReply) => void) | undefined;
  let ending: string | undefined;

  host.on('message', (reply: HostReply) => {
    if (reply.kind === 'processes') pids = reply.pids;
    else answer?.(reply);
  });
  const ended = new Promise<void>((resolve) => {
    const end = (cause: string, wasOrderly: boolean): void => {
      ending = cause;
      if (!wasOrderly) pids.forEach(killTree);
      try {
        rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
      } catch {
        // The host has tried too, and there is nobody else to ask.
      }
      hosts.delete(host);
      if (hosts.size === 0) process.off('exit', stopHostsAtExit);
      answer?.({ kind: 'failed', cause });
      resolve();
    };
    host.on('exit', (status, signal) => end(`it ended with ${signal ?? `status ${status}`}`, status === 0));
    host.on('error', (error) => host.pid === undefined && end(error.message, true));
  });

  async function ask(request: HostRequest): Promise<HostReply> {
    if (ending !== undefined) throw new Error(ending);
    const reply = await new Promise<HostReply>((resolve) => {
      answer = resolve;
      if (host.connected) host.send(request);
    });
    if (reply.kind === 'failed') throw new Error(reply.cause);
    return reply;
  }

  const { kind, program } = installation;
  const fonts = kind === 'embedded' ? systemFonts : standInFonts();
  return {
    ready: ask({ program, folder, fonts, settings: profileSettings() }),
    convert: ({ docx, pdfOptions }) => ask({ docx, pdfOptions }) as Promise<Converted>,
    hold(isHeld) {
      for (const handle of [host, host.channel]) handle?.[isHeld ? 'ref' : 'unref']();
    },
    async stop() {
      host.ref();
      if (host.connected) host.disconnect();
      const lastResort = setTimeout(() => host.kill('SIGKILL'), 10_000);
      await ended;
      clearTimeout(lastResort);
    },
  };
}
