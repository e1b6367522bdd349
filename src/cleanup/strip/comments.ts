import { type Package, splicePart } from '../../word/package/parts.ts';
import { dropKinds, elementsNamed, wordParts } from './parts.ts';
import { removeWithRun } from './removal.ts';

export function stripComments(file: Package): number {
  const lists = [...wordParts(file, /[<:]comments\b/)];
  const count = lists.flatMap((part) => elementsNamed(part, /^w:comment$/)).length;
  // A comment that is assigned to somebody is repeated as a task.
  dropKinds(file, /^(comments(Extended|Ids|Extensible)?|people|documenttasks)$/);
  let anchors = 0;
  for (const part of wordParts(file, /comment(Range|Reference)/)) {
    const marks = elementsNamed(part, /^w:comment(RangeStart|RangeEnd|Reference)$/);
    splicePart(file, part, marks.map(removeWithRun));
    anchors += marks.length;
  }
  return count || Math.sign(anchors);
}
