// Tracked changes to paragraph marks and table rows, which live in their properties.
import type { XmlElement } from '../xml/parse.ts';
import { child, outerXml } from '../xml/read.ts';
import { appendTo, insertAt, prependTo, replaceElement, type Splice } from '../xml/splice.ts';
import type { Reviser } from './revisions.ts';

export const AFTER_FORMATTING = new Set(['w:rPr', 'w:sectPr', 'w:pPrChange']);

function insertBefore(parent: XmlElement, next: XmlElement | undefined, xml: string): Splice {
  return next ? insertAt(next.start, xml) : appendTo(parent, xml);
}

export function deleteMark(paragraph: XmlElement, reviser: Reviser): Splice[] {
  const properties = child(paragraph, 'w:pPr');
  const mark = child(properties, 'w:rPr');
  if (child(mark, 'w:del')) return [];
  const deletion = `<w:del${reviser.stamp()}/>`;
  if (mark)
    return [
      insertBefore(
        mark,
        mark.children.find(({ name }) => name !== 'w:ins'),
        deletion,
      ),
    ];
  if (!properties) return [prependTo(paragraph, `<w:pPr><w:rPr>${deletion}</w:rPr></w:pPr>`)];
  const next = properties.children.find(({ name }) => AFTER_FORMATTING.has(name));
  return [insertBefore(properties, next, `<w:rPr>${deletion}</w:rPr>`)];
}

export function deleteRow(row: XmlElement, reviser: Reviser): Splice[] {
  const properties = child(row, 'w:trPr');
  if (child(properties, 'w:del')) return [];
  const deletion = `<w:del${reviser.stamp()}/>`;
  if (properties) return [insertBefore(properties, child(properties, 'w:trPrChange'), deletion)];
  return [insertAt(child(row, 'w:tblPrEx')?.end ?? row.contentStart, `<w:trPr>${deletion}</w:trPr>`)];
}

/** A paragraph's own formatting, without that of its mark, its section break and its revision. */
export function formattingOf(paragraph: XmlElement | undefined): string {
  const properties = child(paragraph, 'w:pPr')?.children ?? [];
  return properties
    .filter(({ name }) => !AFTER_FORMATTING.has(name))
    .map(outerXml)
    .join('');
}

/** Gives a paragraph new formatting as a tracked change. */
export function changeFormatting(paragraph: XmlElement, formatting: string, reviser: Reviser): Splice[] {
  const old = formattingOf(paragraph);
  if (old === formatting) return [];
  const properties = child(paragraph, 'w:pPr');
  const rest = properties?.children.filter(({ name }) => AFTER_FORMATTING.has(name)).map(outerXml) ?? [];
  if (!child(properties, 'w:pPrChange'))
    rest.push(`<w:pPrChange${reviser.stamp()}><w:pPr>${old}</w:pPr></w:pPrChange>`);
  const xml = `<w:pPr>${formatting}${rest.join('')}</w:pPr>`;
  return [properties ? replaceElement(properties, xml) : prependTo(paragraph, xml)];
}
