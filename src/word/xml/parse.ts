// A tree of offsets into the source text, so that an edit can splice it and leave every other byte alone.
// Attributes and text are read only when asked for: see read.ts.
import { badInput, type CleancopyError } from '../../core/errors.ts';
import { checkLimit } from '../../core/limits.ts';
import { NAMESPACES, qualifiedName } from './namespaces.ts';

/** The source and the namespace declarations in force, shared by all elements that declare none. */
interface XmlScope {
  source: string;
  /** Names the part in error messages. */
  part: string;
  /** Address by prefix; the default namespace has the prefix ''. */
  namespaces: ReadonlyMap<string, string>;
  resolvedNames: Map<string, string>;
}

export interface XmlElement {
  /** With the prefix that namespaces.ts gives it, not the one in the file. */
  name: string;
  start: number;
  /** After the start tag. In a self-closing element this, `contentEnd` and `end` are all equal. */
  contentStart: number;
  contentEnd: number;
  end: number;
  parent: XmlElement | undefined;
  children: readonly XmlElement[];
  scope: XmlScope;
}

const TAG_NAME = /[^\s<>/!?"'=&]+/y;
const REST_OF_START_TAG = /(?:\s+[^\s<>/="']+\s*=\s*(?:"[^"<]*"|'[^'<]*'))*\s*\/?>/y;
const REST_OF_END_TAG = /\s*>/y;
const DECLARATION = /\sxmlns(?::([^\s=]+))?\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const SKIPPED = [
  ['<?', '?>'],
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
] as const;
const NO_CHILDREN: readonly XmlElement[] = [];

export function malformed(part: string, cause: string): CleancopyError {
  return badInput(
    'damaged-file',
    `The file is damaged: ${part} ${cause}. Open it in Word and save it again.`,
  );
}

/** The engine's name for an element or prefixed attribute as the file spells it. */
export function resolveName(scope: XmlScope, spelled: string): string {
  let name = scope.resolvedNames.get(spelled);
  if (name === undefined) {
    const colon = spelled.indexOf(':');
    const address = scope.namespaces.get(colon < 0 ? '' : spelled.slice(0, colon));
    if (address === undefined) throw malformed(scope.part, 'uses an XML prefix that it does not declare');
    name = qualifiedName(address, spelled.slice(colon + 1));
    scope.resolvedNames.set(spelled, name);
  }
  return name;
}

function innerScope(outer: XmlScope, startTag: string): XmlScope {
  const namespaces = new Map(outer.namespaces);
  for (const [, prefix = '', double, single] of startTag.matchAll(DECLARATION)) {
    namespaces.set(prefix, double ?? single);
  }
  return { ...outer, namespaces, resolvedNames: new Map() };
}

function endOfMatch(pattern: RegExp, { source, part }: XmlScope, at: number): number {
  pattern.lastIndex = at;
  if (!pattern.test(source)) throw malformed(part, 'is not well-formed XML');
  return pattern.lastIndex;
}

function endOfSkipped({ source, part }: XmlScope, at: number): number {
  if (source.startsWith('<!DOCTYPE', at)) {
    throw badInput(
      'xml-dtd',
      `${part} has a DTD, which Word files never have. Save the file again from Word.`,
    );
  }
  const markers = SKIPPED.find(([open]) => source.startsWith(open, at));
  const close = markers ? source.indexOf(markers[1], at + markers[0].length) : -1;
  if (!markers || close < 0) throw malformed(part, 'is not well-formed XML');
  return close + markers[1].length;
}

interface OpenElement {
  element: XmlElement;
  spelled: string;
  /** Where its children start in the list of elements whose parent is still open. */
  firstChild: number;
}

export function parseXml(source: string, part: string): XmlElement {
  const namespaces = new Map([
    ['', ''],
    ['xml', NAMESPACES.xml[0]],
  ]);
  const top: XmlScope = { source, part, namespaces, resolvedNames: new Map() };
  const open: OpenElement[] = [];
  const siblings: XmlElement[] = [];
  let nextDeclaration = source.indexOf('xmlns');

  function readStartTag(start: number): number {
    const nameEnd = endOfMatch(TAG_NAME, top, start + 1);
    const end = endOfMatch(REST_OF_START_TAG, top, nameEnd);
    const parent = open.at(-1)?.element;
    let scope = parent?.scope ?? top;
    if (nextDeclaration >= 0 && nextDeclaration < end) {
      scope = innerScope(scope, source.slice(start, end));
      nextDeclaration = source.indexOf('xmlns', end);
    }
    const spelled = source.slice(start + 1, nameEnd);
    const name = resolveName(scope, spelled);
    const element = {
      name,
      start,
      contentStart: end,
      contentEnd: end,
      end,
      parent,
      children: NO_CHILDREN,
      scope,
    };
    siblings.push(element);
    if (source[end - 2] !== '/') {
      checkLimit('nesting', open.push({ element, spelled, firstChild: siblings.length }));
    }
    return end;
  }

  function readEndTag(start: number): number {
    const closing = open.pop();
    if (!closing || !source.startsWith(closing.spelled, start + 2))
      throw malformed(part, 'has unmatched XML tags');
    const { element, spelled, firstChild } = closing;
    element.contentEnd = start;
    element.end = endOfMatch(REST_OF_END_TAG, top, start + 2 + spelled.length);
    if (siblings.length > firstChild) element.children = siblings.splice(firstChild);
    return element.end;
  }

  for (let at = source.indexOf('<'); at >= 0; at = source.indexOf('<', at)) {
    const next = source[at + 1];
    if (next === '/') at = readEndTag(at);
    else if (next === '?' || next === '!') at = endOfSkipped(top, at);
    else at = readStartTag(at);
  }
  if (open.length > 0 || siblings.length !== 1) throw malformed(part, 'is not a whole XML document');
  return siblings[0];
}
