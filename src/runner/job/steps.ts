// The work that can take long, by name, so that a thread can be asked for it. Each step loads only its own code.
import type { CallOptions } from '../../core/progress.ts';
import type { Outcome, Step, Task } from './task.ts';
import type * as PdfSteps from './pdf-steps.ts';
import type * as WordRedactionSteps from './word-redaction-steps.ts';
import type * as WordSteps from './word-steps.ts';

export type StepName = keyof typeof STEPS;

const word = (): Promise<typeof WordSteps> => import('./word-steps.ts');
const wordRedaction = (): Promise<typeof WordRedactionSteps> => import('./word-redaction-steps.ts');
const pdf = (): Promise<typeof PdfSteps> => import('./pdf-steps.ts');

const STEPS = {
  clean: async () => (await word()).clean,
  cleanDiscreetly: async () => (await word()).cleanDiscreetly,
  numberPages: async () => (await word()).numberPages,
  asAccepted: async () => (await word()).asAccepted,
  prepareExport: async () => (await import('./export-steps.ts')).prepare,
  finishExport: async () => (await import('./export-steps.ts')).finish,
  check: async () => (await word()).check,
  redactDocx: async () => (await wordRedaction()).redact,
  verifyDocx: async () => (await wordRedaction()).verify,
  conceal: async () => (await wordRedaction()).conceal,
  redactConcealed: async () => (await wordRedaction()).redactConcealed,
  search: async () => (await pdf()).search,
  suggest: async () => (await import('./suggest-step.ts')).suggest,
  redactPdf: async () => (await pdf()).redactFinished,
  mark: async () => (await pdf()).mark,
  apply: async () => (await pdf()).apply,
  replace: async () => (await import('./replace-step.ts')).replace,
  verify: async () => (await pdf()).verify,
} satisfies Record<string, () => Promise<Step>>;

const loaded: Partial<Record<StepName, Step>> = {};

export async function runStep(
  name: StepName,
  bytes: Uint8Array,
  task: Task,
  call: CallOptions,
): Promise<Outcome> {
  return (loaded[name] ??= await STEPS[name]())(bytes, task, call);
}
