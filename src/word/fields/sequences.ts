// What is counted through the body: SEQ fields, and the marks of notes.
import { memoized } from '../../core/memo.ts';
import { firstIndex } from '../../core/sorted.ts';
import { documentPart } from '../package/open.ts';
import { rootOf } from '../package/parts.ts';
import { sectionsOf } from '../stories/document.ts';
import { covers, fieldType } from '../stories/places.ts';
import type { XmlElement } from '../xml/parse.ts';
import { attribute, child, closest, isTrue, valueOf } from '../xml/read.ts';
import { hasSwitch, switchValue } from './code.ts';
import { numeral } from './numerals.ts';
import { sectionAt } from './pages.ts';
import { headingLevel, styleOf, type Survey } from './survey.ts';
import { codeOf, type FieldNode, fieldNodes } from './tree.ts';

/** In the result of a reference or a table, a field is only a copy. */
export function isCopy({ parent }: FieldNode): boolean {
  return (
    parent !== undefined && (/^(REF|STYLEREF|TOC|INDEX)$/.test(fieldType(parent.field)) || isCopy(parent))
  );
}

/** Whether a tracked deletion holds any of its marks. */
export function isDeleted({ field }: FieldNode): boolean {
  return field.marks.some((mark) => closest(mark, 'w:del') ?? closest(mark, 'w:moveFrom'));
}

/** The body's fields of one type that count, in the order of the source. */
export function fieldsInBody({ document }: Survey, type: string, inDuplicates = false): FieldNode[] {
  return document.stories
    .filter(({ part, isDuplicate }) => part === document.body.part && isDuplicate === inDuplicates)
    .flatMap(fieldNodes)
    .filter((node) => fieldType(node.field) === type && !isCopy(node) && !isDeleted(node))
    .sort((a, b) => a.field.start - b.field.start);
}

/** The second copy of a text box shows what the first does. */
function countDuplicates(survey: Survey, counts: Map<FieldNode, number>): void {
  const unpaired = new Set(counts.keys());
  for (const node of fieldsInBody(survey, 'SEQ', true)) {
    const choices = closest(node.field.marks[0], 'mc:Fallback')?.parent;
    const twin = choices && [...unpaired].find(({ field }) => covers(choices, field));
    if (twin && unpaired.delete(twin)) counts.set(node, counts.get(twin) ?? 0);
  }
}

export const sequenceCounts = memoized((survey: Survey): Map<FieldNode, number> => {
  const { file, flow } = survey;
  const counts = new Map<FieldNode, number>();
  const latest = new Map<string, { count: number; at: number }>();
  const hasHeading = (level: number, from: number, to: number): boolean => {
    const indexAfter = (at: number): number =>
      firstIndex(flow, ({ paragraph }) => paragraph.element.start > at);
    const between = flow.slice(indexAfter(from), indexAfter(to));
    return between.some(({ paragraph }) => (headingLevel(file, styleOf(paragraph)) ?? Infinity) <= level);
  };
  for (const node of fieldsInBody(survey, 'SEQ')) {
    const code = codeOf(node);
    // A second argument is a bookmark: the field repeats the number that stands there.
    if (code.args.length !== 1) continue;
    const [name, at] = [code.args[0].text.toLowerCase(), node.field.start];
    const last = latest.get(name) ?? { count: 0, at: 0 };
    const restarts = hasSwitch(code, 's') && hasHeading(Number(switchValue(code, 's')), last.at, at);
    const next = (restarts ? 0 : last.count) + Number(!hasSwitch(code, 'c'));
    const count = Number(switchValue(code, 'r') ?? next);
    latest.set(name, { count, at });
    if (Number.isInteger(count)) counts.set(node, count);
  }
  countDuplicates(survey, counts);
  return counts;
});

/** The mark of each note, by its reference. Notes that are counted page by page have none here. */
export const noteMarks = memoized(({ document, file, flow, language }: Survey): Map<XmlElement, string> => {
  const marks = new Map<XmlElement, string>();
  const settings = documentPart(file, 'settings');
  const sections = sectionsOf(document.body);
  const pieces = flow.flatMap(({ paragraph }) => paragraph.pieces);
  for (const [kind, usual] of Object.entries({ footnote: 'decimal', endnote: 'lowerRoman' })) {
    let [count, lastSection] = [0, -1];
    for (const { element } of pieces) {
      if (element.name !== `w:${kind}Reference` || isTrue(attribute(element, 'w:customMarkFollows')))
        continue;
      const section = sectionAt(sections, element.start);
      const setting = (name: string): string | undefined =>
        valueOf(sections[section], `w:${kind}Pr`, name) ??
        valueOf(child(settings && rootOf(settings), `w:${kind}Pr`), name);
      const restart = setting('w:numRestart');
      count = restart === 'eachSect' && section !== lastSection ? 1 : count + 1;
      lastSection = section;
      const mark = numeral(
        count - 1 + Number(setting('w:numStart') ?? 1),
        setting('w:numFmt') ?? usual,
        language,
      );
      if (mark !== undefined && restart !== 'eachPage') marks.set(element, mark);
    }
  }
  return marks;
});
