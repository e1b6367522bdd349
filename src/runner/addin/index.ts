// The `addin` command: serves the task pane, or writes it out as a static site.
import path from 'node:path';
import { badInput } from '../../core/errors.ts';
import { developmentCertificate } from './certificate.ts';
import { servePane } from './server.ts';
import { builtPane, DEFAULT_PORT, MANIFEST, siteAddress, writeSite } from './site.ts';

interface AddinOptions {
  port?: number;
  out?: string;
  url?: string;
  /** Serving goes on until this aborts. */
  signal: AbortSignal;
  print: (text: string) => void;
}

export async function runAddin(options: AddinOptions): Promise<void> {
  if (options.out === undefined && options.url === undefined) await serve(options);
  else await publish(options);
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
  print(sideloadingSteps(server.url, port === DEFAULT_PORT ? path.join(folder, MANIFEST) : undefined));
  if (!signal.aborted) await new Promise((resolve) => signal.addEventListener('abort', resolve));
  await server.close();
}

function sideloadingSteps(url: string, manifestFile: string | undefined): string {
  return `The task pane is at ${url} (Ctrl-C stops it).

To add it to Word, download its manifest from ${url}${MANIFEST}${manifestFile ? `\nor take ${manifestFile}` : ''}

  Windows  Put the manifest in a shared folder. Add the folder's network path under File > Options >
           Trust Center > Trust Center Settings > Trusted Add-in Catalogs, and tick Show in Menu.
           Restart Word, then choose Home > Add-ins > Advanced > Shared Folder.
  Mac      Copy the manifest into ~/Library/Containers/com.microsoft.Word/Data/Documents/wef
           (make the folder if it is missing). Restart Word, then choose Home > Add-ins.
  Web      Choose Home > Add-ins > More Settings > Upload My Add-in.

Then click Clean and Redact on the Home tab. Without Word, open ${url} and drop a file on it.`;
}
