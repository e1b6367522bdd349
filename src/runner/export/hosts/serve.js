// The child's side of converter.ts. The files in this folder run as they are, each host in a process of
// its own, so they are JavaScript, typed through comments.

/** @import { Conversion, Converted, HostReply, HostRequest, HostSetup } from '../protocol.ts' */

/**
 * Answers the parent until it lets go. The channel closes however the parent ends, `kill -9` included,
 * so `stop` always runs.
 *
 * @param {object} host
 * @param {(setup: HostSetup) => Promise<void>} host.start
 * @param {(conversion: Conversion) => Promise<Converted>} host.convert
 * @param {() => void} host.stop Ends this process too.
 */
export function serve({ start, convert, stop }) {
  for (const event of ['disconnect', 'SIGINT', 'SIGTERM', 'SIGHUP', 'uncaughtException'])
    process.on(event, stop);
  if (!process.connected) stop();

  process.on('message', async (/** @type {HostRequest} */ request) => {
    try {
      if ('docx' in request) return reply({ kind: 'converted', ...(await convert(request)) });
      await start(request);
      reply({ kind: 'ready' });
    } catch (error) {
      reply({ kind: 'failed', cause: error instanceof Error ? error.message : String(error) });
    }
  });
}

/** @param {HostReply} message */
export function reply(message) {
  if (process.connected) process.send?.(message);
}
