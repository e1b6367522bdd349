// Sections come before all else, so that an include or a token in one that is left out is never needed.
import { addReport, countChange, emptyReport, type Report, warn } from '../../../core/report.ts';
import { checkLimit } from '../../../core/limits.ts';
import { applyEdits } from '../../../word/edit/apply.ts';
import type { Edit } from '../../../word/edit/types.ts';
import { readDocument } from '../../../word/stories/document.ts';
import type { WordDocument } from '../../../word/stories/types.ts';
import type { CleanOptions } from '../../options.ts';
import type { Rule } from '../../rule.ts';
import { sourceFor } from '../../tags/source.ts';
import { conditionEdits, SECTIONS } from './conditions.ts';
import type { Shelf } from './shelf.ts';
import { placeOf, survey, type Survey } from './survey.ts';
import { endOf, mayHaveSections, type Search, type Section, startOf } from './tree.ts';

function searchOf(document: WordDocument, options: CleanOptions): Search {
  return { document, options, source: sourceFor(document.file, options), report: emptyReport() };
}

/** Each thing is said once, however many items it came up in. */
function reportStaying({ skipped }: Survey, { report: findings }: Search, report: Report): void {
  const said = new Set<string>();
  for (const warning of findings.warnings)
    if (said.size < said.add(warning.message).size) warn(report, warning);
  for (const section of skipped.filter(({ story }) => !story.isDuplicate)) {
    const reason = section.protectedBy ?? '';
    const entry = report.skipped.find((other) => other.rule === SECTIONS && other.reason === reason);
    if (entry) entry.count++;
    else report.skipped.push({ rule: SECTIONS, count: 1, reason, where: placeOf(section) });
  }
}

/** It only tells a person of the list. */
function standInFor({ story, opening, closing, written }: Section): Edit {
  const [from, to] = [startOf(opening), endOf(closing)];
  const label = `${written}: once for each item`;
  return {
    rule: SECTIONS,
    story: story.id,
    from,
    to,
    steps: [],
    touches: [],
    count: Number(!story.isDuplicate),
    label,
  };
}

async function planSections(document: WordDocument, options: CleanOptions, report: Report): Promise<Edit[]> {
  const search = searchOf(document, options);
  const found = await survey(search);
  reportStaying(found, search, report);
  return [...conditionEdits(found, search), ...found.repeated.map(standInFor)];
}

/** Its plan has the conditions, which are edits. A list takes more than edits, so its own has no steps: see `expandSections`. */
export const sections: Rule = {
  name: SECTIONS,
  counts: { [SECTIONS]: { one: 'section', done: 'worked out' } },
  doing: 'Working out sections',
  // First, so that the changes which `track` writes are not accepted too.
  strippedBefore: ['revisions'],
  plan: planSections,
};

/** Works from the outside in, since what stands in a list can be decided only for an item. Returns a new reading. */
export async function expandSections(
  first: WordDocument,
  options: CleanOptions,
  report: Report,
  shelf?: Shelf,
): Promise<WordDocument> {
  const growth = { items: 0, xml: 0 };
  let document = first;
  for (let round = 0; document.stories.some((story) => mayHaveSections(story, options)); round++) {
    checkLimit('sectionDepth', round);
    const search = searchOf(document, options);
    const found = await survey(search);
    const edits = conditionEdits(found, search);
    if (edits.length > 0) {
      applyEdits(document, edits, options, report);
      for (const { count } of edits) countChange(report, SECTIONS, count);
    } else if (found.repeated.length > 0) {
      const done = emptyReport();
      await (await import('./lists.ts')).repeatSections(found, { ...search, report: done }, growth, shelf);
      addReport(report, done);
    } else {
      reportStaying(found, search, report);
      break;
    }
    document = readDocument(document.file);
  }
  return document;
}
