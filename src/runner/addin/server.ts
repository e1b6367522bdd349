import { once } from 'node:events';
import { readdir, readFile } from 'node:fs/promises';
import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { createServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { badInput } from '../../core/errors.ts';
import { createHandover, type Handover, type HandoverLimits } from './handover.ts';
import { MANIFEST, manifestFor } from './manifest.ts';

export interface Certificate {
  key: Buffer | string;
  cert: Buffer | string;
}

interface ServerOptions {
  folder: string;
  /** 0 takes any free port. */
  port: number;
  certificate: Certificate;
  handover?: HandoverLimits;
}

interface PaneServer {
  /** Ends in a slash. */
  url: string;
  close(): Promise<void>;
}

interface Site {
  folder: string;
  /** Only these are served, so no request can name a file outside the folder. */
  files: Map<string, string>;
  handover: Handover;
}

const HANDOVER_LIMITS: HandoverLimits = { maxBytes: 512 * 1024 * 1024, lifetimeMs: 2 * 60_000 };

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.mjs': 'text/javascript; charset=utf-8',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain; charset=utf-8',
  '.wasm': 'application/wasm',
};

/** Serves the built pane on the loopback interface only. */
export async function servePane(options: ServerOptions): Promise<PaneServer> {
  const { folder, port, certificate, handover = HANDOVER_LIMITS } = options;
  const site = { folder, files: await listFiles(folder), handover: createHandover(handover) };
  const server = createServer(certificate, (request, response) => {
    respond(site, request, response).catch(() => response.destroy());
  });
  await once(server.listen(port, '127.0.0.1'), 'listening').catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === 'EADDRINUSE' ? 'is in use' : 'cannot be opened';
    throw badInput('port-unavailable', `Port ${port} ${cause}. Choose another with --port.`);
  });
  return {
    url: `https://localhost:${(server.address() as AddressInfo).port}/`,
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}

async function listFiles(folder: string): Promise<Map<string, string>> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true });
  const files = entries
    .filter((entry) => entry.isFile())
    .map((entry) => path.join(entry.parentPath, entry.name));
  return new Map(files.map((file) => [`/${path.relative(folder, file).replaceAll(path.sep, '/')}`, file]));
}

async function respond(site: Site, request: IncomingMessage, response: ServerResponse): Promise<void> {
  // Another site can point its own name at this machine; its requests carry that name.
  if (!/^(localhost|127\.0\.0\.1)(:\d+)?$/.test(request.headers.host ?? '')) {
    return sendText(response, 403, 'This server answers only to localhost.');
  }
  const url = new URL(`https://${request.headers.host}${request.url}`);
  if (url.pathname === '/handover' && request.method === 'POST') return receive(site, url, request, response);
  if (request.method !== 'GET') return sendText(response, 405, 'Only GET is supported here.');
  if (url.pathname === '/handover') return sendText(response, 200, 'cleancopy');
  if (url.pathname.startsWith('/handover/')) return handOver(site, url, response);
  if (url.pathname === `/${MANIFEST}`) {
    return send(response, 200, await manifestFor(site.folder, `${url.origin}/`), attachment(MANIFEST));
  }
  const file = site.files.get(url.pathname === '/' ? '/index.html' : url.pathname);
  if (!file) return sendText(response, 404, 'There is no such page.');
  const type = CONTENT_TYPES[path.extname(file)] ?? 'application/octet-stream';
  // Word for Windows shows no ribbon icon that it may not cache.
  const caching = type === 'image/png' ? 'max-age=3600' : 'no-cache';
  send(response, 200, await readFile(file), { 'content-type': type, 'cache-control': caching });
}

async function receive(
  site: Site,
  url: URL,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  if (request.headers.origin !== url.origin)
    return sendText(response, 403, 'Only the pane may leave a file.');
  const size = Number(request.headers['content-length']);
  const refuse = (): void => sendText(response, 413, 'The file is too large to hand over.');
  if (!(size <= site.handover.room())) return refuse();
  const bytes = Buffer.concat((await request.toArray()) as Buffer[]);
  // Another file may have arrived in the meantime.
  if (bytes.length > site.handover.room()) return refuse();
  const token = site.handover.leave({ name: url.searchParams.get('name') || 'document', bytes });
  sendText(response, 201, `/handover/${token}`);
}

function handOver(site: Site, url: URL, response: ServerResponse): void {
  const file = site.handover.collect(url.pathname.slice('/handover/'.length));
  if (file) send(response, 200, file.bytes, attachment(file.name));
  else sendText(response, 404, 'This link has been used or has expired. Save the file again from the pane.');
}

function attachment(name: string): OutgoingHttpHeaders {
  const encoded = encodeURIComponent(name).replace(
    /['()*]/g,
    (sign) => `%${sign.charCodeAt(0).toString(16)}`,
  );
  return {
    'content-type': 'application/octet-stream',
    'content-disposition': `attachment; filename*=UTF-8''${encoded}`,
  };
}

function sendText(response: ServerResponse, status: number, text: string): void {
  send(response, status, text, { 'content-type': CONTENT_TYPES['.txt'] });
}

function send(
  response: ServerResponse,
  status: number,
  body: Uint8Array | string,
  headers: OutgoingHttpHeaders,
): void {
  response.writeHead(status, {
    'cache-control': 'no-store',
    'x-content-type-options': 'nosniff',
    ...headers,
  });
  response.end(body);
}
