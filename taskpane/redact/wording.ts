// The engine's words, turned into an author's.
import { type Change, CleancopyError, plural, type Warning } from '../../src/pane/core.ts';
import type { Preset } from '../../src/pane/redact.ts';
import { explain } from '../ui/explain.ts';
import type { Settings } from './settings.ts';

export const PRESET_LABELS: Record<Preset, string> = {
  email: 'Email addresses',
  phone: 'Phone numbers',
  url: 'Web addresses',
  'credit-card': 'Card numbers',
  iban: 'Bank accounts (IBAN)',
  ssn: 'US Social Security numbers',
  ip: 'IP addresses',
};

const REMOVED: Record<string, [one: string, many?: string] | undefined> = {
  'redacted-text': ['match', 'matches'],
  'redacted-blocks': ['block'],
  'redacted-areas': ['area'],
  'dropped-pages': ['empty page'],
  'removed-links': ['link'],
  'removed-annotations': ['comment or form field', 'comments or form fields'],
  'scrubbed-hidden-text': ['mention outside the visible text', 'mentions outside the visible text'],
  'dropped-embedded-parts': ['embedded file'],
};

const MANY_UNMATCHED = /^(\d+) of (\d+) selectors match nothing.*/;
const EMBEDDED_ADVICE = 'Under Options, choose what to do with embedded files.';

/** The command's remedies for a scan, and the pane's. */
const REMEDIES: [string, string][] = [
  ['Leave out --no-ocr', 'Under Options, choose to read text on scanned pages'],
  ['Try --ocr always', 'Under Options, choose to read text in every picture'],
  ['See whether "cleancopy doctor" finds an engine for recognition', 'Try the cleancopy command'],
  [' or give --ocr-language', ''],
];

export function shortened(text: string, length: number): string {
  const letters = [...text];
  if (letters.length <= length) return text;
  return `${letters.slice(0, length / 2).join('')} … ${letters.slice(-length / 2).join('')}`;
}

/** The engine numbers its selectors, to keep secrets out of logs. Here the author has them on the screen. */
function withSelectorsNamed(message: string, settings: Settings): string {
  const selector =
    /\b(text|name|regex|between) selector (\d+)(?: of group (\d+))?|\bthe ([a-z-]+) preset(?: of group \d+)?/gi;
  return message
    .replace(selector, (whole, kind?: string, number?: string, group?: string, preset?: Preset) => {
      if (preset) return `“${PRESET_LABELS[preset]}”`;
      const lists = group ? settings.groups?.[Number(group) - 1] : settings;
      const list = kind?.toLowerCase().replace('name', 'names') as 'text' | 'names' | 'regex' | 'between';
      const chosen = lists?.[list]?.[Number(number) - 1];
      return chosen ? `“${shortened([chosen].flat().join(' … '), 60)}”` : whole;
    })
    .replace(
      /\blabel of group (\d+)/,
      (_, group: string) => `label “${settings.groups?.[Number(group) - 1].label}”`,
    );
}

export function codeOf(error: unknown): string | undefined {
  return error instanceof CleancopyError ? error.code : undefined;
}

export function explainFailure(error: unknown, settings: Settings): string {
  const message = withSelectorsNamed(explain(error), settings);
  if (codeOf(error) !== 'embedded-part') return message;
  return `${message.replace(/^One part, (\S*\/)?/, 'An embedded file, ')} ${EMBEDDED_ADVICE}`;
}

export function plainWarnings(warnings: Warning[], settings: Settings): Warning[] {
  return warnings.map(({ code, message, where }) => ({
    code,
    message: withSelectorsNamed(
      REMEDIES.reduce(
        (text, [flag, words]) => text.replace(flag, words),
        message.replace(MANY_UNMATCHED, '$1 of the $2 things on your list were not found.'),
      ),
      settings,
    ),
    where: where && message.includes(where) ? undefined : where,
  }));
}

/** What was done to fonts, tags and the like means nothing to an author, and is left out. */
export function describeRemovals(changes: Change[]): string[] {
  const counted = changes.flatMap(({ rule, count }) => {
    const words = REMOVED[rule];
    if (rule === 'added-marks') return `${plural(count, 'mark')} added`;
    return words ? `${plural(count, ...words)} removed` : [];
  });
  const lostProperties = changes.some(({ rule }) => rule === 'dropped-metadata');
  return lostProperties ? [...counted, 'Title, author and other properties removed'] : counted;
}
