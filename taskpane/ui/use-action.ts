import { useCallback, useState, type ReactNode } from 'react';
import { explain } from './explain.ts';

export interface Action {
  isBusy: boolean;
  /** What the last run resolved to, or why it failed. */
  notice?: { intent: 'success' | 'error'; text: ReactNode };
  run: (work: () => Promise<ReactNode | void>) => void;
}

/** For a button whose work takes a while and may fail. */
export function useAction(): Action {
  const [state, setState] = useState<Pick<Action, 'isBusy' | 'notice'>>({ isBusy: false });
  const run = useCallback((work: () => Promise<ReactNode | void>) => {
    setState({ isBusy: true });
    work().then(
      (text) => setState({ isBusy: false, notice: text ? { intent: 'success', text } : undefined }),
      (error) => setState({ isBusy: false, notice: { intent: 'error', text: explain(error) } }),
    );
  }, []);
  return { ...state, run };
}
