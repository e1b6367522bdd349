// Removes the page breaks and blank paragraphs that leave a page empty, or would as soon as the text grows.
import { groupBy } from '../../../core/groups.ts';
import type { Edit, Step } from '../../../word/edit/types.ts';
import { blocksIn, isPlaceholder, sectionBreakIn, wrappedContent } from '../../../word/stories/blocks.ts';
import { sectionsOf } from '../../../word/stories/document.ts';
import { isBlank } from '../../../word/stories/places.ts';
import type { Paragraph, Piece, Story } from '../../../word/stories/types.ts';
import { paragraphProperty } from '../../../word/styles.ts';
import type { XmlElement } from '../../../word/xml/parse.ts';
import { attribute, isOn, valueOf } from '../../../word/xml/read.ts';
import { blanknessOf, mergesWithNext } from '../../looks-blank.ts';
import type { TidyRule } from '../../rule.ts';
import { isInField, isUncertain, type Prose, proseIn } from './prose.ts';

/** What lies between two things that a reader sees: a blank paragraph, or a page break. */
interface Filler {
  paragraph: Paragraph;
  pageBreak?: Piece;
  /** `paragraph` if that holds nothing but breaks, `break` if it must stay, `no` inside a control. */
  removable: 'paragraph' | 'break' | 'no';
}

/** `page` starts a page by itself. `section` ends a section, and the next starts a page. */
type Bound = 'text' | 'page' | 'section' | 'end';

function isPageBreak(prose: Prose, piece: Piece): boolean {
  const { element } = piece;
  return element.name === 'w:br' && attribute(element, 'w:type') === 'page' && !isUncertain(prose, piece);
}

function readParagraph(prose: Prose, paragraph: Paragraph, startsPage: Set<XmlElement>): (Filler | Bound)[] {
  const { element, text, pieces } = paragraph;
  if (prose.text === '' && mergesWithNext(prose, paragraph)) return [];
  if (prose.text !== text || isInField(prose.story, element) || isPlaceholder(element)) return ['text'];
  const breaks = pieces.filter((piece) => isPageBreak(prose, piece));
  const others = pieces.filter((piece) => !breaks.includes(piece));
  const seen = others.filter(({ kind, start, end }) => kind === 'field' || !isBlank(text.slice(start, end)));
  const section = sectionBreakIn(element);
  const rest = {
    ...paragraph,
    pieces: others,
    text: others.map(({ start, end }) => text.slice(start, end)).join(''),
  };
  const blankness = blanknessOf(prose, rest);
  const isOwn = element.parent === prose.story.root;
  const fillers = (list: Piece[]): Filler[] =>
    list.map((pageBreak) => {
      const isPlain =
        isOwn && !isPlaceholder(pageBreak.element) && !isInField(prose.story, pageBreak.element);
      return {
        paragraph,
        pageBreak,
        removable: !isPlain ? 'no' : blankness === 'blank' ? 'paragraph' : 'break',
      };
    });
  if (blankness === 'blank' && breaks.length === 0)
    return isOwn ? [{ paragraph, removable: 'paragraph' }] : [];
  if (blankness !== 'content') return fillers(breaks);

  const opening: Bound[] = isOn(paragraphProperty(prose.file, element, 'w:pageBreakBefore')) ? ['page'] : [];
  const closing: Bound[] = section ? [startsPage.has(section) ? 'section' : 'text'] : [];
  // Without text, it is a section's end or shows something, such as a number or a border.
  if (seen.length === 0) return [...opening, ...(section ? fillers(breaks) : ['text' as const]), ...closing];
  const leading = breaks.filter((piece) => piece.element.start < seen[0].element.start);
  const trailing = breaks.filter((piece) => piece.element.start > seen[seen.length - 1].element.start);
  return [...opening, ...fillers(leading), 'text', ...fillers(trailing), ...closing];
}

