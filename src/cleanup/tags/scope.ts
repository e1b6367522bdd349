// Which item of which list a tag stands in. It says nothing of the data, so it serves for every row of a batch.
import { checkLimit } from '../../core/limits.ts';
import { memoized } from '../../core/memo.ts';
import { firstIndex } from '../../core/sorted.ts';
import { type Package, type Part, putXml, rootOf, splicePart, xmlOf } from '../../word/package/parts.ts';
import type { Span, Story, WordDocument } from '../../word/stories/types.ts';
import type { XmlElement } from '../../word/xml/parse.ts';
import { findAll, startTag } from '../../word/xml/read.ts';
import { setAttribute } from '../../word/xml/splice.ts';

/** Undefined is the document itself. */
export type Scope = Item | undefined;

export interface Item {
  outer: Scope;
  /** The section's name. */
  name: string;
  /** Absent for a value that is no list. */
  index?: number;
}

/**
 * While a document is being filled, repeated content names its scope in an attribute, which stays with it
 * through every edit and merge. The value starts with a noncharacter, which no text has.
 */
export const SCOPE_ATTRIBUTE = 'scope';
export const SCOPE_MARK = '\ufdd2';
const MARKED = new RegExp(` ${SCOPE_ATTRIBUTE}="${SCOPE_MARK}([^"]*)"`);

const keyOfItem = memoized(({ outer, name, index }: Item): string => {
  const letters = Array.from(name, (letter) => letter.codePointAt(0)!.toString(36)).join('.');
  return `${keyOf(outer)}${letters}:${index ?? ''}/`;
});

/** That of an inner scope starts with that of the outer one. */
export function keyOf(scope: Scope): string {
  return scope ? keyOfItem(scope) : SCOPE_MARK;
}

/** XML whose first element stands in this scope. */
export function inScope(xml: string, scope: Scope): string {
  const nameEnd = xml.search(/[\s/>]/);
  const isMarked = xml.lastIndexOf(SCOPE_MARK, xml.indexOf('>')) >= 0;
  const rest = isMarked ? xml.slice(nameEnd).replace(MARKED, '') : xml.slice(nameEnd);
  return `${xml.slice(0, nameEnd)} ${SCOPE_ATTRIBUTE}="${keyOf(scope)}"${rest}`;
}

export function scopeOf(element: XmlElement | undefined): Scope {
  for (let next = element; next; next = next.parent) {
    const steps = MARKED.exec(startTag(next))?.[1].split('/').slice(0, -1);
    if (!steps) continue;
    checkLimit('sectionDepth', steps.length);
    return steps.reduce<Scope>((outer, step) => {
      const [letters, index] = step.split(':');
      const name = String.fromCodePoint(...letters.split('.').map((code) => parseInt(code, 36)));
      return { outer, name, index: index === '' ? undefined : Number(index) };
    }, undefined);
  }
  return undefined;
}

const hasScopes = memoized((part: Part): boolean => xmlOf(part).includes(SCOPE_MARK));

function elementAround(element: XmlElement, offset: number): XmlElement {
  const inner = element.children.at(firstIndex(element.children, ({ end }) => end > offset));
  return inner && inner.start <= offset ? elementAround(inner, offset) : element;
}

/** The scope at the start of a span of the story's source. */
export function scopeIn({ part, root }: Story, { start }: Span): Scope {
  return hasScopes(part) ? scopeOf(elementAround(root, start)) : undefined;
}

/** Puts all of a file that is about to be included in the scope of its directive. */
export function putInScope({ file, stories }: WordDocument, scope: Scope): void {
  for (const part of new Set(stories.map((story) => story.part))) {
    const holders = findAll(rootOf(part), 'w:r', 'w:hyperlink', 'w:fldSimple', 'm:oMath');
    splicePart(
      file,
      part,
      holders.map((holder) => setAttribute(holder, SCOPE_ATTRIBUTE, keyOf(scope))),
    );
  }
}

export function removeScopes(file: Package): void {
  for (const { name, xml, entry } of [...file.parts.values()]) {
    if (!entry && xml?.includes(SCOPE_MARK)) putXml(file, name, xml.replace(new RegExp(MARKED, 'g'), ''));
  }
}
