import { Button, type ButtonProps } from '@fluentui/react-components';
import { useRef, type ReactNode, type Ref } from 'react';

interface PickerProps {
  accept?: string;
  pick?: 'file' | 'files' | 'folder';
  onFiles: (files: File[]) => void;
}

/** Unseen. Clicking it from code opens the system's file picker. */
export function FileInput({
  ref,
  accept,
  pick,
  onFiles,
}: PickerProps & { ref: Ref<HTMLInputElement> }): ReactNode {
  return (
    <input
      ref={ref}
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
  );
}

type Props = PickerProps &
  Pick<ButtonProps, 'appearance' | 'size' | 'icon' | 'disabled'> & { children: ReactNode };

export function FileButton({ accept, pick, onFiles, children, ...button }: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button {...button} onClick={() => input.current?.click()}>
        {children}
      </Button>
      <FileInput ref={input} accept={accept} pick={pick} onFiles={onFiles} />
    </>
  );
}
