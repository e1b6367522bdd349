// Redacts everything in a part that is not running text.
import { escapeAttribute, escapeText } from '../../../core/xml-text.ts';
import { parseXml, type XmlElement } from '../../../word/xml/parse.ts';
import { attribute, attributes, closest, localName, startTag, valueOf } from '../../../word/xml/read.ts';
import {
  applySplices,
  endTag,
  removeElement,
  replaceElement,
  setAttribute,
  spelledLike,
  type Splice,
} from '../../../word/xml/splice.ts';
import { type Found, noteMatches, type Pass, replaceMatches } from '../pass.ts';
import { INLINE_TAG } from '../secrets.ts';
import { findInFieldCode } from '../text/field-codes.ts';
import { sheetName } from '../text/flows.ts';
import { textSplices } from '../text/redact-text.ts';
import { unlessUnreadable } from '../unreadable.ts';
import { findInBase64, isBase64 } from './base64.ts';
import { customNamesIn } from './custom-names.ts';
import { asidesIn, type Slot, slotsIn } from './slots.ts';
import { isCustom } from './vocabulary.ts';
import * as references from './references.ts';

/** Word refuses longer values. */
const LONGEST = new Map(
  Object.entries({ initials: 9, tag: 64, alias: 64, statusText: 140, helpText: 255, author: 255 }),
);
const NAME_KINDS = new Set(['name', 'style-id', 'style-name']);

/** Call it for all parts before any is redacted: a reference may come before what it refers to. */
export function learnNames(pass: Pass, slots: readonly Slot[]): void {
  const { names } = pass;
  const named = slots.filter(({ kind }) => NAME_KINDS.has(kind));
  for (const { value, element } of named) {
    names.reserve(value);
    const name = element.name === 'w:style' ? valueOf(element, 'w:name') : undefined;
    // Word makes the id of its own styles from their name in the author's language.
    const isLettersOf = (text: string): boolean =>
      text.replace(/\W/g, '').toLowerCase() === value.replace(/\W/g, '').toLowerCase();
    if (name && names.isBuiltInStyle(name) && (isLettersOf(name) || /^\w{1,3}$/.test(value)))
      names.exemptStyle(value);
  }
  for (const slot of named) findIn(pass, slot);
}

function findIn(pass: Pass, { kind, value, element }: Slot): Found[] {
  switch (kind) {
    case 'style-id':
      return pass.names.isBuiltInStyleId(value) ? [] : references.findInName(pass, value);
    case 'style-name':
      return pass.names.isBuiltInStyle(value) ? [] : references.findInName(pass, value);
    case 'name':
      return references.findInName(pass, value);
    case 'target':
      if (value.startsWith('#')) return references.findInName(pass, value.slice(1), 1);
      return attribute(element, 'TargetMode') === 'External'
        ? references.findInLink(pass, value)
        : references.findInPartName(pass, value);
    case 'namespace':
      return references.findInNamespace(pass, value);
    case 'prefixes':
      return references.findInPrefixes(pass, value);
    case 'xpath':
      return references.findInXPath(pass, value, attribute(element, 'w:prefixMappings') ?? '');
    case 'formula':
      return references.findInFormula(pass, value);
    case 'list-label':
      return references.findInListLabel(pass, value);
    case 'number-format':
      return references.findInNumberFormat(pass, value);
    case 'field-code':
      return findInFieldCode(pass, value);
    case 'base64':
      return findInBase64(pass, value);
    case 'font':
      return pass.secrets.inValue(value).filter(({ selector }) => selector.kind === 'text');
    default:
      return isBase64(value) ? findInBase64(pass, value) : pass.secrets.inValue(value);
  }
}

function write({ start, end, attribute: found, element }: Slot, value: string): Splice {
  if (!found) return { start, end, xml: escapeText(value) };
  const longest =
    element.name.startsWith('w:') && (LONGEST.get(localName(found)) ?? LONGEST.get(localName(element)));
  return { start, end, xml: escapeAttribute(longest ? value.slice(0, longest) : value) };
}

