import { Button } from '@fluentui/react-components';
import { ArrowDownloadRegular } from '@fluentui/react-icons';
import type { MouseEvent, ReactNode } from 'react';
import { plural } from '../../src/pane/core.ts';
import { Findings } from '../cleanup/Findings.tsx';
import { ActionNotice, Notice } from '../ui/Notice.tsx';
import { ResultStart } from '../ui/ResultStart.tsx';
import { ShortList } from '../ui/ShortList.tsx';
import { Hint, Page, Row, Stack } from '../ui/layout.tsx';
import { useAction } from '../ui/use-action.ts';
import type { Delivered } from './deliver.ts';
import type { Settings } from './settings.ts';
import { describeRemovals, plainWarnings } from './wording.ts';

interface Props {
  delivered: Delivered;
  settings: Settings;
  onBack: () => void;
}

export function Outcome({ delivered, settings, onBack }: Props): ReactNode {
  const { whereabouts, report, keptCount, saveAgain, saveLog } = delivered;
  const saving = useAction();
  const removals = describeRemovals(report.changes);
  const lines = keptCount
    ? [...removals, `${plural(keptCount, 'match', 'matches')} unticked by you`]
    : removals;
  const foundNothing = lines.length === 0;
  const isMarked = saveLog === undefined;
  const title = foundNothing ? 'Nothing was removed' : 'Redacted and checked';

  function goBack({ currentTarget }: MouseEvent): void {
    const tab = currentTarget.closest('[role=tabpanel]')?.getAttribute('aria-labelledby');
    if (tab) document.getElementById(tab)?.focus();
    onBack();
  }

  return (
    <Page footer={<Button onClick={goBack}>Done</Button>}>
      <ResultStart>
        <Notice
          intent={foundNothing || isMarked ? 'warning' : 'success'}
          title={isMarked ? 'Marked, not redacted' : title}
        >
          <Stack>
            {!foundNothing && <ShortList items={lines}>{(line) => line}</ShortList>}
            {whereabouts}
          </Stack>
        </Notice>
        <Findings warnings={plainWarnings(report.warnings, settings)} skipped={[]} />
        <Hint>
          {isMarked
            ? 'All the text is still in this file, so give it only to reviewers. “cleancopy apply” or a PDF editor carries out the marks.'
            : 'Your original is unchanged. Read the result before you share it: handwriting, and spellings that you did not add, are not found.'}
        </Hint>
        <Row>
          {saveAgain && (
            <Button size="small" icon={<ArrowDownloadRegular />} onClick={() => saving.run(saveAgain)}>
              Save again
            </Button>
          )}
          {saveLog && (
            <Button size="small" icon={<ArrowDownloadRegular />} onClick={() => saving.run(saveLog)}>
              Save log
            </Button>
          )}
        </Row>
        <ActionNotice action={saving} />
      </ResultStart>
    </Page>
  );
}
