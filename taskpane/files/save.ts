import { badInput } from '../../src/pane/core.ts';
import { isWordForMac } from '../office-helpers.ts';
import { openInBrowser } from '../word/host.ts';

/** Long enough for the author to answer a "Save as" dialog. */
const LINK_LIFETIME_MS = 5 * 60_000;

/** Hands a file to the author. Resolves to a sentence that says where to find it. */
export async function saveFile(name: string, bytes: Uint8Array): Promise<string> {
  const blob = new Blob([bytes as Uint8Array<ArrayBuffer>], { type: 'application/octet-stream' });
  if (isWordForMac()) {
    openInBrowser(await leaveWithLocalServer(name, blob));
    return `Your browser is downloading ${name}.`;
  }
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(blob),
    download: name,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), LINK_LIFETIME_MS);
  return `Look for ${name} in your downloads.`;
}

/** Word for Mac ignores downloads, so the file goes by way of `cleancopy addin`, and of no other server. */
async function leaveWithLocalServer(name: string, blob: Blob): Promise<string> {
  if (!(await hasLocalServer())) {
    throw badInput(
      'cannot-save',
      `Word for Mac does not let this pane save files. To get one, save your document from Word's File menu (as a PDF, for redacting), open ${new URL('.', location.href).href} in your browser and drop it there.`,
    );
  }
  const response = await fetch(`/handover?name=${encodeURIComponent(name)}`, {
    method: 'POST',
    body: blob,
  }).catch(() => undefined);
  if (!response?.ok) {
    throw badInput(
      'cannot-save',
      `${name} could not be passed to your browser. It may be too large. Try again.`,
    );
  }
  return new URL(await response.text(), location.href).href;
}

async function hasLocalServer(): Promise<boolean> {
  if (!['localhost', '127.0.0.1'].includes(location.hostname)) return false;
  const response = await fetch('/handover').catch(() => undefined);
  return (await response?.text()) === 'cleancopy';
}
