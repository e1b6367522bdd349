import { makeStyles, Tab, TabList, tokens } from '@fluentui/react-components';
import { lazy, useState, type ReactNode } from 'react';
import type { Recipe, RedactSection } from '../src/core/recipe/schema.ts';
import { CleanupTab } from './cleanup/CleanupTab.tsx';
import type { Rules } from './cleanup/settings.ts';
import { RecipeMenu } from './RecipeMenu.tsx';
import type { Source } from './source.ts';
import { Lazy } from './ui/Lazy.tsx';
import { ActionNotice } from './ui/Notice.tsx';
import { useAction } from './ui/use-action.ts';

const RedactTab = lazy(() => import('./redact/RedactTab.tsx'));

type TabName = 'clean' | 'redact';

const useStyles = makeStyles({
  bar: {
    display: 'flex',
    alignItems: 'center',
    justifyContent: 'space-between',
    padding: '0 12px 0 4px',
    borderBottom: `1px solid ${tokens.colorNeutralStroke2}`,
  },
  notice: { padding: '16px 16px 0', ':empty': { display: 'none' } },
  panel: { display: 'flex', flexDirection: 'column', flexGrow: 1, '&[hidden]': { display: 'none' } },
});

export function Tabs({ source }: { source: Source }): ReactNode {
  const styles = useStyles();
  const canClean = source.kind !== 'pdf';
  const [tab, setTab] = useState<TabName>(canClean ? 'clean' : 'redact');
  // Once opened, a tab stays mounted, so what the author typed survives a look at the other.
  const [redactOpened, setRedactOpened] = useState(!canClean);
  const [imported, setImported] = useState<Recipe>();
  const [rules, setRules] = useState<Rules>();
  const [redact, setRedact] = useState<RedactSection>();
  const recipeAction = useAction();

  const select = (name: TabName): void => {
    setTab(name);
    if (name === 'redact') setRedactOpened(true);
    recipeAction.dismiss();
  };
  const onImport = (file: File): void =>
    recipeAction.run(async () => {
      const { recipe, message } = await (await import('./recipe.ts')).importRecipe(file);
      setImported(recipe);
      return message;
    });
  // What the pane has no control for is passed on as it was imported. Values typed for tokens are left out.
  const onExport = (): void =>
    recipeAction.run(async () =>
      (await import('./recipe.ts')).exportRecipe({
        ...imported,
        version: 1,
        clean: { ...imported?.clean, ...rules },
        redact: redact ?? imported?.redact,
      }),
    );

  return (
    <>
      <div className={styles.bar}>
        <TabList selectedValue={tab} onTabSelect={(_, { value }) => select(value as TabName)}>
          {canClean && (
            <Tab id="clean-tab" value="clean">
              Clean up
            </Tab>
          )}
          <Tab id="redact-tab" value="redact">
            Redact
          </Tab>
        </TabList>
        <RecipeMenu onImport={onImport} onExport={onExport} />
      </div>
      <div className={styles.notice}>
        <ActionNotice action={recipeAction} />
      </div>
      {canClean && (
        <div role="tabpanel" aria-labelledby="clean-tab" hidden={tab !== 'clean'} className={styles.panel}>
          <Lazy>
            <CleanupTab source={source} imported={imported?.clean} onRules={setRules} />
          </Lazy>
        </div>
      )}
      {redactOpened && (
        <div role="tabpanel" aria-labelledby="redact-tab" hidden={tab !== 'redact'} className={styles.panel}>
          <Lazy>
            <RedactTab
              source={source}
              active={tab === 'redact'}
              imported={imported?.redact}
              onSettings={setRedact}
            />
          </Lazy>
        </div>
      )}
    </>
  );
}
