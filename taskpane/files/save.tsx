import { Link } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import { badInput } from '../../src/pane/core.ts';
import { wordPlatform } from '../office-helpers.ts';
import { useAction } from '../ui/use-action.ts';
import { openInBrowser } from '../word/host.ts';

/** Long enough for the author to answer a "Save as" dialog. */
const LINK_LIFETIME_MS = 5 * 60_000;

/** Word for Windows may ignore a download, and does not say so. */
function SecondWay({ name, blob }: { name: string; blob: Blob }): ReactNode {
  const saving = useAction();
  return (
    saving.notice?.text ?? (
      <Link as="button" inline onClick={() => saving.run(() => saveThroughBrowser(name, blob))}>
        Not there? Save it through your browser.
      </Link>
    )
  );
}

/** Hands a file to the author. Resolves to words that say where to find it. */
export async function saveFile(name: string, bytes: Uint8Array): Promise<ReactNode> {
  const blob = new Blob([bytes as Uint8Array<ArrayBuffer>], { type: 'application/octet-stream' });
  if (wordPlatform() === 'mac') return <span>{await saveThroughBrowser(name, blob)}</span>;
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(blob),
    download: name,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), LINK_LIFETIME_MS);
  return (
    <span>
      Look for {name} in your downloads.{' '}
      {wordPlatform() === 'windows' && <SecondWay name={name} blob={blob} />}
    </span>
  );
}

/** Word for Mac ignores downloads, so the file goes by way of `cleancopy addin`, and of no other server. */
async function saveThroughBrowser(name: string, blob: Blob): Promise<string> {
  if (!(await hasLocalServer())) {
    throw badInput(
      'cannot-save',
      `${wordPlatform() === 'mac' ? 'Word for Mac' : 'This Word'} does not let this pane save files. To get one, save your document from Word's File menu (as a PDF, for redacting), open ${new URL('.', location.href).href} in your browser and drop it there.`,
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
  openInBrowser(new URL(await response.text(), location.href).href);
  return `Your browser is downloading ${name}.`;
}

async function hasLocalServer(): Promise<boolean> {
  if (!['localhost', '127.0.0.1'].includes(location.hostname)) return false;
  const response = await fetch('/handover').catch(() => undefined);
  return (await response?.text()) === 'cleancopy';
}
