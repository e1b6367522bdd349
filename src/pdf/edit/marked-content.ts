import { resourceDict } from '../content/resources.ts';
import type { Mark } from '../content/types.ts';
import { deleteAt } from '../document/index.ts';
import { type ContentEdit, replaceSpan } from './content-edit.ts';
import { addResource, type Rewriter } from './rewriter.ts';
import { writeName, writeOperation } from './syntax.ts';

const DESCRIPTIONS = ['ActualText', 'Alt', 'E'];

function clearMark(rewriter: Rewriter, edit: ContentEdit, mark: Mark): void {
  const { tag, properties, source } = mark;
  if (typeof properties === 'string') {
    const copy = resourceDict(source, 'Properties', properties)?.clone();
    if (!copy || deleteAt(copy, ...DESCRIPTIONS) === 0) return;
    const name = addResource(rewriter, source, 'Properties', copy.context.register(copy));
    replaceSpan(edit, mark, `${writeName(tag)} ${name} BDC`);
  } else if (properties && DESCRIPTIONS.some((key) => properties.has(key))) {
    const rest = new Map([...properties].filter(([key]) => !DESCRIPTIONS.includes(key)));
    replaceSpan(edit, mark, writeOperation('BDC', [tag, rest]));
  }
}

/** Clears the text that stands in for removed content, in all the marked content around it. */
export function clearDescriptions(
  rewriter: Rewriter,
  edit: ContentEdit,
  removed: Iterable<{ mark: Mark | undefined }>,
): void {
  const cleared = new Set<Mark>();
  for (let { mark } of removed) {
    for (; mark && !cleared.has(mark); mark = mark.parent) {
      cleared.add(mark);
      clearMark(rewriter, edit, mark);
    }
  }
}
