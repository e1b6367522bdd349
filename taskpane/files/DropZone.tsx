import { Body1, Body1Strong, Caption1, makeStyles, tokens } from '@fluentui/react-components';
import { DocumentArrowUpRegular, DocumentRegular } from '@fluentui/react-icons';
import { useLayoutEffect, type ReactNode } from 'react';
import { FileButton } from './FileButton.tsx';

const ACCEPT = '.docx,.docm,.dotx,.dotm,.pdf';

const useStyles = makeStyles({
  empty: {
    display: 'grid',
    justifyItems: 'center',
    gap: tokens.spacingVerticalM,
    padding: '40px 16px',
    border: `2px dashed ${tokens.colorNeutralStroke1}`,
    borderRadius: tokens.borderRadiusXLarge,
  },
  icon: { color: tokens.colorBrandForeground1 },
  chosen: { display: 'grid', gridTemplateColumns: 'auto 1fr auto', alignItems: 'center', gap: '8px' },
});

interface Props {
  /** The name of the file chosen so far. */
  name?: string;
  onFile: (file: File) => void;
}

/** Takes a file dropped anywhere on the page, or picked. */
export function DropZone({ name, onFile }: Props): ReactNode {
  const styles = useStyles();
  // Listens before the invitation is painted: a drop that nobody takes makes the browser leave the page.
  useLayoutEffect(() => {
    const listening = new AbortController();
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      if (event.type === 'drop') onFile(event.dataTransfer.files[0]);
    };
    window.addEventListener('dragover', onDrag, { signal: listening.signal });
    window.addEventListener('drop', onDrag, { signal: listening.signal });
    return () => listening.abort();
  }, [onFile]);

  if (name !== undefined) {
    return (
      <div className={styles.chosen}>
        <DocumentRegular fontSize={20} className={styles.icon} />
        <Body1Strong>{name}</Body1Strong>
        <FileButton size="small" accept={ACCEPT} onFiles={([file]) => onFile(file)}>
          Change file
        </FileButton>
      </div>
    );
  }
  return (
    <div className={styles.empty}>
      <DocumentArrowUpRegular fontSize={48} className={styles.icon} />
      <Body1 align="center">Drop a Word document or a PDF here to clean it up or redact it.</Body1>
      <FileButton appearance="primary" accept={ACCEPT} onFiles={([file]) => onFile(file)}>
        Choose a file
      </FileButton>
      <Caption1>The file stays on your computer.</Caption1>
    </div>
  );
}