/** A number, a date or a flag cannot hold a placeholder, so its holder changes type or goes. */
function writeNumber(slot: Slot, value: string): Splice[] {
  const { element } = slot;
  const holder = element.parent ?? element;
  if (element.name === 'c:v') return [removeElement(holder)];
  if (sheetName(element))
    return [write(slot, value), ...(sheetName(holder) === 'c' ? [setAttribute(holder, 't', 'str')] : [])];
  const name = spelledLike(element, 'lpwstr');
  const declarations = startTag(element).slice(endTag(element).length - 2);
  return [replaceElement(element, `<${name}${declarations}${escapeText(value)}</${name}>`)];
}

function splicesFor(slot: Slot, value: string): Splice[] {
  const { kind, element, attribute: found } = slot;
  if (kind === 'font') return [];
  if (kind === 'number') return writeNumber(slot, value);
  if (kind === 'base64')
    return [found && localName(found) === 'gfxdata' ? { ...found, xml: '' } : removeElement(element)];
  // Initials and an account would still tell who the author is.
  const person = closest(element, 'w15:person');
  if (person) return [removeElement(person)];
  const initials =
    found?.name === 'w:author' ? attributes(element).filter(({ name }) => name === 'w:initials') : [];
  return [write(slot, value), ...initials.map(({ start, end }) => ({ start, end, xml: '' }))];
}

/** Text outside the root belongs to no element, and a web page's text runs on through its tags. */
function isDocument(root: XmlElement): boolean {
  const { source } = root.scope;
  const outside = source.slice(0, root.start) + source.slice(root.end);
  const isWebPage = isCustom(root) && INLINE_TAG.test(source);
  return !isWebPage && outside.replace(/<[!?][^>]*>/g, '').trim() === '';
}

/** A value may be a document of its own: an equation's copy, the content of a bound rich-text control. */
function redactNested(pass: Pass, { value, element }: Slot): string | undefined {
  if (!/^\s*<[^]*>\s*$/.test(value)) return undefined;
  return unlessUnreadable(() => {
    const { part } = element.scope;
    const original = parseXml(value, part);
    if (!isDocument(original)) return undefined;
    let id = 0;
    const context = { isHidden: () => false, nextId: () => --id };
    const xml = applySplices(value, textSplices(pass, original, context));
    const root = parseXml(xml, part);
    return applySplices(xml, valueSplices(pass, root, slotsIn(root, false)));
  });
}

/** The splices that redact the `slots` of a part, the names of its custom elements, and its XML comments. */
export function valueSplices(pass: Pass, root: XmlElement, slots: readonly Slot[]): Splice[] {
  const { source, part } = root.scope;
  const splices: Splice[] = [];
  const note = (matches: readonly Found[], element: XmlElement, isFont = false): void => {
    if (matches.length === 0) return;
    const isDuplicate = closest(element, 'mc:Fallback') !== undefined;
    noteMatches(pass, matches, { kind: isFont ? 'font' : 'value', part, isDuplicate });
  };

  for (const slot of slots) {
    const nested = slot.kind === 'text' ? redactNested(pass, slot) : undefined;
    if (nested !== undefined) {
      if (nested !== slot.value) splices.push(write(slot, nested));
      continue;
    }
    const matches = findIn(pass, slot);
    if (matches.length === 0) continue;
    note(matches, slot.element, slot.kind === 'font');
    splices.push(...splicesFor(slot, replaceMatches(slot.value, matches, pass)));
  }
  for (const { name, start, element } of customNamesIn(root)) {
    const matches = references.findInName(pass, name, start);
    note(matches, element);
    splices.push(...matches.map((match) => ({ ...match, xml: match.replacement ?? '' })));
  }
  for (const { start, end, text } of asidesIn(source)) {
    const matches = pass.secrets.inValue(text);
    note(matches, root);
    if (matches.length > 0) splices.push({ start, end, xml: '' });
  }
  return splices;
}
