import { FluentProvider, makeStyles } from '@fluentui/react-components';
import { lazy, useCallback, useState, type ReactNode } from 'react';
import { Tabs } from './Tabs.tsx';
import { DropZone } from './files/DropZone.tsx';
import { type DroppedFile, openDroppedFile, type Source } from './source.ts';
import { useTheme } from './theme.ts';
import { Lazy } from './ui/Lazy.tsx';
import { Notice } from './ui/Notice.tsx';
import { explain } from './ui/explain.ts';
import { Stack, WIDE } from './ui/layout.tsx';

const CheckPage = lazy(() => import('./check/CheckPage.tsx'));

const WORD: Source = { kind: 'word' };

const useStyles = makeStyles({
  root: { overflowWrap: 'anywhere' },
  main: {
    display: 'flex',
    flexDirection: 'column',
    minHeight: '100vh',
    maxWidth: '640px',
    margin: '0 auto',
    [WIDE]: { ':has([role=tabpanel]:not([hidden]) [data-desk])': { maxWidth: 'none' } },
  },
  // Word shows the add-in's name above the pane, so there only screen readers need it.
  unseen: { position: 'absolute', clipPath: 'inset(50%)', width: '1px', height: '1px', overflow: 'hidden' },
  name: {
    display: 'flex',
    alignItems: 'center',
    gap: '8px',
    margin: '0 0 8px',
    fontSize: '20px',
    fontWeight: 600,
  },
  header: {
    padding: '16px 16px 8px',
    // Over a desk, the height is the page's.
    [WIDE]: {
      ':has(~ * [data-desk]) > div': {
        gridTemplateColumns: 'auto minmax(0, 1fr)',
        columnGap: '32px',
        '& h1': { margin: 0 },
        '& > [role=alert]': { gridColumn: '1 / -1' },
      },
    },
  },
});

export function App({ inWord }: { inWord: boolean }): ReactNode {
  const styles = useStyles();
  const [dropped, setDropped] = useState<{ file: DroppedFile; serial: number }>();
  const [problem, setProblem] = useState<string>();
  const [isChecking, setChecking] = useState(false);
  const onFile = useCallback((chosen: File) => {
    setProblem(undefined);
    openDroppedFile(chosen).then(
      (file) => setDropped((last) => ({ file, serial: (last?.serial ?? 0) + 1 })),
      (error) => setProblem(explain(error)),
    );
  }, []);
  const source = inWord ? WORD : dropped?.file;

  return (
    <FluentProvider theme={useTheme()} className={styles.root}>
      <main className={styles.main}>
        {inWord ? (
          <h1 className={styles.unseen}>cleancopy</h1>
        ) : (
          <div className={styles.header}>
            <Stack>
              <h1 className={styles.name}>
                <img src="assets/icon-64.png" width={28} height={28} alt="" />
                cleancopy
              </h1>
              <DropZone name={dropped?.file.name} onFile={onFile} />
              {problem && <Notice intent="error">{problem}</Notice>}
            </Stack>
          </div>
        )}
        {isChecking && (
          <Lazy>
            <CheckPage onClose={() => setChecking(false)} />
          </Lazy>
        )}
        {/* Still mounted, so that what the author typed survives. */}
        <div style={{ display: isChecking ? 'none' : 'contents' }}>
          {source && <Tabs key={dropped?.serial} source={source} onCheck={() => setChecking(true)} />}
        </div>
      </main>
    </FluentProvider>
  );
}
