// Updates the fields that are out of date, or else says which they are.
import { type Report, warn } from '../../core/report.ts';
import { applyChanges } from '../../word/fields/changes.ts';
import { asksForUpdate } from '../../word/fields/survey.ts';
import { readDocument } from '../../word/stories/document.ts';
import type { WordDocument } from '../../word/stories/types.ts';
import type { EngineOptions } from '../options.ts';
import { warnOfStaleFormulas } from './formulas.ts';
import { warnOfUnknownPages } from './page-numbers.ts';
import type { History, Pass } from './pass.ts';
import { refreshTables } from './tables.ts';
import { refreshValues, warnOfBrokenReferences } from './values.ts';

/** These move no text. */
const UNSEEN_CHANGES = new Set(['comments', 'metadata']);

export function refreshFields(history: History, options: EngineOptions, report: Report): void {
  const { file } = history.cleaned;
  const { updateFields, updateStaleFields, track } = options;
  const pass: Pass = {
    ...history,
    updates: updateFields ? 'all' : (updateFields ?? updateStaleFields) ? 'stale' : 'none',
    options,
    report,
    suspectsAll: report.changes.some(({ rule }) => rule === 'revisions'),
    asksForUpdate: asksForUpdate(file),
  };
  warnOfBrokenReferences(pass);
  warnOfStaleFormulas(pass);
  // Entries repeat the fields in their headings, so those go first.
  for (const refresh of [refreshValues, refreshTables]) {
    const changes = refresh(pass);
    applyChanges(file, changes);
    if (changes.length > 0) pass.cleaned = readDocument(file);
  }
  if (track && pass.cleaned !== history.cleaned) {
    warn(report, {
      code: 'untracked-change',
      message: 'Fields were updated untracked. After rejecting changes, update them again.',
    });
  }
  const mayHaveMoved = pass.asksForUpdate || report.changes.some(({ rule }) => !UNSEEN_CHANGES.has(rule));
  if (updateFields || (pass.updates === 'stale' && mayHaveMoved))
    warnOfUnknownPages(pass.cleaned, options, report);
}

/** For a host that makes the edits itself. */
export function warnOfStaleReferences(before: WordDocument, after: WordDocument, report: Report): void {
  refreshFields({ opened: before, merged: before, cleaned: after }, {}, report);
}
