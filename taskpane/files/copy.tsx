import { Link } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import { wordPlatform } from '../office-helpers.ts';
import { useAction } from '../ui/use-action.ts';
import { openAsNewDocument } from '../word/file.ts';
import { saveFile } from './save.tsx';

/** Word on the web would store the copy in the author's cloud folder, and then may not open it. */
export const opensCopies = (): boolean => wordPlatform() !== 'web';

/** Word may leave these out of the file that it hands over. */
export const UNPROTECTED = 'If the document has a password or limits on editing, set them again in the copy.';

function Opened({ name, bytes }: { name: string; bytes: Uint8Array }): ReactNode {
  const saving = useAction();
  return (
    <span>
      The copy is open in a new window, not yet saved.{' '}
      {saving.notice?.text ?? (
        <Link as="button" inline onClick={() => saving.run(() => saveFile(name, bytes))}>
          No window? Save the copy.
        </Link>
      )}
    </span>
  );
}

/** Opens a .docx in a new Word window, or else saves it. Resolves to words that say where it is. */
export async function handOverCopy(name: string, bytes: Uint8Array): Promise<ReactNode> {
  const isOpen =
    opensCopies() &&
    (await openAsNewDocument(bytes).then(
      () => true,
      () => false,
    ));
  return (
    <>
      {isOpen ? <Opened name={name} bytes={bytes} /> : await saveFile(name, bytes)}
      <span>{UNPROTECTED}</span>
    </>
  );
}
