// Lists the values of a part that are not running text: attributes, and the text of other elements.
import type { Span } from '../../../word/stories/types.ts';
import type { XmlElement } from '../../../word/xml/parse.ts';
import { attribute, attributes, startTag, textOf, walk, type XmlAttribute } from '../../../word/xml/read.ts';
import { sheetName } from '../text/flows.ts';
import { kindOfAttribute, kindOfText, type ValueKind } from './vocabulary.ts';

/** As a span, the value's source. */
export interface Slot extends Span {
  kind: ValueKind;
  value: string;
  element: XmlElement;
  attribute?: XmlAttribute;
}

const ASIDE = /<!\[CDATA\[[^]*?\]\]>|<!--([^]*?)-->|<\?(?!xml\s)([^]*?)\?>/g;

/** The XML comments and processing instructions. */
export function asidesIn(source: string): (Span & { text: string })[] {
  return [...source.matchAll(ASIDE)].flatMap(({ 0: whole, 1: comment, 2: instruction, index }) => {
    const text = comment ?? instruction;
    return text ? { text, start: index, end: index + whole.length } : [];
  });
}

/** The source between an element's children. */
function gapsIn({ contentStart, contentEnd, children }: XmlElement): Span[] {
  const gaps: Span[] = [];
  let start = contentStart;
  for (const next of children) {
    if (next.start > start) gaps.push({ start, end: next.start });
    start = next.end;
  }
  return contentEnd > start ? [...gaps, { start, end: contentEnd }] : gaps;
}

/** A cell that holds text has only that text's number in the workbook's list of strings. */
function isStringNumber(element: XmlElement): boolean {
  return sheetName(element) === 'v' && /^[sb]$/.test(attribute(element.parent, 't') ?? '');
}

/** `isData` is for custom XML, in which every value is somebody's data. */
export function slotsIn(root: XmlElement, isData: boolean): Slot[] {
  const slots: Slot[] = [];
  // Most tags come again and again, and reading their attributes is most of the work.
  const barren = new Set<string>();
  function readAttributes(element: XmlElement): void {
    const tag = element.scope === root.scope && element.name !== 'w:default' ? startTag(element) : undefined;
    if (tag && barren.has(tag)) return;
    const before = slots.length;
    for (const found of attributes(element)) {
      const { value, valueStart: start, end } = found;
      const kind = value === '' ? undefined : kindOfAttribute(element, found, isData);
      if (kind) slots.push({ kind, value, element, attribute: found, start, end: end - 1 });
    }
    if (tag && slots.length === before) barren.add(tag);
  }

  walk(root, (element) => {
    readAttributes(element);
    for (const gap of gapsIn(element)) {
      const kind = kindOfText(element, isData);
      if (!kind || isStringNumber(element)) continue;
      const value = textOf({ ...element, contentStart: gap.start, contentEnd: gap.end });
      if (value.trim() !== '') slots.push({ kind, value, element, ...gap });
    }
  });
  return slots;
}
