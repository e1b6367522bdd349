// Finds every text that may hold tokens: paragraphs, and the addresses of links.
import { firstIndex } from '../../../core/sorted.ts';
import { type Delimiters, findTokens, type TokenMatch } from '../../../match/tokens.ts';
import { type Part, xmlOf } from '../../../word/package/parts.ts';
import { relationshipUses } from '../../../word/package/relationship-uses.ts';
import { relationshipsOf } from '../../../word/package/relationships.ts';
import { covers, fieldType, paragraphsIn } from '../../../word/stories/places.ts';
import type { Paragraph, Position, Span, Story, WordDocument } from '../../../word/stories/types.ts';

type TokenHolder =
  | { kind: 'paragraph'; paragraph: Paragraph }
  | { kind: 'field'; field: number }
  | { kind: 'link'; relationship: string; uses: Span[] };

/** A text and the tokens in it. */
export interface TokenPlace {
  story: Story;
  holder: TokenHolder;
  /** Where the text starts, or the link whose address it is. */
  at: Position;
  text: string;
  tokens: TokenMatch[];
}

type Finder = (text: string) => TokenMatch[];

/** Word percent-encodes the braces, and letters beyond ASCII, in an address. */
function findInAddress(address: string, find: Finder): TokenMatch[] {
  let decoded = '';
  const offsets: number[] = [];
  for (const { 0: piece, index } of address.matchAll(
    /%[0-7][\da-f]|%[c-f][\da-f](?:%[89ab][\da-f])+|[^]/gi,
  )) {
    const bytes = piece
      .split('%')
      .slice(1)
      .map((hex) => parseInt(hex, 16));
    decoded += piece.length > 1 ? new TextDecoder().decode(Uint8Array.from(bytes)) : piece;
    while (offsets.length < decoded.length) offsets.push(index);
  }
  offsets.push(address.length);
  return find(decoded).map((token) => ({ ...token, start: offsets[token.start], end: offsets[token.end] }));
}

function placesInStory(story: Story, find: Finder): TokenPlace[] {
  const places: TokenPlace[] = [];
  for (const paragraph of story.paragraphs) {
    const { text, index } = paragraph;
    const tokens = find(text);
    const at = { paragraph: index, offset: 0 };
    if (tokens.length > 0) places.push({ story, holder: { kind: 'paragraph', paragraph }, at, text, tokens });
  }
  story.fields.forEach((field, index) => {
    const tokens = fieldType(field) === 'HYPERLINK' ? findInAddress(field.code, find) : [];
    if (tokens.length === 0) return;
    places.push({ story, holder: { kind: 'field', field: index }, at: field.from, text: field.code, tokens });
  });
  return places;
}

function positionAt(story: Story, source: Span): Position | undefined {
  const paragraph = paragraphsIn(story, source).at(0);
  const piece = paragraph?.pieces.at(
    firstIndex(paragraph.pieces, ({ element }) => element.end > source.start),
  );
  return paragraph && { paragraph: paragraph.index, offset: piece?.start ?? 0 };
}

function placesInLinks({ file, stories }: WordDocument, part: Part, find: Finder): TokenPlace[] {
  const links = relationshipsOf(file, part.name)
    .filter(({ kind }) => kind === 'hyperlink')
    .map(({ id, target }) => ({ id, target, tokens: findInAddress(target, find) }))
    .filter(({ tokens }) => tokens.length > 0);
  const allUses = links.length > 0 ? relationshipUses(xmlOf(part))(xmlOf(part)) : [];
  return links.flatMap(({ id, target, tokens }) => {
    const uses = allUses
      .filter((use) => use.id === id)
      .map(({ offset }) => ({ start: offset, end: offset + 1 }));
    const story = uses[0] && stories.findLast((next) => next.part === part && covers(next.root, uses[0]));
    const at = story && positionAt(story, uses[0]);
    return at ? { story, holder: { kind: 'link', relationship: id, uses }, at, text: target, tokens } : [];
  });
}

interface Search {
  places: TokenPlace[];
  delimiters: Delimiters | undefined;
  /** What `hasValue` said of each doubtful name. Nothing else about the values bears on the places. */
  answers: [name: string, hasValue: boolean][];
}

/** By a document's stories, which all the rows of a template share. */
const lastSearch = new WeakMap<Story[], Search>();

export function tokenPlaces(
  document: WordDocument,
  hasValue: (name: string) => boolean,
  delimiters: Delimiters | undefined,
): readonly TokenPlace[] {
  const last = lastSearch.get(document.stories);
  if (last && last.delimiters === delimiters && last.answers.every(([name, had]) => hasValue(name) === had)) {
    return last.places;
  }
  const answers = new Map<string, boolean>();
  const ask = (name: string): boolean => answers.set(name, hasValue(name)).get(name)!;
  const find: Finder = (text) => findTokens(text, ask, delimiters);
  const parts = new Set(document.stories.map(({ part }) => part));
  const places = [
    ...document.stories.flatMap((story) => placesInStory(story, find)),
    ...[...parts].flatMap((part) => placesInLinks(document, part, find)),
  ];
  lastSearch.set(document.stories, { places, delimiters, answers: [...answers] });
  return places;
}
