import { Button, makeStyles, tokens } from '@fluentui/react-components';
import { ArrowDownloadRegular, FolderOpenRegular } from '@fluentui/react-icons';
import type { ReactNode } from 'react';
import type { Recipe } from '../src/pane/settings.ts';
import { FileButton } from './files/FileButton.tsx';
import { ActionNotice } from './ui/Notice.tsx';
import { Hint, Row, Stack } from './ui/layout.tsx';
import { useAction } from './ui/use-action.ts';

const useStyles = makeStyles({
  panel: {
    padding: '12px 16px',
    backgroundColor: tokens.colorNeutralBackground2,
    borderBottom: `1px solid ${tokens.colorNeutralStroke2}`,
  },
});

interface Props {
  /** What exporting writes. */
  recipe: Recipe;
  onImport: (recipe: Recipe) => void;
}

export function RecipePanel({ recipe, onImport }: Props): ReactNode {
  const action = useAction();
  const importFile = ([file]: File[]): void =>
    action.run(async () => {
      const imported = await (await import('./recipe.tsx')).importRecipe(file);
      onImport(imported.recipe);
      return imported.message;
    });
  const exportFile = (): void => action.run(async () => (await import('./recipe.tsx')).exportRecipe(recipe));
  return (
    <div className={useStyles().panel}>
      <Stack>
        <Hint>A recipe holds the settings of both tabs, to share or to use with the cleancopy command.</Hint>
        <Row>
          <FileButton
            size="small"
            icon={<FolderOpenRegular />}
            accept=".json,.yaml,.yml"
            onFiles={importFile}
          >
            Import recipe
          </FileButton>
          <Button size="small" icon={<ArrowDownloadRegular />} onClick={exportFile}>
            Export recipe
          </Button>
        </Row>
        <ActionNotice action={action} />
      </Stack>
    </div>
  );
}
