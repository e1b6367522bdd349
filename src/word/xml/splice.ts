import { escapeAttribute } from '../../core/xml-text.ts';
import type { XmlElement } from './parse.ts';
import { attributes, startTag } from './read.ts';

/** Replaces a span of a part's source with new XML. */
export interface Splice {
  start: number;
  end: number;
  xml: string;
}

export function insertAt(offset: number, xml: string): Splice {
  return { start: offset, end: offset, xml };
}

export function replaceElement({ start, end }: XmlElement, xml: string): Splice {
  return { start, end, xml };
}

export function removeElement(element: XmlElement): Splice {
  return replaceElement(element, '');
}

/** The element's end tag as the file would spell it, also when the element closes itself. */
export function endTag(element: XmlElement): string {
  return `</${
    startTag(element)
      .slice(1)
      .split(/[\s/>]/, 1)[0]
  }>`;
}

/** The name of a new element in the same namespace, with the prefix that the file uses. */
export function spelledLike(element: XmlElement, localName: string): string {
  return endTag(element)
    .slice(2)
    .replace(/[^:]*$/, localName);
}

function putInside(element: XmlElement, start: number, end: number, xml: string): Splice {
  if (element.contentStart < element.end) return { start, end, xml };
  return { start: element.end - 2, end: element.end, xml: `>${xml}${endTag(element)}` };
}

/** A self-closing element is opened up, so it can take only one of these three splices at a time. */
export function replaceContent(element: XmlElement, xml: string): Splice {
  return putInside(element, element.contentStart, element.contentEnd, xml);
}

export function prependTo(element: XmlElement, xml: string): Splice {
  return putInside(element, element.contentStart, element.contentStart, xml);
}

export function appendTo(element: XmlElement, xml: string): Splice {
  return putInside(element, element.contentEnd, element.contentEnd, xml);
}

export function setAttribute(element: XmlElement, name: string, value: string): Splice {
  const old = attributes(element).find((candidate) => candidate.name === name);
  if (old) return { start: old.valueStart, end: old.end - 1, xml: escapeAttribute(value) };
  const nameEnd = element.start + endTag(element).length - 2;
  return insertAt(nameEnd, ` ${name}="${escapeAttribute(value)}"`);
}

/**
 * The text from `start` to `end` with the splices made. A splice inside a span that another replaces is
 * dropped with it. Insertions at one offset keep their order, ahead of a replacement that starts there.
 */
export function applySplices(
  source: string,
  splices: readonly Splice[],
  start = 0,
  end = source.length,
): string {
  const isInsertion = (splice: Splice): number => Number(splice.start === splice.end);
  const ordered = splices.toSorted(
    (a, b) => a.start - b.start || isInsertion(b) - isInsertion(a) || b.end - a.end,
  );
  let result = '';
  let at = start;
  for (const splice of ordered) {
    if (splice.start < at) {
      if (splice.end > at) throw new Error('Two edits overlap.');
      continue;
    }
    result += source.slice(at, splice.start) + splice.xml;
    at = splice.end;
  }
  return result + source.slice(at, end);
}
