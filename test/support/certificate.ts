import tools from 'office-addin-dev-certs';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { jest } from '@jest/globals';
import { scratchFolder } from './scratch.ts';

/** A localhost certificate and its authority, which nothing but the test trusts. */
export async function testCertificate() {
  const folder = scratchFolder();
  const files = ['ca.crt', 'localhost.crt', 'localhost.key'].map((name) => path.join(folder, name));
  const log = jest.spyOn(console, 'log').mockImplementation(() => {});
  await tools.generateCertificates(...files);
  log.mockRestore();
  const [ca, cert, key] = files.map((file) => readFileSync(file));
  return { ca, cert, key };
}
