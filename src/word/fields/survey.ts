// What fields draw on: the body's paragraphs in order, their numbers and levels, and the bookmarks.
import { memoized } from '../../core/memo.ts';
import { firstIndex } from '../../core/sorted.ts';
import { isHiddenRun } from '../hidden.ts';
import { createListCounter, type ListItem } from '../lists.ts';
import { documentPart } from '../package/open.ts';
import { copyPackage, type Package, rootOf } from '../package/parts.ts';
import { sectionBreakIn } from '../stories/blocks.ts';
import { covers } from '../stories/places.ts';
import { bookmarkName, rangesIn } from '../stories/ranges.ts';
import type { Paragraph, Span, Story, WordDocument } from '../stories/types.ts';
import { styleChain, stylesOf } from '../styles.ts';
import type { XmlElement } from '../xml/parse.ts';
import { attribute, child, closest, isOn, valueOf } from '../xml/read.ts';

export interface Place {
  story: Story;
  paragraph: Paragraph;
}

/** As a span, the source between its two markers. */
export interface Bookmark extends Span {
  name: string;
  story: Story;
  opening: XmlElement;
}

export interface Survey {
  document: WordDocument;
  file: Package;
  language: string;
  /** The paragraphs of the body and of its text boxes, in the order of the source. */
  flow: Place[];
  /** By name in lower case. */
  bookmarks: Map<string, Bookmark>;
  isHidden: (run: XmlElement) => boolean;
}

export function languageOf(file: Package): string {
  const styles = documentPart(file, 'styles');
  const tag = valueOf(styles && rootOf(styles), 'w:docDefaults', 'w:rPrDefault', 'w:rPr', 'w:lang');
  return /^[a-z]{2,3}(-[a-z]{2})?(?=$|-)/i.exec(tag ?? '')?.[0] ?? 'en';
}

/** Whether the document tells Word to update all its fields as it opens. */
export function asksForUpdate(file: Package): boolean {
  const settings = documentPart(file, 'settings');
  return isOn(child(settings && rootOf(settings), 'w:updateFields'));
}

/** A tracked deletion has taken it, or will run it into the next. */
function isGone({ element, text }: Paragraph): boolean {
  const mark = child(element, 'w:pPr', 'w:rPr');
  if (child(closest(element, 'w:tr'), 'w:trPr', 'w:del')) return true;
  return text === '' && (child(mark, 'w:del') ?? child(mark, 'w:moveFrom')) !== undefined;
}

function bookmarksIn(stories: Story[]): Map<string, Bookmark> {
  const bookmarks = new Map<string, Bookmark>();
  for (const outer of stories.filter(({ kind }) => kind !== 'text-box')) {
    const boxes = stories.filter(({ kind, part }) => kind === 'text-box' && part === outer.part);
    for (const range of rangesIn(outer.root)) {
      const { opening, closing } = range;
      const name = bookmarkName(range);
      if (!name || !opening || bookmarks.has(name.toLowerCase())) continue;
      const story = boxes.findLast(({ root }) => covers(root, opening)) ?? outer;
      const end = Math.max(opening.end, closing?.start ?? 0);
      bookmarks.set(name.toLowerCase(), { name, story, opening, start: opening.end, end });
    }
  }
  return bookmarks;
}

export const surveyOf = memoized((document: WordDocument): Survey => {
  const { body, stories } = document;
  const file = copyPackage(document.file);
  const flow = stories
    .filter(({ part, isDuplicate }) => part === body.part && !isDuplicate)
    .flatMap((story) =>
      story.paragraphs.filter((next) => !isGone(next)).map((paragraph) => ({ story, paragraph })),
    )
    .sort((a, b) => a.paragraph.element.start - b.paragraph.element.start);
  const bookmarks = bookmarksIn(stories);
  return { document, file, language: languageOf(file), flow, bookmarks, isHidden: isHiddenRun(file) };
});

/** The paragraph that an offset lies in, or the one after it. */
export function paragraphAt({ paragraphs }: Story, offset: number): Paragraph | undefined {
  return paragraphs[firstIndex(paragraphs, ({ element }) => element.end > offset)];
}

export const listItemsOf = memoized(({ file, flow, language }: Survey): Map<Paragraph, ListItem> => {
  // Word counts the lists in text boxes apart from those of the body.
  const [inBody, inBoxes] = [createListCounter(file, language), createListCounter(file, language)];
  const items = new Map<Paragraph, ListItem>();
  for (const { story, paragraph } of flow) {
    const isBareBreak = paragraph.text === '' && sectionBreakIn(paragraph.element);
    const item = isBareBreak ? undefined : (story.kind === 'body' ? inBody : inBoxes)(paragraph.element);
    if (item) items.set(paragraph, item);
  }
  return items;
});

const namesOf = memoized((style: XmlElement): string[] =>
  [valueOf(style, 'w:name') ?? attribute(style, 'w:styleId'), valueOf(style, 'w:aliases')]
    .join()
    .split(',')
    .map((name) => name.trim().toLowerCase())
    .filter(Boolean),
);

/** A style's name and its aliases, in lower case. */
export function namesOfStyle(file: Package, id: string | undefined): string[] {
  if (id === undefined) return [];
  const style = stylesOf(file).get(id);
  return style ? namesOf(style) : [id.toLowerCase()];
}

export function styleOf({ element }: Paragraph): string | undefined {
  return valueOf(element, 'w:pPr', 'w:pStyle');
}

/** From 1 to 9, for one of Word's own heading styles. */
export function headingLevel(file: Package, style: string | undefined): number | undefined {
  return Number(/^heading ?([1-9])$/.exec(namesOfStyle(file, style)[0] ?? '')?.[1]) || undefined;
}

function statedLevel(holders: XmlElement[]): number | undefined {
  const stated = holders.map((holder) => valueOf(holder, 'w:pPr', 'w:outlineLvl')).find(Boolean);
  return Number(stated) < 9 ? Number(stated) + 1 : undefined;
}

/** From 1 to 9, if the style is in the outline. */
export function styleLevel(file: Package, style: string | undefined): number | undefined {
  return headingLevel(file, style) ?? statedLevel(styleChain(file, style));
}

/** The same for a paragraph, which may state a level of its own unless it has a heading style. */
export function outlineLevel(file: Package, paragraph: Paragraph): number | undefined {
  const style = styleOf(paragraph);
  return headingLevel(file, style) ?? statedLevel([paragraph.element, ...styleChain(file, style)]);
}
