import { Button } from '@fluentui/react-components';
import { ArrowDownloadRegular, OpenRegular } from '@fluentui/react-icons';
import type { ReactNode } from 'react';
import { opensCopies, UNPROTECTED } from '../files/copy.tsx';
import { saveFile } from '../files/save.tsx';
import { ActionNotice } from '../ui/Notice.tsx';
import { Hint, Row, Section, Stack } from '../ui/layout.tsx';
import { useAction } from '../ui/use-action.ts';
import type { Backup } from '../word/cleanup/backup.ts';
import { openAsNewDocument } from '../word/file.ts';

export function Backups({ backups }: { backups: Backup[] }): ReactNode {
  const action = useAction();
  const open = (bytes: Uint8Array): void =>
    action.run(() => openAsNewDocument(bytes).then(() => 'The original is open in a new window.'));
  if (backups.length === 0) return undefined;
  return (
    <Section title="The document as it was">
      {backups.map(({ name, bytes, isDocx, takenAt }, index) => (
        <Stack key={index}>
          <Hint>
            From {takenAt.toLocaleTimeString([], { timeStyle: 'short' })}. Kept until you close this pane.
          </Hint>
          <Row>
            {isDocx && opensCopies() && (
              <Button size="small" icon={<OpenRegular />} onClick={() => open(bytes)}>
                Open original
              </Button>
            )}
            <Button
              size="small"
              icon={<ArrowDownloadRegular />}
              onClick={() => action.run(() => saveFile(name, bytes))}
            >
              Save original
            </Button>
          </Row>
        </Stack>
      ))}
      <Hint>{UNPROTECTED}</Hint>
      <ActionNotice action={action} />
    </Section>
  );
}
