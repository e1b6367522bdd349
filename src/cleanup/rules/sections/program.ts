// Turns the blocks that hold a list into a flat program, which is run once for each item.
import { groupBy } from '../../../core/groups.ts';
import { CLEANUP } from '../../../settings/filling.ts';
import { protectionOf } from '../../../word/protection.ts';
import { isContent, WRAPPERS } from '../../../word/stories/content.ts';
import { isRangeMarker } from '../../../word/stories/ranges.ts';
import { describePlace, paragraphsIn, piecesIn, sourceOf } from '../../../word/stories/places.ts';
import type { Paragraph, Piece, Story } from '../../../word/stories/types.ts';
import type { XmlElement } from '../../../word/xml/parse.ts';
import { closest, outerXml } from '../../../word/xml/read.ts';
import { isSectionTag, openerOf, type Tag, type ValueTag } from '../../tags/syntax.ts';
import { allOf, elementOf, pathFrom, type Search, type Section } from './tree.ts';
import { type Holder, holderOf, isProperties, withoutParagraphIds } from './writer.ts';

/** Whole paragraphs, tables or rows that stand side by side, and the sections that lie in them. */
export interface Region {
  story: Story;
  blocks: XmlElement[];
  sections: Section[];
}

export interface Begin {
  type: 'begin';
  section: Section;
  /** The index of the instruction that ends it. */
  end: number;
  /** The elements that are open at each of its tags. Rows have none. */
  paths?: [Holder[], Holder[]];
}

/** `isScoped` is for what a later rule may fill, and so must know its item. */
export type Instruction =
  | { type: 'open'; holder: Holder; isScoped: boolean }
  | { type: 'close' }
  | { type: 'xml'; xml: string; element: XmlElement; text: string }
  | { type: 'text'; text: string }
  | { type: 'token'; tag: ValueTag; isDirect: boolean; where: string }
  /** A tag of a section that takes in whole rows. */
  | { type: 'tag'; section: Section; written: string }
  | Begin
  | { type: 'end' };

export interface Program {
  instructions: Instruction[];
  tags: Tag[];
  /** Whether it is only text and formatting: nothing in it has an id, or is of interest to another rule. */
  isPlain: boolean;
  /** Whether a later rule could take this text, or part of it, for a tag, a marker or a directive. */
  isRisky(text: string): boolean;
}

const NOT_PLAIN = /:id=|:(drawing|pict|object|fldChar|fldSimple|hyperlink|sdt|oMath)\b/;

export function compile({ story, blocks, sections }: Region, { document, options, source }: Search): Program {
  const container = blocks[0].parent!;
  const protection = protectionOf(document, options);
  const markers = (options.blocks ?? CLEANUP.blocks.default).flat();
  const signs = [...new Set(['#', openerOf(options.delimiters)[0], ...markers.map((marker) => marker[0])])];
  const isRisky = (text: string): boolean => signs.some((sign) => text.includes(sign));
  const program: Program = { instructions: [], tags: [], isPlain: true, isRisky };
  const { instructions } = program;
  const all = allOf(sections);
  const placed = groupBy(
    all.flatMap((section) => [section.opening, section.closing].map((tag) => ({ section, tag }))),
    ({ tag }) => tag.paragraph,
  );
  const [starting, ending] = [0, 1].map((side) => groupBy(all, ({ rows }) => rows?.[side]));
  const begun = new Map<Section, Begin>();

  function begin(section: Section): void {
    const pathTo = (tag: Section['opening']): Holder[] =>
      pathFrom(container, elementOf(tag).parent!).map(holderOf);
    const paths: Begin['paths'] = section.rows
      ? undefined
      : [pathTo(section.opening), pathTo(section.closing)];
    begun.set(section, { type: 'begin', section, end: 0, paths });
    instructions.push(begun.get(section)!);
  }

  function end(section: Section): void {
    begun.get(section)!.end = instructions.push({ type: 'end' }) - 1;
  }

  function addTag(tag: Tag, paragraph: Paragraph, isCalm: boolean): void {
    const isHere = (other: Section['opening']): boolean =>
      other.paragraph === paragraph && other.start === tag.start;
    const section = placed.get(paragraph)?.find((next) => isHere(next.tag))?.section;
    if (section?.rows) instructions.push({ type: 'tag', section, written: tag.written });
    else if (section) (isHere(section.opening) ? begin : end)(section);
    else if (!isSectionTag(tag)) {
      const control = closest(piecesIn(paragraph, tag)[0].element, 'w:sdt');
      const isFree = !control && !protection(story.part, sourceOf(paragraph, tag));
      instructions.push({
        type: 'token',
        tag,
        isDirect: isCalm && isFree && tag.kind === 'text',
        where: describePlace(story, paragraph.index),
      });
    }
  }

  function addParagraph(paragraph: Paragraph): void {
    const { text, element } = paragraph;
    const own = placed.get(paragraph)?.map(({ tag }) => tag) ?? [];
    const tags = source
      .findTags(text)
      .filter((tag) => !isSectionTag(tag) || own.some(({ start }) => start === tag.start));
    const isCalm = !isRisky(
      tags.reduceRight((rest, tag) => rest.slice(0, tag.start) + rest.slice(tag.end), text),
    );
    const isScoped = !isCalm || NOT_PLAIN.test(outerXml(element));
    const pieces = new Map(paragraph.pieces.map((piece) => [piece.element, piece]));
    if (!isCalm) program.isPlain = false;
    if (tags.length === 0 && !isScoped) return addXml(element, text);
    for (const tag of tags) program.tags.push(tag);

    function addText({ start, end: last }: Piece): void {
      let at = start;
      for (const tag of tags.filter((next) => next.start < last && next.end > start)) {
        if (tag.start > at) instructions.push({ type: 'text', text: text.slice(at, tag.start) });
        if (tag.start >= start) addTag(tag, paragraph, isCalm);
        at = tag.end;
      }
      if (at < last) instructions.push({ type: 'text', text: text.slice(at, last) });
    }

    function addInline(next: XmlElement): void {
      const piece = pieces.get(next);
      const isInTag = piece && tags.some((tag) => piece.start < tag.end && piece.end > tag.start);
      if (piece && (piece.kind === 'text' || isInTag)) addText(piece);
      else if (piece) addXml(next, text.slice(piece.start, piece.end));
      else if (next === element || next.name === 'w:r' || WRAPPERS.has(next.name))
        addHolder(next, isScoped, addInline);
      else if (isContent(next) || isRangeMarker(next)) addXml(next, '');
    }
    addInline(element);
  }

  function addXml(element: XmlElement, text: string): void {
    instructions.push({ type: 'xml', xml: withoutParagraphIds(outerXml(element)), element, text });
  }

  function addHolder(element: XmlElement, isScoped: boolean, add: (inner: XmlElement) => void): void {
    instructions.push({
      type: 'open',
      holder: holderOf(element),
      isScoped: isScoped && /^w:(r|hyperlink|fldSimple)$/.test(element.name),
    });
    for (const inner of element.children) if (!isProperties(inner)) add(inner);
    instructions.push({ type: 'close' });
  }

  function addBlock(element: XmlElement): void {
    const paragraphs = paragraphsIn(story, element);
    if (element.name === 'w:p') return addParagraph(paragraphs[0]);
    if (paragraphs.length === 0) return addXml(element, '');
    starting.get(element)?.forEach(begin);
    addHolder(element, false, addBlock);
    ending.get(element)?.toReversed().forEach(end);
  }

  for (const block of blocks) addBlock(block);
  if (blocks.some((block) => NOT_PLAIN.test(outerXml(block)))) program.isPlain = false;
  return program;
}
