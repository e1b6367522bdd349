import { Body1Strong, Button, makeStyles, tokens } from '@fluentui/react-components';
import { useState, type ReactNode } from 'react';
import { ActionNotice, Notice } from '../ui/Notice.tsx';
import { ResultStart } from '../ui/ResultStart.tsx';
import { ShortList } from '../ui/ShortList.tsx';
import { Hint, Row, Section, Stack } from '../ui/layout.tsx';
import { useAction } from '../ui/use-action.ts';
import { Findings } from './Findings.tsx';
import { TableOffer } from './TableOffer.tsx';
import { isComplete, type Leftover } from './outcome.ts';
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

function titleOf({ outcome, isCopy }: Cleaned): string {
  if (outcome.report.changes.length === 0)
    return isCopy ? 'Nothing was changed in the copy' : 'Nothing was changed';
  if (!isComplete(outcome)) return isCopy ? 'The copy is partly cleaned up' : 'Partly cleaned up';
  if (outcome.trackedUnasked) return 'Not final: Word tracked the changes';
  return `${isCopy ? 'Made a cleaned copy' : 'Cleaned up'}${outcome.isTracked ? ' with tracked changes' : ''}`;
}

function Headline(cleaned: Cleaned): ReactNode {
  const { outcome, whereabouts } = cleaned;
  const { report, stopped, trackedUnasked } = outcome;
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
  return (
    <Notice intent={isComplete(outcome) && !trackedUnasked ? 'success' : 'warning'} title={titleOf(cleaned)}>
      <Stack>
        {changes}
        {whereabouts}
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
  const { makeCopy, updateTables } = props;
  const [outcome, setOutcome] = useState(props.outcome);
  const { report, leftovers, missing, stopped } = outcome;
  const copying = useAction();
  const [copy, setCopy] = useState<Cleaned>();
  const offersCopy = makeCopy && !copy && (stopped || leftovers.length > 0);
  return (
    <>
      {copy && <Summary {...copy} />}
      <ResultStart>
        {copy && <Body1Strong>In the open document</Body1Strong>}
        <Headline {...props} outcome={outcome} />
        {offersCopy && (
          <>
            <Row>
              <Button
                appearance="primary"
                disabledFocusable={copying.isBusy}
                onClick={() => copying.run(() => makeCopy().then(setCopy))}
              >
                Make a cleaned copy
              </Button>
            </Row>
            <Hint>It starts from the document as it was, and Word’s limits do not apply to it.</Hint>
            <ActionNotice action={copying} />
          </>
        )}
        {missing.length > 0 && (
          <Notice intent="warning" title="Not included, because the file was not chosen">
            <ShortList items={missing}>{(path) => path}</ShortList>
          </Notice>
        )}
        <Findings {...report} />
        {updateTables && outcome === props.outcome && (
          <TableOffer onUpdate={() => updateTables().then(setOutcome)} />
        )}
      </ResultStart>
      {leftovers.length > 0 && (
        <Section title="Left for you">
          <Leftovers leftovers={leftovers} />
        </Section>
      )}
    </>
  );
}
