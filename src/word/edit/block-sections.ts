// Decides which section breaks inside a removed block stay.
import { marginReferences } from './structure.ts';
import { sectionBreakIn } from '../stories/blocks.ts';
import { sectionsOf } from '../stories/document.ts';
import { isBlank } from '../stories/places.ts';
import type { Paragraph, Story } from '../stories/types.ts';
import type { XmlElement } from '../xml/parse.ts';
import { attribute, child, outerXml } from '../xml/read.ts';

export interface BlockEdges {
  first: Paragraph;
  last: Paragraph;
  /** Whether the first paragraph has nothing before the block, and the last nothing after it. */
  startsParagraph: boolean;
  endsParagraph: boolean;
}

/** What becomes of the first break: the text before the block takes its layout from it. */
interface FirstBreak {
  paragraph: Paragraph;
  fate: 'stays' | 'goes' | 'ends-document';
}

/** All that decides how a section's pages look, with the headers that it inherits. */
function layoutOf(sections: XmlElement[], section: XmlElement): string {
  const upToHere = sections.slice(0, sections.indexOf(section) + 1);
  const margins = new Map(upToHere.flatMap((next) => [...marginReferences(next)]));
  const settings = section.children.filter(({ name }) => !name.endsWith('Reference') && name !== 'w:type');
  const references = [...margins].map(([pages, reference]) => `${pages} ${attribute(reference, 'r:id')}`);
  return [...settings.map(outerXml), ...references.sort()].join();
}

export function firstBreakIn(story: Story, edges: BlockEdges, track: boolean): FirstBreak | undefined {
  const { first, last, startsParagraph, endsParagraph } = edges;
  // The last paragraph's mark comes after the end marker, so a break in it is outside the block.
  const paragraph = story.paragraphs
    .slice(first.index, last.index)
    .find(({ element }) => sectionBreakIn(element));
  const section = paragraph && sectionBreakIn(paragraph.element);
  if (!paragraph || !section) return undefined;
  if (paragraph === first && !startsParagraph) return { paragraph, fate: 'stays' };

  const previous = story.paragraphs[first.index - 1] as Paragraph | undefined;
  if (startsParagraph && (!previous || sectionBreakIn(previous.element))) return { paragraph, fate: 'goes' };
  const sections = sectionsOf(story);
  const next = sections.find(({ start }) => start > last.element.start);
  if (!next) return { paragraph, fate: 'stays' };
  const restartsNumbers = attribute(child(next, 'w:pgNumType'), 'w:start') !== undefined;
  if (!restartsNumbers && layoutOf(sections, section) === layoutOf(sections, next))
    return { paragraph, fate: 'goes' };

  const isEnd = endsParagraph && story.paragraphs.slice(last.index + 1).every(({ text }) => isBlank(text));
  // A change of the last section's headers cannot be tracked.
  return { paragraph, fate: isEnd && next.parent === story.root && !track ? 'ends-document' : 'stays' };
}
