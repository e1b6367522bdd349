// A tracked deletion may hold only part of a field.
import { type Outcome, removedWith } from '../../word/edit/outcome.ts';
import type { XmlElement } from '../../word/xml/parse.ts';
import { attribute, closest, findAll, outerXml, textOf } from '../../word/xml/read.ts';
import { insertAt, type Splice } from '../../word/xml/splice.ts';
import { fieldMarks, hasOnlyWholeFields } from './removal.ts';

/** A code whose marks have all gone is no field, and neither are marks whose code has. */
export function restOfFields(outcome: Outcome): XmlElement[] {
  const pieces = findAll(outcome.story.root, 'w:fldChar', 'w:instrText', 'w:delInstrText');
  const positions = new Map(pieces.map((piece, index) => [piece, index]));
  const isGone = (element: XmlElement): boolean => removedWith(outcome, element) !== undefined;
  return fieldMarks(pieces.filter(({ name }) => name === 'w:fldChar')).flatMap((marks) => {
    const code = pieces.slice((positions.get(marks[0]) ?? 0) + 1, positions.get(marks[1] ?? marks[0]));
    const hasLostCode =
      code.some(isGone) &&
      code.every((piece) => isGone(piece) || (piece.name !== 'w:fldChar' && !textOf(piece).trim()));
    return marks.every(isGone) || hasLostCode ? [...marks, ...code] : [];
  });
}

/** If a deletion takes only some marks of a field, they stay: Word cannot open half a field. */
export function keptFieldMarks(outcome: Outcome): Splice[] {
  const marks = findAll(outcome.story.root, 'w:fldChar');
  if (hasOnlyWholeFields(marks.filter((mark) => !removedWith(outcome, mark)))) return [];
  return fieldMarks(marks)
    .filter((field) => field.some((mark) => !removedWith(outcome, mark)))
    .flat()
    .flatMap((mark) => {
      const place = removedWith(outcome, mark);
      if (!place) return [];
      const run = `<w:r>${outerXml(mark)}</w:r>`;
      if (closest(place.parent, 'w:p') === closest(mark, 'w:p')) return insertAt(place.start, run);
      const table = closest(place, 'w:tbl') ?? place;
      return insertAt(
        attribute(mark, 'w:fldCharType') === 'begin' ? table.start : table.end,
        `<w:p>${run}</w:p>`,
      );
    });
}
