// Comments, tracked changes, hidden text and personal properties: what the command's --strip removes.
import { type CleanOptions, loadStripping, type Strippable, stripStage } from '../../src/pane/cleanup.ts';
import type { Change, Report } from '../../src/pane/core.ts';
import { copyPackage, readDocument, type WordDocument } from '../../src/pane/word.ts';

export type HiddenContent = Change & { rule: Strippable };

const found = new WeakMap<WordDocument, HiddenContent[]>();

export async function hiddenContentOf(document: WordDocument): Promise<HiddenContent[]> {
  const { findStrippable } = await loadStripping();
  return found.get(document) ?? found.set(document, findStrippable(document.file)).get(document)!;
}

/** The document without those of the kinds that the options strip. `document` stays as it is. */
export async function stripped(
  kinds: Strippable[] | undefined,
  document: WordDocument,
  options: CleanOptions,
  report: Report,
): Promise<WordDocument> {
  const file = copyPackage(document.file);
  return (await stripStage(file, kinds ?? [], options, report)) ? readDocument(file) : document;
}
