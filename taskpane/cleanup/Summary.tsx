import { Body1, Button, makeStyles } from '@fluentui/react-components';
import { OpenRegular } from '@fluentui/react-icons';
import { useEffect, useRef, type ReactNode } from 'react';
import { Hint, Row, Section, Stack } from '../ui/layout.tsx';
import { ActionNotice, Notice } from '../ui/Notice.tsx';
import { ShortList } from '../ui/ShortList.tsx';
import { useAction } from '../ui/use-action.ts';
import { Findings } from './Findings.tsx';
import type { Leftover, Outcome } from './outcome.ts';
import { capitalised, countOf, describeChange } from './wording.ts';

const useStyles = makeStyles({ start: { outlineStyle: 'none' } });

export interface SummaryProps {
  outcome: Outcome;
  /** Where the cleaned file went, if the result is a file. */
  saved?: string;
  /** Has the engine clean a copy, which reaches what Word's API does not. */
  openCleanedCopy?: () => Promise<string>;
}

function Headline({ outcome: { report, leftovers, missing, stopped }, saved }: SummaryProps): ReactNode {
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
  return [...new Set(leftovers.map(({ reason }) => reason))].map((reason) => (
    <Stack key={reason}>
      <Body1>{reason}</Body1>
      <ShortList items={leftovers.filter((leftover) => leftover.reason === reason)} length={5}>
        {({ rule, label, where }) => (
          <Hint>
            {capitalised(where)}, {countOf({ rule, count: 1 })}: {label}
          </Hint>
        )}
      </ShortList>
    </Stack>
  ));
}

export function Summary(props: SummaryProps): ReactNode {
  const { outcome, openCleanedCopy } = props;
  const { report, leftovers, missing } = outcome;
  const copying = useAction();
  const start = useRef<HTMLDivElement>(null);
  // The button that had the focus is gone, and the page may be scrolled far down.
  useEffect(() => {
    start.current?.focus();
    scrollTo(0, 0);
  }, []);
  return (
    <>
      <div ref={start} tabIndex={-1} className={useStyles().start}>
        <Stack>
          <Headline {...props} />
          {missing.length > 0 && (
            <Notice intent="warning" title="Not included, because the file was not chosen">
              <ShortList items={missing}>{(path) => path}</ShortList>
            </Notice>
          )}
          <Findings {...report} />
        </Stack>
      </div>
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
