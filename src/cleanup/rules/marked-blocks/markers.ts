// Pairs the markers of blocks to remove.
import { badInput, type CleancopyError } from '../../../core/errors.ts';
import { listingOf } from '../../../word/protection.ts';
import { covers, describePlace, quoteFrom, sourceOf } from '../../../word/stories/places.ts';
import type { Position, Story } from '../../../word/stories/types.ts';

/** From the first character of a start marker to after the last of its end marker. */
interface Block {
  from: Position;
  to: Position;
  /** Blocks with nothing between them are removed as one. */
  count: number;
}

interface Marker extends Position {
  text: string;
}

function markersIn(story: Story, texts: string[]): Marker[] {
  const escaped = texts
    .toSorted((a, b) => b.length - a.length)
    .map((text) => text.replace(/[^\w\s]/g, '\\$&'));
  const pattern = new RegExp(escaped.join('|'), 'g');
  // A table of contents repeats the markers that stand in headings.
  const listings = story.fields.filter((field) => listingOf(field));
  return story.paragraphs
    .filter(({ text }) => texts.some((marker) => text.includes(marker)))
    .flatMap((paragraph) =>
      [...paragraph.text.matchAll(pattern)]
        .filter(({ 0: text, index }) => {
          const source = sourceOf(paragraph, { start: index, end: index + text.length });
          return !listings.some((listing) => covers(listing, source));
        })
        .map(({ 0: text, index }) => ({ text, paragraph: paragraph.index, offset: index })),
    );
}

function markerError(code: string, story: Story, marker: Marker, problem: string): CleancopyError {
  const quote = quoteFrom(story, marker.offset < 40 ? { ...marker, offset: 0 } : marker);
  return badInput(
    code,
    `${marker.text} in ${describePlace(story, marker.paragraph)} ${problem}: ${quote}. Add the missing marker or remove this one.`,
  );
}

/** The outermost blocks, in order. Blocks may nest; a marker without its partner is an error. */
export function blocksOf(story: Story, pairs: readonly [string, string][]): Block[] {
  if (pairs.length === 0) return [];
  const blocks: Block[] = [];
  const open: Marker[] = [];
  const endsOf = ({ text }: Marker): string[] =>
    pairs.filter(([start]) => start === text).map(([, end]) => end);
  for (const marker of markersIn(story, pairs.flat())) {
    const closed = open.findLastIndex((opening) => endsOf(opening).includes(marker.text));
    if (closed < 0 && endsOf(marker).length === 0) {
      const start = pairs.find(([, end]) => end === marker.text)?.[0];
      throw markerError('unopened-block', story, marker, `has no ${start} before it`);
    }
    if (closed < 0) {
      open.push(marker);
      continue;
    }
    const to = { paragraph: marker.paragraph, offset: marker.offset + marker.text.length };
    const [{ paragraph, offset }] = open.splice(closed, 1);
    // Blocks with different markers may overlap: together they reach from the first start to the last end.
    const block = { from: { paragraph, offset }, to, count: 1 };
    for (let last = blocks.at(-1); last && !isBefore(last.to, block.from); last = blocks.at(-1)) {
      blocks.pop();
      if (isBefore(last.from, block.from)) Object.assign(block, { from: last.from, count: last.count + 1 });
    }
    blocks.push(block);
  }
  if (open.length > 0)
    throw markerError('unclosed-block', story, open[0], `has no ${endsOf(open[0])[0]} after it`);
  return blocks;
}

export function isBefore(a: Position, b: Position): boolean {
  return a.paragraph < b.paragraph || (a.paragraph === b.paragraph && a.offset < b.offset);
}
