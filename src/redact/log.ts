// The record that goes with a release: what went where, and why. It never has the text.
import { formatCsv } from '../core/csv-text.ts';
import type { Result } from '../core/report.ts';
import { compileSelectors } from '../match/matcher.ts';
import { everydayWordsOf } from '../match/names/person.ts';
import { replaceRanges } from '../match/ranges.ts';
import { holdersIn, listsOf, selectorsIn, type TextSelectors } from '../match/selectors.ts';
import { type Reason, type Style, styleOf } from './groups.ts';

/** One redaction. */
export interface LogEntry {
  /** In the redacted PDF, counted from 1. */
  page?: number;
  /** For what has no page, such as "a header (word/header1.xml)". */
  place?: string;
  /** By kind and position, such as "name 2" or "text 1 of group 3". */
  selector: string;
  label: string;
}

export interface RedactionResult extends Result {
  log: LogEntry[];
}

export interface FileLog {
  file: string;
  log: readonly LogEntry[];
}

export function selectorInLog(kind: string, index: number, group?: number): string {
  return `${kind} ${index + 1}${group === undefined ? '' : ` of group ${group + 1}`}`;
}

export function entryFor(options: Style & TextSelectors, { selector, group }: Reason): LogEntry {
  const preset = selector.kind === 'preset' && listsOf(options, selector).presets?.[selector.index];
  return {
    selector: selectorInLog(selector.kind, selector.index, selector.group) + (preset ? ` (${preset})` : ''),
    label: styleOf(options, group).label ?? '',
  };
}

/** A file is often named after the person in it, in small letters and with dashes or underscores for spaces. */
export function nameHider(selectors: TextSelectors): (name: string) => string {
  const matcher = compileSelectors(selectorsIn(selectors));
  // It has no sentence to tell Will from will.
  const words = holdersIn(selectors).flatMap(({ lists }) => (lists.names ?? []).flatMap(everydayWordsOf));
  const everyday = compileSelectors({ text: words, except: selectors.except, wholeWord: true });
  return (name) => {
    const spaced = name.replace(/[-_.+]/g, ' ');
    const capitalised = spaced.replace(/(?<!\p{L})[a-z]/gu, (letter) => letter.toUpperCase());
    const found = [name, spaced, capitalised].flatMap((text) => matcher.find(text, { unclosed: 'ignore' }));
    return replaceRanges(name, [...found, ...everyday.find(spaced)], '…');
  };
}

export function formatLog(files: readonly FileLog[], selectors: TextSelectors = {}): string {
  const hide = nameHider(selectors);
  const rows = files.flatMap(({ file, log }) => {
    const name = hide(file);
    return log.map(({ page, place, selector, label }) => [name, page, place, selector, label]);
  });
  return formatCsv([['file', 'page', 'place', 'selector', 'label'], ...rows]);
}
