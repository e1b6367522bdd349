import { Button } from '@fluentui/react-components';
import { DismissRegular, DocumentAddRegular, FolderOpenRegular } from '@fluentui/react-icons';
import type { ReactNode } from 'react';
import { plural } from '../../src/pane/core.ts';
import { FileButton, picksFolders } from '../files/FileButton.tsx';
import { Notice } from '../ui/Notice.tsx';
import { ShortList } from '../ui/ShortList.tsx';
import { Hint, Row, Section } from '../ui/layout.tsx';
import { type ChosenFiles, withFiles } from './chosen-files.ts';

interface Props {
  files: ChosenFiles;
  missing: string[];
  onChange: (files: ChosenFiles) => void;
}

export function IncludePicker({ files, missing, onChange }: Props): ReactNode {
  const add = (chosen: File[]): void => onChange(withFiles(files, chosen));
  return (
    <Section title="Included files">
      {missing.length > 0 && (
        <Notice intent="warning" title="Still needed">
          <ShortList items={missing}>{(path) => path}</ShortList>
        </Notice>
      )}
      <Row>
        <FileButton
          size="small"
          icon={<DocumentAddRegular />}
          pick="files"
          accept=".docx,.docm,.dotx,.dotm,.txt,.png,.jpg,.jpeg"
          onFiles={add}
        >
          Choose files
        </FileButton>
        {picksFolders() && (
          <FileButton size="small" icon={<FolderOpenRegular />} pick="folder" onFiles={add}>
            Choose a folder
          </FileButton>
        )}
      </Row>
      {files.size > 0 && (
        <Row>
          <Hint>{plural(new Set(files.values()).size, 'file')} chosen</Hint>
          <Button
            size="small"
            appearance="subtle"
            icon={<DismissRegular />}
            aria-label="Forget the chosen files"
            onClick={() => onChange(new Map())}
          />
        </Row>
      )}
    </Section>
  );
}
