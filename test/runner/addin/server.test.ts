import { readFileSync } from 'node:fs';
import { request } from 'node:https';
import path from 'node:path';
import { servePane } from '../../../src/runner/addin/server.ts';
import { testCertificate } from '../../support/certificate.ts';
import { scratchFolder } from '../../support/scratch.ts';

const root = scratchFolder({
  'private.txt': 'not for the web',
  'pane/index.html': '<p>pane</p>',
  'pane/assets/icon.png': 'png',
  'pane/manifest.xml': readFileSync('manifest.xml'),
});
const folder = path.join(root, 'pane');
let certificate;
let server;

beforeAll(async () => {
  certificate = await testCertificate();
});
afterEach(() => server.close());

async function start(handover) {
  server = await servePane({ folder, port: 0, certificate, handover });
}

function ask(target, { body, ...options } = {}) {
  const { port } = new URL(server.url);
  const connection = { host: '127.0.0.1', port, servername: 'localhost', ca: certificate.ca, path: target };
  const headers = { host: `localhost:${port}`, ...options.headers };
  return new Promise((resolve, reject) => {
    request({ ...connection, ...options, headers }, async (response) => {
      const text = Buffer.concat(await response.toArray()).toString();
      resolve({ status: response.statusCode, headers: response.headers, text });
    })
      .on('error', reject)
      .end(body);
  });
}

const leave = (body, name = 'a.pdf', origin = new URL(server.url).origin) =>
  ask(`/handover?name=${encodeURIComponent(name)}`, {
    method: 'POST',
    body,
    headers: origin ? { origin } : {},
  });

test('serves the pane, and a manifest for the port that it is on', async () => {
  await start();
  expect(await ask('/?_host_Info=Word')).toMatchObject({ status: 200, text: '<p>pane</p>' });
  expect((await ask('/assets/icon.png')).headers['content-type']).toBe('image/png');
  const { text } = await ask('/manifest.xml');
  expect(text).toContain(`${server.url}index.html`);
  expect(text).not.toContain('localhost:3000/');
});

test.each(['/../private.txt', '/%2e%2e/private.txt', '/..%2fprivate.txt', '/assets', '//private.txt', '/%'])(
  'does not serve %s',
  async (target) => {
    await start();
    expect((await ask(target)).status).toBe(404);
  },
);

test('answers only to localhost', async () => {
  await start();
  expect((await ask('/', { headers: { host: 'other.test' } })).status).toBe(403);
});

test('hands a file over once, under its name', async () => {
  await start();
  const { text: link } = await leave('%PDF', 'Bail "été"\r\n.pdf');
  expect(link).toMatch(/^\/handover\/[\w-]{43}$/);
  expect((await ask(link, { method: 'HEAD' })).status).toBe(405);
  expect(await ask(link)).toMatchObject({
    text: '%PDF',
    headers: {
      'cache-control': 'no-store',
      'content-disposition': "attachment; filename*=UTF-8''Bail%20%22%C3%A9t%C3%A9%22%0D%0A.pdf",
    },
  });
  expect((await ask(link)).status).toBe(404);
});

test('takes files only from its own pages', async () => {
  await start();
  expect((await leave('x', 'a.pdf', 'https://other.test')).status).toBe(403);
  expect((await leave('x', 'a.pdf', null)).status).toBe(403);
});

test('holds no more than its limit, counting files that still wait', async () => {
  await start({ maxBytes: 10, lifetimeMs: 60_000 });
  const { text: link } = await leave('123456');
  expect((await leave('123456')).status).toBe(413);
  await ask(link);
  expect((await leave('123456')).status).toBe(201);
});

test('forgets a file that nobody collects', async () => {
  await start({ maxBytes: 10, lifetimeMs: 1 });
  const { text: link } = await leave('x');
  await new Promise((resolve) => setTimeout(resolve, 5));
  expect((await ask(link)).status).toBe(404);
});

test('says when its port is taken', async () => {
  await start();
  const port = Number(new URL(server.url).port);
  await expect(servePane({ folder, port, certificate })).rejects.toThrow(`Port ${port} is in use`);
});
