import { useCallback, useEffect, useRef, useState } from 'react';
import type { CleanOptions } from '../../src/pane/cleanup.ts';
import type { Source } from '../source.ts';
import { explain } from '../ui/explain.ts';
import { hasSameText } from '../word/cleanup/snapshot.ts';
import { openTarget } from './open-target.ts';
import type { Preview } from './preview.ts';
import type { Target } from './target.ts';

/** Long enough not to plan a large document again on every key. */
const TYPING_PAUSE_MS = 200;

export interface Previewing {
  target?: Target;
  /** Why the document could not be read. */
  readProblem?: string;
  /** The last one made. It lags a moment behind the typing. */
  preview?: Preview;
  unticked: ReadonlySet<string>;
  setTicked: (ids: string[], ticked: boolean) => void;
  refresh: () => Promise<void>;
}

export function usePreview(source: Source, options: CleanOptions): Previewing {
  const [read, setRead] = useState<{ target?: Target; readProblem?: string }>({});
  const [unticked, setUnticked] = useState<ReadonlySet<string>>(new Set());
  const [preview, setPreview] = useState<Preview>();
  const lastRead = useRef<Target>(undefined);
  const lastPreviewed = useRef<Target>(undefined);
  const { target } = read;

  const refresh = useCallback(async () => {
    try {
      const next = await openTarget(source);
      // Ticks are tied to places, which mean something else once the text has changed.
      if (lastRead.current && !hasSameText(lastRead.current.document, next.document)) {
        setUnticked(new Set());
        setPreview(undefined);
      }
      lastRead.current = next;
      setRead({ target: next });
    } catch (error) {
      setRead({ readProblem: explain(error) });
    }
  }, [source]);
  useEffect(() => void refresh(), [refresh]);

  useEffect(() => {
    if (!target) return;
    let isWanted = true;
    const pause = target === lastPreviewed.current ? TYPING_PAUSE_MS : 0;
    lastPreviewed.current = target;
    const timer = setTimeout(() => {
      void target.preview(options, unticked).then((made) => isWanted && setPreview(made));
    }, pause);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [target, options, unticked]);

  return {
    ...read,
    preview,
    unticked,
    setTicked(ids, ticked) {
      const next = new Set(unticked);
      for (const id of ids) next[ticked ? 'delete' : 'add'](id);
      setUnticked(next);
    },
    refresh,
  };
}
