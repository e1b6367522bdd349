import type { Kind } from './kinds.ts';

export type Action = keyof typeof TRAITS;

interface Traits {
  takes: Kind[];
  /** The kind of its output, or `same` as the input. Missing if it only reads. */
  makes?: Kind | 'same';
  /** What goes before the extension of an output that lies beside its input. */
  suffix?: string;
}

const TRAITS = {
  run: { takes: ['word', 'pdf'], makes: 'pdf', suffix: '.redacted' },
  /** `run` with nothing to redact. Its output must not be named as if something had been. */
  publish: { takes: ['word'], makes: 'pdf', suffix: '.clean' },
  clean: { takes: ['word'], makes: 'same', suffix: '.clean' },
  check: { takes: ['word'] },
  export: { takes: ['word'], makes: 'pdf' },
  search: { takes: ['pdf'] },
  suggest: { takes: ['word', 'pdf'] },
  redact: { takes: ['word', 'pdf'], makes: 'same', suffix: '.redacted' },
  mark: { takes: ['pdf'], makes: 'pdf', suffix: '.marked' },
  apply: { takes: ['pdf'], makes: 'pdf', suffix: '.redacted' },
  replace: { takes: ['pdf'], makes: 'pdf', suffix: '.filled' },
  verify: { takes: ['word', 'pdf'] },
} satisfies Record<string, Traits>;

export function traitsOf(action: Action): Traits {
  return TRAITS[action];
}

export function isAction(name: unknown): name is Action {
  return typeof name === 'string' && Object.hasOwn(TRAITS, name);
}
