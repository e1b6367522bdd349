import { Body1, Button, Spinner } from '@fluentui/react-components';
import { ArrowClockwiseRegular } from '@fluentui/react-icons';
import type { ReactNode } from 'react';
import { ActionNotice, Notice } from '../ui/Notice.tsx';
import { Hint, Section } from '../ui/layout.tsx';
import { useAction } from '../ui/use-action.ts';
import { Findings } from './Findings.tsx';
import { PreviewList } from './PreviewList.tsx';
import type { Previewing } from './use-preview.ts';

function Contents({ target, readProblem, preview, unticked, setTicked }: Previewing): ReactNode {
  const revealing = useAction();
  const problem = readProblem ?? preview?.problem;
  if (problem) return <Notice intent="error">{problem}</Notice>;
  if (!preview) return <Spinner size="small" label="Reading the document…" />;
  const { items, report, tokens, missing, hidden } = preview;
  const reveal = target?.reveal;
  const outOfReach = items.filter(({ id, obstacle }) => obstacle && !unticked.has(id)).length;
  const awaitsInput = missing.length + tokens.length + hidden.length > 0;
  return (
    <>
      {target && !target.clean && (
        <Notice intent="info">
          Word does not let the pane edit this document, which happens with some drawings. Make a cleaned copy
          instead.
        </Notice>
      )}
      {items.length > 0 ? (
        <PreviewList
          items={items}
          unticked={unticked}
          onTick={setTicked}
          onReveal={reveal && ((place) => revealing.run(() => reveal(place)))}
        />
      ) : awaitsInput ? (
        <Body1>Nothing to change yet. See the choices below.</Body1>
      ) : (
        <Notice intent="success">There is nothing to clean up.</Notice>
      )}
      {outOfReach > 0 && (
        <Hint>
          Word does not let the pane make {outOfReach} of these changes in the open document. A cleaned copy
          has them all.
        </Hint>
      )}
      <ActionNotice action={revealing} />
      {/* The form shows which tokens lack a value, and the picker which files are missing. */}
      <Findings
        skipped={report.skipped}
        warnings={report.warnings.filter(({ code }) => code !== 'unknown-token')}
      />
    </>
  );
}

export function PreviewSection({
  previewing,
  canRefresh,
}: {
  previewing: Previewing;
  canRefresh: boolean;
}): ReactNode {
  const refresh = canRefresh && (
    <Button
      size="small"
      appearance="subtle"
      icon={<ArrowClockwiseRegular />}
      onClick={() => void previewing.refresh()}
    >
      Refresh
    </Button>
  );
  return (
    <Section title="What will change" action={refresh}>
      <Contents {...previewing} />
    </Section>
  );
}
