import { createServer } from 'node:net';
import { startProgram, until } from './command.ts';
import { findProgram } from './programs.ts';
import { scratchFolder } from './scratch.ts';

/** A loopback port that nothing listens on. */
export async function freePort() {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** A real Redis on loopback that saves nothing. It ends with the test file. */
export async function startRedis({ port, password } = {}) {
  port ??= await freePort();
  const settings = [
    '--bind',
    '127.0.0.1',
    '--port',
    `${port}`,
    '--save',
    '',
    '--requirepass',
    password ?? '',
  ];
  const server = startProgram(findProgram('redis'), settings, { cwd: scratchFolder() });
  await until(() => server.printed.stdout.includes('Ready to accept') || server.child.exitCode !== null);
  if (server.child.exitCode !== null) throw new Error(`Redis did not start: ${server.printed.stdout}`);
  return { ...server, port, url: `redis://127.0.0.1:${port}` };
}
