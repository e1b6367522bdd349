// Some producers set the colour or the line width between a path's segments and its painting.
// What is drawn later depends on those settings too, so they stay whatever becomes of the path.
import { readOperations } from '../content/lexer.ts';
import type { Path } from '../content/types.ts';
import { type ContentEdit, replaceSpan } from './content-edit.ts';
import { writeOperation } from './syntax.ts';

const BUILDING = new Set(['m', 'l', 'c', 'v', 'y', 'h', 're', 'W', 'W*']);

/** The operators that build and paint the path, and no others. */
export function writePath(path: Path): string {
  const building = [...readOperations(path.source.bytes, path.start, path.end)]
    .filter(({ operator }) => BUILDING.has(operator))
    .map(({ operator, operands }) => writeOperation(operator, operands));
  return [...building, path.operator].join(' ');
}

/** Takes those operators out, and puts `text` where the path was painted. */
export function replacePath(edit: ContentEdit, { source, start, end }: Path, text: string): void {
  let from = start;
  for (const operation of readOperations(source.bytes, start, end)) {
    if (BUILDING.has(operation.operator) || operation.end === end) continue;
    replaceSpan(edit, { source, start: from, end: operation.start }, '');
    from = operation.end;
  }
  replaceSpan(edit, { source, start: from, end }, text);
}
