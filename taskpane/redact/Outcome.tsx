import { Button, makeStyles } from '@fluentui/react-components';
import { ArrowDownloadRegular } from '@fluentui/react-icons';
import { useEffect, useRef, type ReactNode } from 'react';
import { plural } from '../../src/core/plural.ts';
import { Findings } from '../cleanup/Findings.tsx';
import { Hint, Page, Row, Stack } from '../ui/layout.tsx';
import { ActionNotice, Notice } from '../ui/Notice.tsx';
import { ShortList } from '../ui/ShortList.tsx';
import { useAction } from '../ui/use-action.ts';
import type { Delivered } from './deliver.ts';
import type { Settings } from './settings.ts';
import { describeRemovals, plainWarnings } from './wording.ts';

const useStyles = makeStyles({ start: { outlineStyle: 'none' } });

interface Props {
  delivered: Delivered;
  settings: Settings;
  onBack: () => void;
}

export function Outcome({ delivered, settings, onBack }: Props): ReactNode {
  const { whereabouts, report, keptCount, saveAgain } = delivered;
  const saving = useAction();
  const start = useRef<HTMLDivElement>(null);
  // The button that had the focus is gone, and the page may be scrolled far down.
  useEffect(() => {
    start.current?.focus();
    scrollTo(0, 0);
  }, []);
  const removals = describeRemovals(report.changes);
  const lines = keptCount
    ? [...removals, `${plural(keptCount, 'match', 'matches')} unticked by you`]
    : removals;
  const foundNothing = lines.length === 0;

  function goBack(): void {
    const tab = start.current?.closest('[role=tabpanel]')?.getAttribute('aria-labelledby');
    if (tab) document.getElementById(tab)?.focus();
    onBack();
  }

  return (
    <Page footer={<Button onClick={goBack}>Done</Button>}>
      <div ref={start} tabIndex={-1} className={useStyles().start}>
        <Stack>
          <Notice
            intent={foundNothing ? 'warning' : 'success'}
            title={foundNothing ? 'Nothing was removed' : 'Redacted and checked'}
          >
            <Stack>
              {!foundNothing && <ShortList items={lines}>{(line) => line}</ShortList>}
              {whereabouts}
            </Stack>
          </Notice>
          <Findings warnings={plainWarnings(report.warnings, settings)} skipped={[]} />
          <Hint>
            Your original is unchanged. Read the result before you share it: words in pictures, and spellings
            that you did not add, are not found.
          </Hint>
          {saveAgain && (
            <Row>
              <Button size="small" icon={<ArrowDownloadRegular />} onClick={() => saving.run(saveAgain)}>
                Save again
              </Button>
            </Row>
          )}
          <ActionNotice action={saving} />
        </Stack>
      </div>
    </Page>
  );
}
