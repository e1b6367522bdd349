// All the text of a Word file that a redaction would search, with the authors of its comments and changes.
import { badInput } from '../../core/errors.ts';
import { checkpoint } from '../../core/progress.ts';
import { withoutJoints } from '../../match/joints.ts';
import { LINE_BREAK } from '../../match/line-ends.ts';
import { mainPart, openPackage } from '../../word/package/open.ts';
import { rootOf } from '../../word/package/parts.ts';
import { attribute, localName, textOf, walk } from '../../word/xml/read.ts';
import { LAYERS, readFlows, type Stretch } from '../word/text/flows.ts';
import { unlessUnreadable } from '../word/unreadable.ts';
import type { SuggestOptions } from './types.ts';

/** Deleted words are kept apart from those that took their place. */
function textOfStretches(stretches: Stretch[]): string {
  const having = (wanted: number): string =>
    stretches
      .map(({ text, layers }) =>
        (layers & (LAYERS.deleted | LAYERS.fallback)) === wanted ? text : wanted ? '\n' : '',
      )
      .join('');
  return withoutJoints(`${having(0)}\n${having(LAYERS.deleted).replace(/\n+/g, '\n')}`).replaceAll(
    LINE_BREAK,
    '\n',
  );
}

export async function readText(bytes: Uint8Array, options: SuggestOptions): Promise<string> {
  if (options.pages !== undefined)
    throw badInput('no-pages', 'A Word file has no fixed pages, so it cannot take a page range.');
  const file = openPackage(bytes);
  rootOf(mainPart(file));
  const parts = [...file.parts.values()].filter(({ name }) => /\.xml$/i.test(name));
  const texts: string[] = [];
  const authors = new Set<string | undefined>();
  for (const [done, part] of parts.entries()) {
    await checkpoint(options, { stage: 'read', done, total: parts.length });
    const root = unlessUnreadable(() => rootOf(part));
    if (!root) continue;
    for (const { isFieldCode, stretches } of readFlows(root, () => false))
      if (!isFieldCode) texts.push(textOfStretches(stretches));
    walk(root, (element) => {
      if (/^w:(?:comment|ins|del|moveFrom|moveTo)$/.test(element.name))
        authors.add(attribute(element, 'w:author'));
      else if (element.parent === root && /^(?:creator|lastModifiedBy)$/.test(localName(element)))
        authors.add(textOf(element));
    });
  }
  return [...texts, ...[...authors].flatMap((author) => (author ? `Author: ${author}` : []))].join('\n');
}
