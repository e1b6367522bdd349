import { Button, makeStyles, Tab, TabList, tokens } from '@fluentui/react-components';
import { ChevronDownRegular, ChevronUpRegular } from '@fluentui/react-icons';
import { lazy, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { Recipe, RedactSection } from '../src/pane/settings.ts';
import { RecipePanel } from './RecipePanel.tsx';
import { CleanupTab } from './cleanup/CleanupTab.tsx';
import type { Rules } from './cleanup/settings.ts';
import type { Source } from './source.ts';
import { Lazy } from './ui/Lazy.tsx';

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
  panel: { display: 'flex', flexDirection: 'column', flexGrow: 1, '&[hidden]': { display: 'none' } },
});

/** In place of Fluent's own handling, which adds focusable elements that are hidden from screen readers. */
function moveByArrows({ key, target, currentTarget }: KeyboardEvent<HTMLElement>): void {
  if (key !== 'ArrowLeft' && key !== 'ArrowRight') return;
  [...currentTarget.querySelectorAll('button')].find((tab) => tab !== target)?.focus();
}

export function Tabs({ source, onCheck }: { source: Source; onCheck: () => void }): ReactNode {
  const styles = useStyles();
  const canClean = source.kind !== 'pdf';
  const [tab, setTab] = useState<TabName>(canClean ? 'clean' : 'redact');
  // Once opened, a tab stays mounted, so what the author typed survives a look at the other.
  const [redactOpened, setRedactOpened] = useState(!canClean);
  const [imported, setImported] = useState<Recipe>();
  const [rules, setRules] = useState<Rules>();
  const [redact, setRedact] = useState<RedactSection>();
  const [showsRecipe, setShowsRecipe] = useState(false);

  const select = (name: TabName): void => {
    setTab(name);
    if (name === 'redact') setRedactOpened(true);
  };
  // What the pane has no control for is passed on as it was imported. Values typed for tokens are left out.
  const recipe: Recipe = {
    ...imported,
    version: 1,
    clean: { ...imported?.clean, ...rules },
    redact: redact ?? imported?.redact,
  };

  return (
    <>
      <div className={styles.bar}>
        <TabList
          data-tabster={undefined}
          onKeyDown={moveByArrows}
          selectedValue={tab}
          onTabSelect={(_, { value }) => select(value as TabName)}
        >
          {canClean && (
            <Tab id="clean-tab" value="clean">
              Clean up
            </Tab>
          )}
          <Tab id="redact-tab" value="redact">
            Redact
          </Tab>
        </TabList>
        <Button
          size="small"
          appearance="subtle"
          icon={showsRecipe ? <ChevronUpRegular /> : <ChevronDownRegular />}
          iconPosition="after"
          aria-expanded={showsRecipe}
          onClick={() => setShowsRecipe(!showsRecipe)}
        >
          Recipe
        </Button>
      </div>
      {showsRecipe && <RecipePanel recipe={recipe} onImport={setImported} />}
      {canClean && (
        <div role="tabpanel" aria-labelledby="clean-tab" hidden={tab !== 'clean'} className={styles.panel}>
          <Lazy>
            <CleanupTab source={source} imported={imported?.clean} onRules={setRules} onCheck={onCheck} />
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
