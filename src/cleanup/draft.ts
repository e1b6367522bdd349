// A document being cleaned. Reading a large one again costs as much as all the rest,
// so edits wait until they could matter.
import { countChange, type Report, warn } from '../core/report.ts';
import { applyEdits } from '../word/edit/apply.ts';
import type { Edit } from '../word/edit/types.ts';
import { readDocument } from '../word/stories/document.ts';
import type { WordDocument } from '../word/stories/types.ts';
import type { CleanOptions } from './options.ts';
import type { Rule, Stage } from './rule.ts';
import type { Directive } from './rules/includes/directives.ts';
import type { Shelf } from './rules/sections/shelf.ts';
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
  /** Rows of lists that the rules need not read. */
  shelf: Shelf;
  review?: Review;
  report: Report;
}

const UNTRACKED = [
  ['replace-link', 'the address of a link'],
  ['replace-source', 'a watermark, chart, diagram, equation, alt text or property'],
];

export function readAgain(draft: Draft): void {
  draft.document = readDocument(draft.document.file);
}

export function applyPending(draft: Draft, options: CleanOptions): void {
  const { document, pending, report } = draft;
  if (pending.length === 0) return;
  applyEdits(document, pending, options, report);
  for (const { rule, count } of pending) countChange(report, rule, count);
  for (const [untracked, place] of options.track ? UNTRACKED : []) {
    if (!pending.some(({ steps }) => steps.some(({ type }) => type === untracked))) continue;
    const message = `Word cannot track a change to ${place}, so tokens there were filled untracked.`;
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
