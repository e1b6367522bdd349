// One pass over a cleaned document's fields: what it may update, and what it has to leave.
import { type Report, warn } from '../../core/report.ts';
import { type FieldNode, fieldNodes, isDirty, isLocked } from '../../word/fields/tree.ts';
import { authorProtectionOf, type ProtectOptions } from '../../word/protection.ts';
import { describePlace, fieldType } from '../../word/stories/places.ts';
import type { WordDocument } from '../../word/stories/types.ts';

export const UPDATE = 'In Word, right-click it and choose Update Field. Or give --update-fields.';

export interface History {
  /** As it came, with its includes, and after every rule. */
  opened: WordDocument;
  merged: WordDocument;
  cleaned: WordDocument;
}

export interface Pass extends History {
  /** `stale` is what the cleanup itself has left out of date. */
  updates: 'all' | 'stale' | 'none';
  options: ProtectOptions;
  report: Report;
  /** Accepted changes alter what fields draw on before `opened` is read, so any field may be out of date. */
  suspectsAll: boolean;
  /** The document asks Word to update its fields as it opens. */
  asksForUpdate: boolean;
}

export function isDue({ updates, asksForUpdate }: Pass, { field }: FieldNode): boolean {
  return updates === 'all' || (updates === 'stale' && (asksForUpdate || isDirty(field)));
}

export function placeOf({ story, field }: FieldNode): string {
  return describePlace(story, field.from.paragraph);
}

/** Why the author wants a field left as it is. It completes "It was not updated, because…". */
export function reasonToKeep(
  document: WordDocument,
  options: ProtectOptions,
  node: FieldNode,
): string | undefined {
  if (isLocked(node.field)) return 'it is locked';
  const region = authorProtectionOf(document, options)(node.story.part, node.field);
  return region && `it is in ${region}`;
}

/** For each table of contents or figures in the body, whether its author lets it be updated. */
export function tablesToUpdate(document: WordDocument, options: ProtectOptions): boolean[] {
  return fieldNodes(document.body)
    .filter(({ field }) => fieldType(field) === 'TOC')
    .map((node) => !reasonToKeep(document, options, node));
}

export function warnOfKept(report: Report, node: FieldNode, what: string, reason: string): void {
  if (node.story.isDuplicate) return;
  const message = `${what} was not updated, because ${reason}. Check it, or update it in Word.`;
  warn(report, { code: 'stale-field', message, where: placeOf(node) });
}
