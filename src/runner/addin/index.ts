// The `addin` command: serves the task pane, adds it to Word, or writes it out as a static site.
import path from 'node:path';
import { badInput } from '../../core/errors.ts';
import { developmentCertificate } from './certificate.ts';
import { type Computer, registrationOn, thisComputer } from './install.ts';
import { DEFAULT_PORT, idOf, localAddress, MANIFEST, manifestFor } from './manifest.ts';
import { servePane } from './server.ts';
import { builtPane, siteAddress, writeSite } from './site.ts';

interface AddinOptions {
  port?: number;
  out?: string;
  url?: string;
  install?: boolean;
  uninstall?: boolean;
  /** Serving goes on until this aborts. */
  signal: AbortSignal;
  print: (text: string) => void;
}

const WEB_STEPS = 'choose Home > Add-ins > More Settings > Upload My Add-in';

export async function runAddin(options: AddinOptions, computer = thisComputer()): Promise<void> {
  const { install, uninstall, out, url } = options;
  if ([install, uninstall, out].filter(Boolean).length > 1)
    throw badInput('bad-option', 'Give only one of --install, --uninstall and --out.');
  if (install) await addToWord(options, computer);
  else if (uninstall) await removeFromWord(options, computer);
  else if (out === undefined && url === undefined) await serve(options);
  else await publish(options);
}

async function addToWord({ port, url, print }: AddinOptions, computer: Computer): Promise<void> {
  if (port === 0) throw badInput('bad-option', '--install needs a fixed port, which Word can remember.');
  const base = url === undefined ? localAddress(port) : siteAddress(url);
  const serving = `"cleancopy addin${port === undefined ? '' : ` --port ${port}`}"`;
  const registration = registrationOn(computer);
  if (!registration) {
    throw badInput(
      'no-word',
      `--install works on Windows and macOS. For Word on the web, ${url ? '' : `run ${serving}, `}download ${base}${MANIFEST}, and in Word ${WEB_STEPS}.`,
    );
  }
  const file = await registration.add(await manifestFor(builtPane(), base));
  print(`Added the add-in to Word (${file}).
${url ? `Word will load it from ${base}` : `Run ${serving}, and keep it running while you use the pane.`}
Restart Word, and click Clean and Redact on the Home tab. The first time, look under Home > Add-ins.`);
}

async function removeFromWord({ print }: AddinOptions, computer: Computer): Promise<void> {
  const registration = registrationOn(computer);
  if (!registration) {
    throw badInput(
      'no-word',
      "--uninstall works on Windows and macOS. Word on the web forgets an uploaded add-in when you clear the browser's data for its site.",
    );
  }
  const removed = await registration.remove(idOf(await manifestFor(builtPane(), localAddress()))!);
  print(`${removed ? 'Removed the add-in from Word. Restart Word.' : 'The add-in was not installed.'}
If its button stays, see https://learn.microsoft.com/office/dev/add-ins/testing/clear-cache`);
}

async function publish({ out, url, print }: AddinOptions): Promise<void> {
  if (!out || !url) {
    throw badInput(
      'bad-option',
      '--out and --url go together: the folder to write, and the address it will have.',
    );
  }
  const base = siteAddress(url);
  await writeSite(builtPane(), out, base);
  print(`Wrote the task pane to ${out}.
Publish that folder at ${base}
Then upload ${path.join(out, MANIFEST)} in the Microsoft 365 admin center, under Settings > Integrated apps.`);
}

async function serve({ port = DEFAULT_PORT, signal, print }: AddinOptions): Promise<void> {
  const folder = builtPane();
  const server = await servePane({ folder, port, certificate: await developmentCertificate(print) });
  print(stepsToWord(server.url));
  if (!signal.aborted) await new Promise((resolve) => signal.addEventListener('abort', resolve));
  await server.close();
}

function stepsToWord(url: string): string {
  const port = url === localAddress() ? '' : ` --port ${new URL(url).port}`;
  return `The task pane is at ${url} (Ctrl-C stops it).

To add it to Word, once:

  Windows, Mac  Run "cleancopy addin --install${port}", and restart Word.
  Web           Download ${url}${MANIFEST}
                and ${WEB_STEPS}.

Then click Clean and Redact on the Home tab. Without Word, open ${url} and drop a file on it.`;
}
