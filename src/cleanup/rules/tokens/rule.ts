// Fills tokens with their values.
import { type Report, warn } from '../../../core/report.ts';
import { withoutForbiddenCharacters } from '../../../core/xml-text.ts';
import type { TokenMatch } from '../../../match/tokens.ts';
import type { TextChange } from '../../../word/edit/outcome.ts';
import { changedText } from '../../../word/edit/run-text.ts';
import type { Edit } from '../../../word/edit/types.ts';
import { protectionOf } from '../../../word/protection.ts';
import { describePlace, sourceOf } from '../../../word/stories/places.ts';
import type { Position, Span, WordDocument } from '../../../word/stories/types.ts';
import type { CleanOptions } from '../../options.ts';
import type { Rule } from '../../rule.ts';
import { type TokenPlace, tokenPlaces } from './places.ts';
import { tokenSource } from './values.ts';

/** A token in a document, whether or not it has a value. */
export interface FoundToken {
  name: string;
  story: string;
  from: Position;
  to: Position;
  value: string | undefined;
  isProtected: boolean;
}

interface Fill extends TextChange {
  name: string;
}

const SCHEME = /^\s*([a-z][a-z\d+.-]*):|^\s*[\\/]{2}/i;
const SAFE_SCHEMES = /^(https?|mailto|tel)$/i;

function extentOf({ holder, at }: TokenPlace, token: Span): { from: Position; to: Position } {
  if (holder.kind !== 'paragraph') return { from: at, to: at };
  return { from: { ...at, offset: token.start }, to: { ...at, offset: token.end } };
}

function touchedBy({ holder, story }: TokenPlace, token: Span): Span[] {
  if (holder.kind === 'paragraph') return [sourceOf(holder.paragraph, token)];
  if (holder.kind === 'link') return holder.uses;
  const [begin] = story.fields[holder.field].marks;
  return [{ start: begin.start, end: begin.end }];
}

function percentEncode(text: string, unsafe: RegExp): string {
  const encode = (byte: number): string => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`;
  return text.replace(unsafe, (character) =>
    Array.from(new TextEncoder().encode(character), encode).join(''),
  );
}

/** A value that starts an address is an address. Anywhere else it is one piece of it, and cannot add others. */
function inAddress({ text }: TokenPlace, token: TokenMatch, value: string): string | undefined {
  const isStart = /^(\s*HYPERLINK\s+"?)?$/i.test(text.slice(0, token.start));
  if (!isStart) return percentEncode(value, /[^\w.~@-]/gu);
  const scheme = SCHEME.exec(value);
  if (scheme && !SAFE_SCHEMES.test(scheme[1] ?? '')) return undefined;
  return percentEncode(value.trim(), /[^\w.~@:/?#[\]!$&'()*+,;=%-]/gu);
}

function textFor(place: TokenPlace, token: TokenMatch, value: string, report: Report): string | undefined {
  const where = describePlace(place.story, place.at.paragraph);
  if (place.holder.kind !== 'paragraph') {
    const address = inAddress(place, token, value);
    const message = `The value of "${token.name}" is not a web, mail or telephone address, so the link was left as it is.`;
    if (address === undefined) warn(report, { code: 'unsafe-link', message, where });
    return address;
  }
  const lines = value.replace(/[\v\f]/g, '\n');
  const text = withoutForbiddenCharacters(lines);
  if (text !== lines) {
    const message = `The value of "${token.name}" has control characters that a Word file cannot hold. They were left out.`;
    warn(report, { code: 'control-characters', message });
  }
  return text;
}

function editsFor(place: TokenPlace, fills: Fill[]): Edit[] {
  const { holder, story } = place;
  const edit = (fill: Fill, steps: Edit['steps'], count = 1): Edit => ({
    rule: 'tokens',
    story: story.id,
    ...extentOf(place, fill),
    steps,
    touches: touchedBy(place, fill),
    count: story.isDuplicate ? 0 : count,
    token: fill.name,
  });
  if (holder.kind === 'link') {
    const target = changedText(place.text, fills);
    const step = { type: 'replace-link', relationship: holder.relationship, target } as const;
    return fills.slice(0, 1).map((fill) => edit(fill, [step], fills.length));
  }
  return fills.map((fill) => {
    const { start, end, text } = fill;
    return edit(fill, [
      holder.kind === 'field'
        ? { type: 'replace-field-code', field: holder.field, start, end, text }
        : { type: 'replace-text', paragraph: holder.paragraph.index, start, end, text },
    ]);
  });
}

async function planTokens(document: WordDocument, options: CleanOptions, report: Report): Promise<Edit[]> {
  const source = tokenSource(document.file, options);
  const places = tokenPlaces(document, (name) => source.get(name) !== undefined, options.delimiters);
  await source.resolve(places.flatMap(({ tokens }) => tokens.map(({ name }) => name)));
  const protection = protectionOf(document, options);
  const unknown = new Set<string>();

  function warnOfUnknown(place: TokenPlace, token: TokenMatch): void {
    const { story, at } = place;
    const key = `${story.where}\n${token.name}`;
    if (unknown.has(key) || touchedBy(place, token).some((span) => protection(story.part, span))) return;
    unknown.add(key);
    const message = source.explain(token.name, `The token "${token.name}"`);
    warn(report, { code: 'unknown-token', message, where: describePlace(story, at.paragraph) });
  }

  return places.flatMap((place) => {
    const fills = place.tokens.flatMap((token) => {
      const value = source.get(token.name);
      if (value === undefined) warnOfUnknown(place, token);
      const text = value === undefined ? undefined : textFor(place, token, value, report);
      return text === undefined ? [] : { start: token.start, end: token.end, name: token.name, text };
    });
    return editsFor(place, fills);
  });
}

/** For a form: every token, with the value that `options.values` or a built-in name gives it. */
export function listTokens(document: WordDocument, options: CleanOptions): FoundToken[] {
  const source = tokenSource(document.file, options);
  const protection = protectionOf(document, options);
  return tokenPlaces(document, (name) => source.get(name) !== undefined, options.delimiters)
    .filter(({ story }) => !story.isDuplicate)
    .flatMap((place) =>
      place.tokens.map((token) => ({
        name: token.name,
        story: place.story.id,
        ...extentOf(place, token),
        value: source.get(token.name),
        isProtected: touchedBy(place, token).some((span) => protection(place.story.part, span)),
      })),
    );
}

export const tokens: Rule = {
  name: 'tokens',
  counts: { tokens: { one: 'token', done: 'filled' } },
  doing: 'Filling tokens',
  // After the blocks, whose markers may be hidden text.
  strippedBefore: ['comments', 'hidden'],
  usesValues: true,
  plan: planTokens,
};
