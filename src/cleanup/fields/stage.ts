// Fields are looked at last, and only in a document that has some which edits can leave out of date.
import { readDocument } from '../../word/stories/document.ts';
import { fieldType, isFormula } from '../../word/stories/places.ts';
import type { WordDocument } from '../../word/stories/types.ts';
import type { Draft } from '../draft.ts';
import type { EngineOptions } from '../options.ts';
import type { Stage } from '../rule.ts';

/** No `Rule`, because it compares the document with what it was, and edits what rules must leave alone. */
export const fields = {
  name: 'fields',
  counts: {
    fields: { one: 'field', done: 'updated' },
    tables: { one: 'table of contents', many: 'tables of contents', done: 'updated' },
    'page-numbers': { one: 'page number', done: 'updated' },
  },
  doing: 'Updating fields',
} satisfies Stage;

const CAN_GO_STALE =
  /^(TO[CA]|INDEX|(PAGE|NOTE|STYLE)?REF|SEQ|IF|DOCPROPERTY|TITLE|SUBJECT|AUTHOR|KEYWORDS|COMMENTS|LASTSAVEDBY)$/;

export function hasReferences({ stories }: WordDocument): boolean {
  return stories.some((story) =>
    story.fields.some((field) => CAN_GO_STALE.test(fieldType(field)) || isFormula(field)),
  );
}

export async function finishFields(
  { opened, original, document, report }: Draft,
  options: EngineOptions,
): Promise<void> {
  const mayUpdate = options.updateFields ?? options.updateStaleFields;
  if ((report.changes.length === 0 && !mayUpdate) || !hasReferences(document)) return;
  const { refreshFields } = await import('./refresh.ts');
  refreshFields({ opened, merged: original, cleaned: readDocument(document.file) }, options, report);
}
