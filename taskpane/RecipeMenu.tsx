import { Menu, MenuButton, MenuItem, MenuList, MenuPopover, MenuTrigger } from '@fluentui/react-components';
import { ArrowDownloadRegular, FolderOpenRegular } from '@fluentui/react-icons';
import { useRef, type ReactNode } from 'react';
import { FileInput } from './files/FileButton.tsx';

interface Props {
  onImport: (file: File) => void;
  onExport: () => void;
}

export function RecipeMenu({ onImport, onExport }: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Menu inline positioning="below-end">
        <MenuTrigger disableButtonEnhancement>
          <MenuButton size="small" appearance="subtle">
            Recipe
          </MenuButton>
        </MenuTrigger>
        <MenuPopover style={{ zIndex: 2 }}>
          <MenuList>
            <MenuItem icon={<FolderOpenRegular />} onClick={() => input.current?.click()}>
              Import a recipe
            </MenuItem>
            <MenuItem icon={<ArrowDownloadRegular />} onClick={onExport}>
              Export these settings
            </MenuItem>
          </MenuList>
        </MenuPopover>
      </Menu>
      <FileInput ref={input} accept=".json,.yaml,.yml" onFiles={([file]) => onImport(file)} />
    </>
  );
}
