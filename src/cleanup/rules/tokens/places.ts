// Finds every text that may hold tokens: paragraphs, the addresses of links, and text that is in no paragraph.
import { groupBy } from '../../../core/groups.ts';
import { firstIndex } from '../../../core/sorted.ts';
import { type Part, xmlOf } from '../../../word/package/parts.ts';
import { relationshipUses } from '../../../word/package/relationship-uses.ts';
import { relationshipsOf } from '../../../word/package/relationships.ts';
import { type LooseText, textsInObject, textsInProperties } from '../../../word/stories/loose-text.ts';
import { covers, describePlace, fieldType, paragraphsIn, sourceOf } from '../../../word/stories/places.ts';
import {
  OBJECT,
  type Paragraph,
  type Position,
  type Span,
  type Story,
  type WordDocument,
} from '../../../word/stories/types.ts';
import type { XmlElement } from '../../../word/xml/parse.ts';
import { type Scope, scopeIn } from '../../tags/scope.ts';
import type { Source } from '../../tags/source.ts';
import { isSectionTag, type ValueTag } from '../../tags/syntax.ts';
import { findInAddress } from './addresses.ts';

type TokenHolder =
  | { kind: 'paragraph'; paragraph: Paragraph }
  | { kind: 'field'; field: number }
  | { kind: 'link'; relationship: string; uses: Span[] }
  /** `object` is the picture, chart or equation that shows it. A property has none. */
  | { kind: 'loose'; loose: LooseText; object?: XmlElement };

/** A text and the tokens in it. */
export interface TokenPlace {
  story: Story;
  holder: TokenHolder;
  /** Where the text starts, or the link or object that it belongs to. */
  at: Position;
  text: string;
  tokens: ValueTag[];
}

type Finder = (text: string) => ValueTag[];

function placesInStory(story: Story, find: Finder): TokenPlace[] {
  const places: TokenPlace[] = [];
  for (const paragraph of story.paragraphs) {
    const { text, index } = paragraph;
    const tokens = find(text);
    if (tokens.length === 0) continue;
    places.push({
      story,
      holder: { kind: 'paragraph', paragraph },
      at: { paragraph: index, offset: 0 },
      text,
      tokens,
    });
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
  const allUses = groupBy(links.length > 0 ? relationshipUses(xmlOf(part))(xmlOf(part)) : [], ({ id }) => id);
  return links.flatMap(({ id, target, tokens }) => {
    const uses = (allUses.get(id) ?? []).map(({ offset }) => ({ start: offset, end: offset + 1 }));
    const story = uses[0] && stories.findLast((next) => next.part === part && covers(next.root, uses[0]));
    const at = story && positionAt(story, uses[0]);
    return at ? { story, holder: { kind: 'link', relationship: id, uses }, at, text: target, tokens } : [];
  });
}

function loosePlaces({ file, body, stories }: WordDocument, source: Source, find: Finder): TokenPlace[] {
  const places: TokenPlace[] = [];
  const seen = new Set<string>();
  function add(story: Story, at: Position, loose: LooseText, object?: XmlElement): void {
    const { kind, part, text, fragments } = loose;
    // Braces around a name may be mathematics, also in the LaTeX that describes a picture of a formula.
    const mayBeMaths = kind === 'equation' || /\\\p{L}+\s*\{|[_^]\{/u.test(text);
    const tokens = find(text).filter(({ name }) => !mayBeMaths || source.ask((data) => data.knows(name)));
    if (tokens.length === 0 || seen.size === seen.add(`${part.name} ${fragments[0].source.start}`).size)
      return;
    places.push({ story, holder: { kind: 'loose', loose, object }, at, text, tokens });
  }
  for (const story of stories) {
    for (const { text, index, pieces } of story.paragraphs) {
      for (const { kind, element, start } of text.includes(OBJECT) ? pieces : []) {
        if (kind !== 'object') continue;
        for (const loose of textsInObject(file, story.part, element))
          add(story, { paragraph: index, offset: start }, loose, element);
      }
    }
  }
  for (const loose of textsInProperties(file)) add(body, { paragraph: 0, offset: 0 }, loose);
  return places;
}

/** Text outside paragraphs lies in parts that a plain cleanup need not open, so `withLoose` asks for it. */
export function tokenPlaces(document: WordDocument, source: Source, withLoose: boolean): TokenPlace[] {
  const find: Finder = (text) => source.findTags(text).filter((tag): tag is ValueTag => !isSectionTag(tag));
  const parts = new Set(document.stories.map(({ part }) => part));
  return [
    ...document.stories.flatMap((story) => placesInStory(story, find)),
    ...[...parts].flatMap((part) => placesInLinks(document, part, find)),
    ...(withLoose ? loosePlaces(document, source, find) : []),
  ];
}

export function extentOf({ holder, at }: TokenPlace, token: Span): { from: Position; to: Position } {
  if (holder.kind !== 'paragraph') return { from: at, to: at };
  const { paragraph } = at;
  return { from: { paragraph, offset: token.start }, to: { paragraph, offset: token.end } };
}

export function touchedBy({ holder, story }: TokenPlace, token: Span): Span[] {
  if (holder.kind === 'paragraph') return [sourceOf(holder.paragraph, token)];
  if (holder.kind === 'link') return holder.uses;
  const first = holder.kind === 'field' ? story.fields[holder.field].marks[0] : (holder.object ?? story.root);
  // Only its start, since a text box in it is protected or not by itself.
  return [{ start: first.start, end: first.start + 1 }];
}

export function whereIs({ holder, story, at }: TokenPlace): string {
  const place = describePlace(story, at.paragraph);
  if (holder.kind !== 'loose') return place;
  return holder.object ? `${holder.loose.kind} in ${place}` : "the document's properties";
}

export function scopeAt(place: TokenPlace, token: Span): Scope {
  return scopeIn(place.story, touchedBy(place, token)[0]);
}
