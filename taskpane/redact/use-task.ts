import { useCallback, useEffect, useRef, useState } from 'react';
import type { CallOptions, Progress } from '../../src/pane/core.ts';

interface TaskState<Value> {
  isBusy?: boolean;
  isCancelled?: boolean;
  progress?: Progress;
  value?: Value;
  error?: unknown;
}

export interface Task<Value> extends TaskState<Value> {
  /** Cancels the run before it, whose result is then never seen. */
  start: (work: (call: Required<CallOptions>) => Promise<Value>) => void;
  cancel: () => void;
  reset: () => void;
}

/** Work that tells its progress and can be cancelled. */
export function useTask<Value>(): Task<Value> {
  const [state, setState] = useState<TaskState<Value>>({});
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);

  const start = useCallback<Task<Value>['start']>((work) => {
    running.current?.abort();
    const { signal } = (running.current = new AbortController());
    const update = (next: TaskState<Value>): void => (signal.aborted ? undefined : setState(next));
    update({ isBusy: true });
    work({ signal, onProgress: (progress) => update({ isBusy: true, progress }) }).then(
      (value) => update({ value }),
      (error: unknown) => update({ error }),
    );
  }, []);
  const stopAs = useCallback((next: TaskState<Value>) => {
    running.current?.abort();
    setState(next);
  }, []);
  return { ...state, start, cancel: () => stopAs({ isCancelled: true }), reset: () => stopAs({}) };
}
