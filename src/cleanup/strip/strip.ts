// Stripping is never tracked: a tracked deletion would keep what it is meant to take out.
import { STRIPPABLE } from '../../core/choices.ts';
import { type Change, countChange, emptyReport, type Report, type Skipped, warn } from '../../core/report.ts';
import { updateBindings } from '../../word/edit/bindings.ts';
import { copyPackage, type Package } from '../../word/package/parts.ts';
import { editingRestriction, type ProtectOptions, RESTRICTED } from '../../word/protection.ts';
import { readDocument } from '../../word/stories/document.ts';
import type { CleanOptions, Strippable } from '../options.ts';
import { stripComments } from './comments.ts';
import { stripHidden } from './hidden.ts';
import { stripMetadata } from './metadata.ts';
import { wordParts } from './parts.ts';
import { acceptRevisions } from './revisions.ts';

type Stripper = (file: Package, options: ProtectOptions, skipped: Skipped[]) => number;

const STRIPPERS: Record<Strippable, Stripper> = {
  comments: stripComments,
  revisions: acceptRevisions,
  hidden: stripHidden,
  metadata: stripMetadata,
};
const NOUNS: Record<Strippable, string> = {
  comments: 'comments',
  revisions: 'tracked changes',
  hidden: 'hidden text',
  metadata: 'personal properties or revision ids',
};

function countOf(file: Package, kind: Strippable): number {
  return STRIPPERS[kind](copyPackage(file), { ignoreProtection: true }, []);
}

/** A bound control's text is in its data too, from where Word would bring it back. */
function stripWithData(file: Package, kind: Strippable, options: ProtectOptions, skipped: Skipped[]): number {
  const isBound = (kind === 'hidden' || kind === 'revisions') && !wordParts(file, /dataBinding/).next().done;
  const before = isBound ? readDocument(file).stories : undefined;
  const count = STRIPPERS[kind](file, options, skipped);
  if (before && count > 0) {
    const report = emptyReport();
    updateBindings(file, before, report);
    const reason = 'the data behind a content control';
    skipped.push({ rule: kind, count: report.warnings.length, reason, where: 'custom XML' });
  }
  return count;
}

/** Removes one kind of thing from `file`. What protection keeps there is a warning, as it may be a secret. */
export function strip(file: Package, kind: Strippable, options: CleanOptions, report: Report): void {
  const skipped: Skipped[] = [];
  const isReview = kind === 'comments' || kind === 'revisions';
  if (isReview && !options.ignoreProtection && editingRestriction(readDocument(file))) {
    skipped.push({ rule: kind, count: countOf(file, kind), reason: RESTRICTED, where: 'whole document' });
  } else {
    const count = stripWithData(file, kind, options, skipped);
    countChange(report, kind, count);
    if (kind === 'hidden' && count > 0 && options.track) {
      const message = 'Hidden text was removed untracked, as a tracked deletion would keep it in the file.';
      warn(report, { code: 'untracked-change', message });
    }
  }
  for (const entry of skipped.filter(({ count }) => count > 0)) {
    report.skipped.push(entry);
    const remedy = entry.reason === RESTRICTED ? 'Add --ignore-protection.' : 'Remove it in Word.';
    const message = `The file still has ${NOUNS[kind]}, in ${entry.reason}. ${remedy}`;
    warn(report, { code: 'not-stripped', message, where: entry.where });
  }
}

/** How much of each kind the document holds. It changes nothing. */
export function findStrippable(file: Package): (Change & { rule: Strippable })[] {
  return STRIPPABLE.map((rule) => ({ rule, count: countOf(file, rule) })).filter(({ count }) => count > 0);
}

/** Lists what is there and was not asked for. Nearly every file has metadata, so that is no warning. */
export function reportStrippable(file: Package, options: CleanOptions, report: Report): void {
  for (const { rule, count } of findStrippable(file).filter(
    (found) => !options.strip?.includes(found.rule),
  )) {
    const remedy = `--strip ${rule} ${rule === 'revisions' ? 'accepts' : 'removes'} ${rule === 'hidden' ? 'it' : 'them'}`;
    if (rule === 'metadata') report.skipped.push({ rule, count, reason: remedy, where: 'properties' });
    else
      warn(report, {
        code: `has-${rule}`,
        message: `The document has ${NOUNS[rule]} (${count}). ${remedy}.`,
      });
  }
}
