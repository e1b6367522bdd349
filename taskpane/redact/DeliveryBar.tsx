import { useEffect, useRef, type ReactNode } from 'react';
import { Notice } from '../ui/Notice.tsx';
import { Hint, Stack } from '../ui/layout.tsx';
import { Working } from './Working.tsx';
import type { Delivered } from './deliver.ts';
import type { Settings } from './settings.ts';
import type { Task } from './use-task.ts';
import { explainFailure } from './wording.ts';

const DOING: Record<string, string | undefined> = {
  export: 'Reading the document…',
  recognise: 'Reading the pictures…',
  verify: 'Checking that nothing is left…',
};

interface Props {
  delivery: Task<Delivered>;
  settings: Settings;
  /** Why the button cannot be pressed. */
  hint?: string;
  children: ReactNode;
}

/** The main button, or in its place the progress of what it started. */
export function DeliveryBar({ delivery, settings, hint, children }: Props): ReactNode {
  const { isBusy, isCancelled, error, progress, cancel, reset } = delivery;
  const bar = useRef<HTMLDivElement>(null);
  const hasStopped = isCancelled || error !== undefined;
  useEffect(() => {
    if (hasStopped) bar.current?.querySelector('button')?.focus();
  }, [hasStopped]);
  // The message was about other settings.
  useEffect(() => {
    if (hasStopped) reset();
  }, [settings]);

  if (isBusy) {
    const label = DOING[progress?.stage ?? ''] ?? 'Redacting…';
    return <Working takesFocus label={label} progress={progress} onCancel={cancel} />;
  }
  return (
    <div ref={bar}>
      <Stack>
        {isCancelled && <Notice intent="info">Cancelled. Nothing was saved.</Notice>}
        {error !== undefined && (
          <Notice intent="error" title="Nothing was saved">
            {explainFailure(error, settings)}
          </Notice>
        )}
        {hint && !hasStopped && <Hint>{hint}</Hint>}
        {children}
      </Stack>
    </div>
  );
}
