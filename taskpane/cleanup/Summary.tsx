import { Body1Strong, Button, makeStyles, tokens } from '@fluentui/react-components';
import { OpenRegular } from '@fluentui/react-icons';
import type { ReactNode } from 'react';
import { ActionNotice, Notice } from '../ui/Notice.tsx';
import { ResultStart } from '../ui/ResultStart.tsx';
import { ShortList } from '../ui/ShortList.tsx';
import { Hint, Row, Section, Stack } from '../ui/layout.tsx';
import { useAction } from '../ui/use-action.ts';
import { Findings } from './Findings.tsx';
import type { Leftover } from './outcome.ts';
import type { Cleaned } from './target.ts';
import { describeChange } from './wording.ts';

const useStyles = makeStyles({
  card: {
    display: 'grid',
    gap: '6px',
    padding: '10px 12px',
    border: `1px solid ${tokens.colorNeutralStroke2}`,
    borderRadius: tokens.borderRadiusLarge,
  },
});

function Headline({ outcome: { report, leftovers, missing, stopped }, saved }: Cleaned): ReactNode {
  const isComplete = leftovers.length === 0 && missing.length === 0;
  const hasChanged = report.changes.length > 0;
  const changes = hasChanged && <ShortList items={report.changes}>{describeChange}</ShortList>;
  if (stopped) {
    return (
      <Notice intent="error" title="Not finished">
        <Stack>
          {stopped}
          {hasChanged && <span>Done before that:</span>}
          {changes}
        </Stack>
      </Notice>
    );
  }
  const title = !hasChanged ? 'Nothing was changed' : isComplete ? 'Cleaned up' : 'Partly cleaned up';
  return (
    <Notice intent={isComplete ? 'success' : 'warning'} title={title}>
      <Stack>
        {changes}
        {saved}
      </Stack>
    </Notice>
  );
}

function Leftovers({ leftovers }: { leftovers: Leftover[] }): ReactNode {
  const styles = useStyles();
  return [...new Set(leftovers.map(({ reason }) => reason))].map((reason) => (
    <div key={reason} className={styles.card}>
      <Body1Strong>{reason}</Body1Strong>
      <ShortList items={leftovers.filter((leftover) => leftover.reason === reason)} length={5}>
        {({ label, where }) => (
          <>
            {label}
            {where && <Hint>{where}</Hint>}
          </>
        )}
      </ShortList>
    </div>
  ));
}

export function Summary(props: Cleaned): ReactNode {
  const { outcome, openCleanedCopy } = props;
  const { report, leftovers, missing } = outcome;
  const copying = useAction();
  return (
    <>
      <ResultStart>
        <Headline {...props} />
        {missing.length > 0 && (
          <Notice intent="warning" title="Not included, because the file was not chosen">
            <ShortList items={missing}>{(path) => path}</ShortList>
          </Notice>
        )}
        <Findings {...report} />
      </ResultStart>
      {leftovers.length > 0 && (
        <Section title="Left for you">
          <Leftovers leftovers={leftovers} />
          {openCleanedCopy && (
            <Row>
              <Button
                size="small"
                icon={<OpenRegular />}
                disabledFocusable={copying.isBusy}
                onClick={() => copying.run(openCleanedCopy)}
              >
                Open a copy with these done too
              </Button>
            </Row>
          )}
          <ActionNotice action={copying} />
        </Section>
      )}
    </>
  );
}
