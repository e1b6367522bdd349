// The paragraphs, tables and controls that make up a body or a cell.
import type { XmlElement } from '../xml/parse.ts';
import { child, closest, isOn } from '../xml/read.ts';
import { isContent } from './content.ts';

export function blocksIn(container: XmlElement): XmlElement[] {
  return container.children.filter(
    (element) =>
      element.name === 'w:p' || (isContent(element) && !/^w:(tblGrid|tblPrEx)$/.test(element.name)),
  );
}

/** Where a content control or custom XML element keeps its blocks. */
export function wrappedContent(block: XmlElement): XmlElement | undefined {
  if (block.name === 'w:sdt') return child(block, 'w:sdtContent');
  return block.name === 'w:customXml' ? block : undefined;
}

function unwrapped(block: XmlElement | undefined, side: 0 | -1): XmlElement | undefined {
  const content = block && wrappedContent(block);
  return content ? unwrapped(blocksIn(content).at(side), side) : block;
}

export function startsWithTable(block: XmlElement): boolean {
  return unwrapped(block, 0)?.name === 'w:tbl';
}

export function endsWithTable(block: XmlElement): boolean {
  return unwrapped(block, -1)?.name === 'w:tbl';
}

export function sectionBreakIn(paragraph: XmlElement): XmlElement | undefined {
  return child(paragraph, 'w:pPr', 'w:sectPr');
}

/** Whether a body or cell may end with this block: a paragraph that does not itself end a section. */
export function endsInOpenParagraph(block: XmlElement): boolean {
  const last = unwrapped(block, -1);
  return last?.name === 'w:p' && !sectionBreakIn(last);
}

/** Whether the element is part of the prompt that an empty content control shows. */
export function isPlaceholder(element: XmlElement): boolean {
  const control = closest(element.parent, 'w:sdt');
  return (
    control !== undefined && (isOn(child(control, 'w:sdtPr', 'w:showingPlcHdr')) || isPlaceholder(control))
  );
}
