import { Button } from '@fluentui/react-components';
import { DismissRegular, DocumentAddRegular, FolderOpenRegular } from '@fluentui/react-icons';
import type { ReactNode } from 'react';
import { resolverOver, type IncludeResolver } from '../../src/cleanup/includes/resolver.ts';
import { plural } from '../../src/core/plural.ts';
import { FileButton } from '../files/FileButton.tsx';
import { readBytes } from '../files/read.ts';
import { Hint, Row, Section } from '../ui/layout.tsx';
import { Notice } from '../ui/Notice.tsx';
import { ShortList } from '../ui/ShortList.tsx';

/** By path. A file is read only if a directive names it, since a folder may hold anything. */
export type ChosenFiles = ReadonlyMap<string, File>;

/** The chosen folder may be the document's own or one that the directives name, so both spellings count. */
function pathsOf(file: File): string[] {
  const path = file.webkitRelativePath;
  return path ? [path, path.slice(path.indexOf('/') + 1)] : [file.name];
}

export function resolverFor(files: ChosenFiles): IncludeResolver {
  const findName = resolverOver(new Map([...files.keys()].map((path) => [path, new Uint8Array()])));
  const contents = new Map<string, Uint8Array>();
  return async (path, from) => {
    const found = await findName(path, from);
    if (!found || !('name' in found)) return undefined;
    const { name } = found;
    if (!contents.has(name)) contents.set(name, await readBytes(files.get(name)!));
    return { name, bytes: contents.get(name)! };
  };
}

interface Props {
  files: ChosenFiles;
  missing: string[];
  onChange: (files: ChosenFiles) => void;
}

export function IncludePicker({ files, missing, onChange }: Props): ReactNode {
  const add = (chosen: File[]): void =>
    onChange(
      new Map([...files, ...chosen.flatMap((file) => pathsOf(file).map((path) => [path, file] as const))]),
    );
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
          accept=".docx,.docm,.dotx,.txt"
          onFiles={add}
        >
          Choose files
        </FileButton>
        <FileButton size="small" icon={<FolderOpenRegular />} pick="folder" onFiles={add}>
          Choose a folder
        </FileButton>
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
