import { Body1, Button, ProgressBar } from '@fluentui/react-components';
import { useState, type ReactNode } from 'react';
import { saveFile } from '../files/save.tsx';
import { useEngine } from '../redact/engine.ts';
import { Hint, Page, Section } from '../ui/layout.tsx';
import { ActionNotice } from '../ui/Notice.tsx';
import { ResultStart } from '../ui/ResultStart.tsx';
import { useAction } from '../ui/use-action.ts';
import { type CheckReport, checkThisWord, PROBES } from '../word/check/run.ts';
import { type Answers, Questions } from './Questions.tsx';
import { Results } from './Results.tsx';

const REPORT_NAME = 'cleancopy-word-check.json';

function Finished({ report, onClose }: { report: CheckReport; onClose: () => void }): ReactNode {
  const saving = useAction();
  const [answers, setAnswers] = useState<Answers>({});
  const save = (): Promise<ReactNode> =>
    saveFile(
      REPORT_NAME,
      new TextEncoder().encode(`${JSON.stringify({ ...report, answers }, undefined, 2)}\n`),
    );
  const footer = (
    <>
      <ActionNotice action={saving} />
      <Button appearance="primary" onClick={() => saving.run(save)}>
        Save the report
      </Button>
      <Button onClick={onClose}>Done</Button>
    </>
  );
  return (
    <Page footer={footer}>
      <ResultStart>
        <Results report={report} />
      </ResultStart>
      <Questions answers={answers} onChange={setAnswers} />
      <Hint>
        The report names Word’s version and how it answered. It holds none of your text, names or addresses.
      </Hint>
    </Page>
  );
}

export default function CheckPage({ onClose }: { onClose: () => void }): ReactNode {
  const engine = useEngine();
  const checking = useAction();
  const [done, setDone] = useState(0);
  const [report, setReport] = useState<CheckReport>();
  if (report) return <Finished report={report} onClose={onClose} />;

  const { isBusy } = checking;
  const footer = (
    <>
      <ActionNotice action={checking} />
      {isBusy && <ProgressBar aria-label="Checks done" value={done} max={PROBES.length} />}
      <Button
        appearance="primary"
        disabledFocusable={isBusy}
        onClick={() => checking.run(() => checkThisWord(engine, setDone).then(setReport))}
      >
        {isBusy ? 'Checking…' : 'Use this blank document'}
      </Button>
      <Button disabled={isBusy} onClick={onClose}>
        Back
      </Button>
    </>
  );
  return (
    <Page footer={footer}>
      <ResultStart>
        <Section title="Check this Word">
          <Body1>
            Versions of Word differ. This finds out what works in yours, and what the pane will do instead.
          </Body1>
          <Body1>
            It needs a blank document, in which it writes sample text and removes it again. Do not type there
            until it has finished.
          </Body1>
        </Section>
      </ResultStart>
    </Page>
  );
}
