import { useEffect, useState } from 'react';
import type { Source } from '../source.ts';
import { watchForChanges } from '../word/changes.ts';
import { getDocumentFile } from '../word/file.ts';
import { useEngine } from './engine.ts';
import { type Task, useTask } from './use-task.ts';
import type { PdfInput } from './worker/messages.ts';

export interface Pdf {
  file: PdfInput;
  pageCount: number;
  /** Whether the document in Word has been edited since this PDF was made of it. */
  isOutdated?: () => Promise<boolean>;
}

export interface PdfLoading extends Task<Pdf> {
  reload: () => void;
  unlock: (password: string) => void;
}

/** The PDF to redact. Word makes it afresh whenever the author comes back to the tab. */
export function usePdf(source: Source, active: boolean): PdfLoading {
  const engine = useEngine();
  const task = useTask<Pdf>();
  const [attempt, setAttempt] = useState<{ password?: string }>({});
  const { start } = task;

  useEffect(() => {
    if (!active) return;
    start(async (call) => {
      const isOutdated = source.kind === 'word' ? await watchForChanges() : undefined;
      const bytes = source.kind === 'word' ? await getDocumentFile('pdf', call) : source.bytes;
      const file = { bytes, ...attempt };
      const pageCount = await engine.run('countPages', file, call);
      engine.stop();
      return { file, pageCount, isOutdated };
    });
  }, [source, active, attempt, engine, start]);

  return {
    ...task,
    reload: () => setAttempt({ ...attempt }),
    unlock: (password) => setAttempt({ password }),
  };
}
