// Exports the files with so many in each call. The profile is kept between runs, as a user's is.
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { pathToFileURL } from 'node:url';

const [soffice, folder, perCall, ...files] = process.argv.slice(2);
const profile = `-env:UserInstallation=${pathToFileURL(path.resolve('soffice-profile'))}`;
while (files.length > 0) {
  execFileSync(soffice, [
    profile,
    '--headless',
    '--convert-to',
    'pdf',
    '--outdir',
    folder,
    ...files.splice(0, Number(perCall)),
  ]);
}
