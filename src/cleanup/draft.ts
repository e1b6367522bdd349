// A document being cleaned. Reading a large one again costs as much as all the rest,
// so edits wait until they could matter.
import { countChange, type Report, warn } from '../core/report.ts';
import { applyEdits } from '../word/edit/apply.ts';
import type { CopyEditor } from '../word/edit/stencil.ts';
import type { Edit } from '../word/edit/types.ts';
import { readDocument } from '../word/stories/document.ts';
import type { WordDocument } from '../word/stories/types.ts';
import type { CleanOptions } from './options.ts';
import type { Rule, Stage } from './rule.ts';
import type { Directive } from './rules/includes/directives.ts';
import { askedOf, stripStage } from './strip/stage.ts';

/** For a host where a person can leave some of the work out. */
export interface Review {
  /** The directives to carry out. */
  directives(document: WordDocument, stage: Stage): Promise<Directive[]>;
  /** Those of a rule's edits to make. `document` has all the edits of the rules before it. */
  edits(document: WordDocument, rule: Rule, edits: Edit[]): Edit[];
}

export interface Draft {
  /** The last reading. Its file is edited in place. */
  document: WordDocument;
  /** The document as it came, and with its includes, before any rule. Their files stay as they were. */
  opened: WordDocument;
  original: WordDocument;
  /** Planned from `document`, and not made yet. */
  pending: Edit[];
  /** A template's faster way to edit this reading. */
  editCopy?: CopyEditor;
  review?: Review;
  report: Report;
}

export function readAgain(draft: Draft): void {
  draft.document = readDocument(draft.document.file);
  draft.editCopy = undefined;
}

export function applyPending(draft: Draft, options: CleanOptions): void {
  const { document, pending, editCopy, report } = draft;
  if (pending.length === 0) return;
  if (editCopy) editCopy(document, pending, report);
  else applyEdits(document, pending, options, report);
  for (const { rule, count } of pending) countChange(report, rule, count);
  if (options.track && pending.some(({ steps }) => steps.some(({ type }) => type === 'replace-link'))) {
    const message =
      'Word cannot track a change to the address of a link, so tokens there were filled untracked.';
    warn(report, { code: 'untracked-change', message });
  }
  draft.pending = [];
}

/** The document as this rule must see it: stripped, and with the edits of the rules before it. */
export async function readFor(draft: Draft, rule: Rule, options: CleanOptions): Promise<WordDocument> {
  const kinds = askedOf(rule.strippedBefore ?? [], options);
  const canWait = draft.pending.every((edit) => !draft.review && rule.overlooks?.(edit, draft.document));
  if (canWait && kinds.length === 0) return draft.document;
  applyPending(draft, options);
  await stripStage(draft.document.file, kinds, options, draft.report);
  readAgain(draft);
  return draft.document;
}
