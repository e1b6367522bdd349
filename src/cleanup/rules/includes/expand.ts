// Merges the files of a loaded tree, from the innermost outwards.
import { badInput } from '../../../core/errors.ts';
import { countChange, type Report } from '../../../core/report.ts';
import { type Filling, type FillOptions, fillSlots } from '../../../word/merge/fill.ts';
import { hasSlot } from '../../../word/merge/slots.ts';
import { copyPackage, type Package, xmlOf } from '../../../word/package/parts.ts';
import { readDocument } from '../../../word/stories/document.ts';
import type { WordDocument } from '../../../word/stories/types.ts';
import type { CleanOptions } from '../../options.ts';
import { clearDirectives } from './clear.ts';
import type { Directive } from './directives.ts';
import { type Include, loadTree, RULE, type Source } from './load.ts';

const expansions = new WeakMap<Source, Package>();

function checkNoSlots({ stories }: WordDocument, name: string): void {
  if (![...new Set(stories.map(({ part }) => part))].some((part) => hasSlot(xmlOf(part)))) return;
  throw badInput('damaged-file', `${name} has the character U+FDD0, which is not valid in text. Remove it.`);
}

function expand(document: WordDocument, all: readonly Include[], options: FillOptions, report: Report): void {
  const includes = all.filter(({ included }) => included);
  if (includes.length === 0) return;
  const fillings = all.flatMap(({ included }): Filling | [] =>
    included
      ? { source: expanded(included, options, report), name: included.name, isPlainText: !!included.lines }
      : [],
  );
  clearDirectives(document, includes, options, report);
  fillSlots(document.file, fillings, options, report);
}

/** The source with its own includes in it. Those are never tracked: all of it is new to the host. */
export function expanded(source: Source, { keepIncludedHeaders }: FillOptions, report: Report): Package {
  const known = expansions.get(source);
  if (known) return known;
  const document = readDocument(copyPackage(source.file));
  checkNoSlots(document, source.name);
  expand(document, source.includes, { keepIncludedHeaders }, report);
  expansions.set(source, document.file);
  return document.file;
}

export async function expandDirectives(
  document: WordDocument,
  directives: Directive[],
  options: CleanOptions,
  report: Report,
): Promise<boolean> {
  const includes = await loadTree(document, directives, { options, report });
  if (includes.length === 0) return false;
  checkNoSlots(document, 'The document');
  expand(document, includes, options, report);
  for (const { story, included } of includes) {
    countChange(report, RULE, story.isDuplicate ? 0 : included?.extent.files);
  }
  return true;
}
