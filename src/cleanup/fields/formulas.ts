// Formulas, such as a total of `=SUM(ABOVE)`. We do not work them out, but we can tell when their figures have changed.
import { allFields } from '../../word/fields/changes.ts';
import { resultsOf } from '../../word/fields/results.ts';
import { isCopy } from '../../word/fields/sequences.ts';
import { joined, shownIn } from '../../word/fields/shown.ts';
import { type Survey, surveyOf } from '../../word/fields/survey.ts';
import { type FieldNode, storedResult } from '../../word/fields/tree.ts';
import { isFormula } from '../../word/stories/places.ts';
import type { Span, Story, WordDocument } from '../../word/stories/types.ts';
import type { XmlElement } from '../../word/xml/parse.ts';
import { closest, findAll } from '../../word/xml/read.ts';
import { type Pass, warnOfKept } from './pass.ts';

/** The cells that it may draw on. */
function cellsFor({ field: { code, marks } }: FieldNode): XmlElement[] {
  const cell = closest(marks[0], 'w:tc');
  const [row, table] = [closest(cell, 'w:tr'), closest(cell, 'w:tbl')];
  if (!cell || !row || !table) return [];
  if (/\b(LEFT|RIGHT)\b/i.test(code)) return findAll(row, 'w:tc');
  if (!/\b(ABOVE|BELOW)\b/i.test(code)) return /\b[a-z]\d+\b/i.test(code) ? [table] : [];
  // From the right, since the label of a total often spans the cells before it.
  const cells = findAll(row, 'w:tc');
  const place = cells.indexOf(cell) - cells.length;
  return findAll(table, 'w:tr').flatMap((next) => findAll(next, 'w:tc').at(place) ?? []);
}

/** Its code, and the numbers in the cells, bookmarks and fields that the code names. */
function figuresOf(survey: Survey, node: FieldNode): string {
  const textOf = (story: Story, span: Span): string => joined(shownIn(story, span, survey));
  const words = node.field.code.toLowerCase().match(/[\p{L}\p{N}_]+/gu) ?? [];
  const texts = [
    ...cellsFor(node).map((cell) => textOf(node.story, cell)),
    ...words.flatMap((word) => survey.bookmarks.get(word) ?? []).map((mark) => textOf(mark.story, mark)),
  ];
  const nested = ({ operands }: FieldNode): string[] =>
    operands.flatMap((operand) => [
      resultsOf(survey).of(operand) ?? storedResult(operand),
      ...nested(operand),
    ]);
  return [node.field.code, ...([...texts, ...nested(node)].join(' ').match(/-?\d+/g) ?? [])].join(' ');
}

function formulasIn(document: WordDocument): FieldNode[] {
  return allFields(document).filter((node) => isFormula(node.field) && !isCopy(node));
}

export function warnOfStaleFormulas({ merged, cleaned, report }: Pass): void {
  const formulas = formulasIn(cleaned);
  if (formulas.length === 0) return;
  const before = new Set(formulasIn(merged).map((node) => figuresOf(surveyOf(merged), node)));
  for (const node of formulas.filter((next) => !before.has(figuresOf(surveyOf(cleaned), next))))
    warnOfKept(report, node, 'A formula whose figures have changed', 'only Word can work it out');
}
