import { Button, type ButtonProps } from '@fluentui/react-components';
import { useRef, type ReactNode } from 'react';
import { wordPlatform } from '../office-helpers.ts';

interface Props extends Pick<ButtonProps, 'appearance' | 'size' | 'icon' | 'disabled'> {
  accept?: string;
  pick?: 'file' | 'files' | 'folder';
  onFiles: (files: File[]) => void;
  children: ReactNode;
}

/** Word for Mac offers only files, whatever is asked for. */
export const picksFolders = (): boolean => wordPlatform() !== 'mac';

/** A button that opens the system's file picker. */
export function FileButton({ accept, pick = 'file', onFiles, children, ...button }: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button {...button} onClick={() => input.current?.click()}>
        {children}
      </Button>
      <input
        ref={input}
        type="file"
        hidden
        accept={accept}
        multiple={pick === 'files'}
        {...(pick === 'folder' && { webkitdirectory: '' })}
        onChange={({ target }) => {
          const files = Array.from(target.files ?? []);
          // Otherwise choosing the same file again, after correcting it, would do nothing.
          target.value = '';
          if (files.length > 0) onFiles(files);
        }}
      />
    </>
  );
}
