import { groupBy } from '../../core/groups.ts';
import { type Package, type Part, splicePart } from '../package/parts.ts';
import { readDocument } from '../stories/document.ts';
import { fieldType } from '../stories/places.ts';
import type { WordDocument } from '../stories/types.ts';
import { declareWordPrefix } from '../edit/apply.ts';
import type { Splice } from '../xml/splice.ts';
import { type FieldNode, fieldNodes, isWhole } from './tree.ts';
import { unlinkField } from './write.ts';

/** Fields that show something of the file that they stand in. */
export const ABOUT_ITS_FILE =
  /^(DOCPROPERTY|INFO|TITLE|SUBJECT|AUTHOR|KEYWORDS|COMMENTS|LASTSAVEDBY|(CREATE|SAVE|PRINT)DATE|REVNUM|EDITTIME|TEMPLATE)$/;

/** Splices for the part of a field's story. */
export type FieldChange = [Part, Splice[]];

export function applyChanges(file: Package, changes: readonly FieldChange[]): void {
  for (const [part, group] of groupBy(changes, ([next]) => next)) {
    const splices = group.flatMap(([, some]) => some);
    if (splices.length > 0) splicePart(file, part, [...splices, ...declareWordPrefix(part)]);
  }
}

export function allFields({ stories }: WordDocument): FieldNode[] {
  return stories.filter(({ fields }) => fields.length > 0).flatMap(fieldNodes);
}

/** Turns into text each field of these types, and each whose code rests on one. Returns whether there was any. */
export function unlinkFieldsOfType(file: Package, types: RegExp): boolean {
  const restsOnOne = ({ field, operands }: FieldNode): boolean =>
    types.test(fieldType(field)) || operands.some(restsOnOne);
  const nodes = allFields(readDocument(file)).filter(
    (node) => !node.isInCode && isWhole(node.field) && restsOnOne(node),
  );
  applyChanges(
    file,
    nodes.map((node) => [node.story.part, unlinkField(node)]),
  );
  return nodes.length > 0;
}