function readBody(body: Story, all: Prose[]): (Filler | Bound)[] {
  const sections = sectionsOf(body);
  const startsPage = new Set(
    sections.filter(
      (_, index) => !/continuous|nextColumn/.test(valueOf(sections[index + 1], 'w:type') ?? ''),
    ),
  );
  const byLast = new Map(all.map((prose) => [prose.paragraphs.at(-1)!.element, prose]));
  const read = (block: XmlElement): (Filler | Bound)[] => {
    const content = wrappedContent(block);
    if (content) return isPlaceholder(content) ? ['text'] : blocksIn(content).flatMap(read);
    if (block.name !== 'w:p') return ['text'];
    const prose = byLast.get(block);
    return prose ? readParagraph(prose, prose.paragraphs.at(-1)!, startsPage) : [];
  };
  return [...blocksIn(body.root).flatMap(read), 'end'];
}

/** What can go of the fillers between two bounds. */
function needless(gap: Filler[], before: Bound | undefined, after: Bound): Filler[] {
  // An empty first page or an empty section may be there for its header, or for printing on both sides.
  if (before === undefined || (before !== 'text' && (after === 'section' || after === 'end'))) return [];
  const breaks = gap.filter(({ pageBreak }) => pageBreak);
  if (after === 'end') return breaks;
  if (after !== 'text') return gap;
  const hardest =
    breaks.find(({ removable }) => removable === 'no') ??
    breaks.find(({ removable }) => removable === 'break');
  const kept = before === 'text' ? (hardest ?? breaks.at(-1)) : undefined;
  // The blanks after the last break place the text on its page.
  return gap
    .slice(0, gap.findLastIndex(({ pageBreak }) => pageBreak) + 1)
    .filter((filler) => filler !== kept);
}

function removalOf({ id }: Story, paragraph: Paragraph, piece?: Piece): Edit {
  const { index, element, text } = paragraph;
  const { start, end } = piece ?? { start: 0, end: text.length };
  const source = { start: (piece?.element ?? element).start, end: (piece?.element ?? element).end };
  const step: Step = piece
    ? { type: 'remove-span', paragraph: index, start, end, source }
    : { type: 'remove-paragraph', paragraph: index };
  const [from, to] = [start, end].map((offset) => ({ paragraph: index, offset }));
  return { rule: 'blank-pages', story: id, from, to, steps: [step], touches: [source], count: 1 };
}

function removalsIn(body: Story, paragraph: Paragraph, fillers: Filler[]): Edit[] {
  const breaks = paragraph.pieces.filter(({ kind }) => kind === 'object');
  const goesWhole = fillers[0].removable === 'paragraph' && fillers.length >= breaks.length;
  return goesWhole
    ? [removalOf(body, paragraph)]
    : fillers.map(({ pageBreak }) => removalOf(body, paragraph, pageBreak));
}

/** On a page whose text is centred or set at its foot, blank paragraphs move the text. */
function holdsTextInPlace(sections: XmlElement[], { paragraph, pageBreak }: Filler): boolean {
  const section = sections.find(({ end }) => end > paragraph.element.start);
  return !pageBreak && (valueOf(section, 'w:vAlign') ?? 'top') !== 'top';
}

export const blankPages: TidyRule = {
  name: 'blank-pages',
  offer: 'Remove blank pages',
  counts: {
    'blank-pages': {
      one: 'needless break or blank line',
      many: 'needless breaks or blank lines',
      done: 'removed',
    },
  },
  doing: 'Removing blank pages',
  plan(document, options) {
    const { body } = document;
    const sections = sectionsOf(body);
    const found: Filler[][] = [];
    let gap: Filler[] = [];
    let before: Bound | undefined;
    for (const item of readBody(body, proseIn(document, body, options))) {
      if (typeof item !== 'string') gap.push(item);
      else {
        found.push(needless(gap, before, item));
        [gap, before] = [[], item];
      }
    }
    const surplus = found
      .flat()
      .filter((filler) => filler.removable !== 'no' && !holdsTextInPlace(sections, filler));
    return [...groupBy(surplus, ({ paragraph }) => paragraph)].flatMap((group) => removalsIn(body, ...group));
  },
};
