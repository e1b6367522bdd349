// Comments, tracked changes, hidden text and personal properties: what the command's --strip removes.
import type { CleanOptions, Strippable } from '../../src/cleanup/options.ts';
import { type Point, STRIPPED_BEFORE } from '../../src/cleanup/stages.ts';
import { stripStage } from '../../src/cleanup/strip/stage.ts';
import type { Change, Report } from '../../src/core/report.ts';
import { copyPackage } from '../../src/word/package/parts.ts';
import { readDocument } from '../../src/word/stories/document.ts';
import type { WordDocument } from '../../src/word/stories/types.ts';

export type HiddenContent = Change & { rule: Strippable };

const found = new WeakMap<WordDocument, HiddenContent[]>();

export async function hiddenContentOf(document: WordDocument): Promise<HiddenContent[]> {
  const { findStrippable } = await import('../../src/cleanup/strip/strip.ts');
  return found.get(document) ?? found.set(document, findStrippable(document.file)).get(document)!;
}

/** The document without what the options strip at this point. `document` stays as it is. */
export async function strippedBefore(
  point: Point,
  document: WordDocument,
  options: CleanOptions,
  report: Report,
): Promise<WordDocument> {
  const file = copyPackage(document.file);
  return (await stripStage(file, STRIPPED_BEFORE[point], options, report)) ? readDocument(file) : document;
}
