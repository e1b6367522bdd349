import { useEffect, useState } from 'react';
import type { CallOptions } from '../../src/pane/core.ts';
import type { Source } from '../source.ts';
import { watchDocument } from '../word/changes.ts';
import { getDocumentFile } from '../word/file.ts';
import { type Engine, useEngine } from './engine.ts';
import { type Task, useTask } from './use-task.ts';
import type { PdfInput } from './worker/pdf-input.ts';

export interface Pdf {
  file: PdfInput;
  pageCount: number;
  /** Whether the document in Word has been edited since this PDF was made of it. */
  isOutdated?: (call: CallOptions) => Promise<boolean>;
  /** Word may print tracked changes and comments, and has no switch for that. */
  mayShowMarkup?: boolean;
}

export interface PdfLoading extends Task<Pdf> {
  reload: () => void;
  unlock: (password: string) => void;
}

async function fromWord(engine: Engine, call: CallOptions): Promise<Omit<Pdf, 'pageCount'>> {
  const { hasMarkup, hasChanged } = await watchDocument();
  const file = { bytes: await getDocumentFile('pdf', call) };
  async function printsOtherText(later: CallOptions): Promise<boolean> {
    const now = { bytes: await getDocumentFile('pdf', later) };
    return !(await engine.run('haveSameText', [file, now], later).finally(() => engine.stop()));
  }
  return {
    file,
    mayShowMarkup: hasMarkup ?? true,
    isOutdated: async (later) => (await hasChanged()) ?? printsOtherText(later),
  };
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
      const pdf = source.kind === 'word' ? await fromWord(engine, call) : { file: { bytes: source.bytes } };
      const file = { ...pdf.file, ...attempt };
      const pageCount = await engine.run('countPages', file, call);
      engine.stop();
      return { ...pdf, file, pageCount };
    });
  }, [source, active, attempt, engine, start]);

  return {
    ...task,
    reload: () => setAttempt({ ...attempt }),
    unlock: (password) => setAttempt({ password }),
  };
}
