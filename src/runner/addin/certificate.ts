// The localhost certificate that Microsoft's add-in tools share, so it needs to be trusted only once.
import { X509Certificate } from 'node:crypto';
import { mkdir, readFile, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import path from 'node:path';
import { badInput } from '../../core/errors.ts';
import type { Certificate } from './server.ts';

const FOLDER = path.join(homedir(), '.office-addin-dev-certs');
const AUTHORITY = path.join(FOLDER, 'ca.crt');

export async function developmentCertificate(print: (text: string) => void): Promise<Certificate> {
  const { default: tools } = await import('office-addin-dev-certs');
  try {
    await mkdir(FOLDER, { recursive: true, mode: 0o700 });
    // On Linux the tool would call sudo, to change a store that browsers there do not read.
    if (process.platform === 'win32' || process.platform === 'darwin')
      return await tools.getHttpsServerOptions();
  } catch {
    print('The certificate could not be added to the ones that this computer trusts.');
  }
  try {
    if (!(await readCertificate().then(isCurrent, () => false))) {
      // The tool writes nothing while an old authority is there.
      await rm(AUTHORITY, { force: true });
      await tools.generateCertificates();
    }
    print(`Import ${AUTHORITY} as a trusted authority, or Word and the browser will refuse the pane.`);
    return await readCertificate();
  } catch {
    throw badInput(
      'no-certificate',
      `No certificate could be made in ${FOLDER}. Check that you may write there.`,
    );
  }
}

async function readCertificate(): Promise<Certificate> {
  return {
    key: await readFile(path.join(FOLDER, 'localhost.key')),
    cert: await readFile(path.join(FOLDER, 'localhost.crt')),
  };
}

function isCurrent({ cert }: Certificate): boolean {
  return Date.parse(new X509Certificate(cert).validTo) > Date.now();
}
