// Pairs the tags of a story's sections.
import { checkLimit } from '../../../core/limits.ts';
import { type Report, warn } from '../../../core/report.ts';
import { foldKey } from '../../../core/values.ts';
import { isName } from '../../../match/tokens.ts';
import { describePlace } from '../../../word/stories/places.ts';
import type { Paragraph, Story } from '../../../word/stories/types.ts';
import { namesUsedBy } from '../../tags/expression.ts';
import type { Source } from '../../tags/source.ts';
import { ITEM_NAME, type SectionTag, tagError } from '../../tags/syntax.ts';

export interface PlacedTag extends SectionTag {
  paragraph: Paragraph;
}

export type Pair = [opening: PlacedTag, closing: PlacedTag];

const COLOUR = /^([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i;

const looksMeant = ({ source }: SectionTag): boolean => isName(source) && !COLOUR.test(source);

function closes({ source }: SectionTag, opening: SectionTag): boolean {
  const spelling = (text: string): string => foldKey(text).replace(/["'“”„«»‘’‚]/g, '"');
  const [first] = opening.condition ? namesUsedBy(opening.condition) : [];
  return source === '' || [opening.source, first ?? ''].some((name) => spelling(name) === spelling(source));
}

/** Text such as `{#1}` or `{/usr}` is a tag only if it names a value or has a partner. */
export function pairsOf(story: Story, all: PlacedTag[], source: Source, report: Report): Pair[] {
  const isGiven = (): boolean => source.ask((data) => data.isGiven);
  const namesValue = ({ condition, source: text }: SectionTag): boolean => {
    const names = condition ? namesUsedBy(condition) : text.split(/[^\p{L}\p{N}_.:-]+/u).filter(isName);
    return names.some((name) => ITEM_NAME.test(name) || source.ask((data) => data.knows(name)));
  };
  const placeOf = (tag: PlacedTag): string => describePlace(story, tag.paragraph.index);
  const refuse = (tag: PlacedTag, problem: string): [] => {
    if (isGiven()) throw tagError(tag, placeOf(tag), problem);
    return [];
  };
  const isMeant = (tag: SectionTag): boolean =>
    tag.kind === 'close' || (tag.source !== '' && /[\p{L}.]/u.test(tag.source)) || namesValue(tag);

  const pairs: Pair[] = [];
  const open: PlacedTag[] = [];
  const lone: PlacedTag[] = [];
  for (const [index, tag] of all.entries()) {
    if (!isMeant(tag)) continue;
    if (tag.kind !== 'close') {
      open.push(tag);
      continue;
    }
    const at = open.findLastIndex((opening) => closes(tag, opening));
    if (at < 0) {
      lone.push(tag);
      continue;
    }
    const [opening, ...inner] = open.splice(at);
    const crossed = inner.find((next) =>
      all.slice(index + 1).some((later) => later.kind === 'close' && later.source && closes(later, next)),
    );
    if (crossed)
      return refuse(
        crossed,
        `is still open where ${tag.written} closes ${opening.written}. Close the inner section first.`,
      );
    lone.push(...inner);
    if (opening.condition) pairs.push([opening, tag]);
    else refuse(opening, 'cannot be read. Write it like {#name} or {#plan == "gold" && seats > 9}.');
    checkLimit('sectionDepth', open.filter((next) => !COLOUR.test(next.source)).length + 1);
  }

  const unpaired = [...open, ...lone];
  for (const tag of unpaired) {
    const isClosing = tag.kind === 'close';
    const other = unpaired.find((next) => (next.kind === 'close') !== isClosing && looksMeant(next));
    const problem = isClosing
      ? 'closes no section. Add its opening tag or remove it.'
      : `is never closed${other ? `: ${other.written} has another name` : ''}. Add its closing tag or remove it.`;
    if (tag.source === '' ? pairs.length > 0 : namesValue(tag) || (looksMeant(tag) && other))
      refuse(tag, problem);
    else if (looksMeant(tag) && !isClosing && isGiven()) {
      const message = `${tag.written} has no value and is never closed, so it was left as it is.`;
      warn(report, { code: 'unknown-token', message, where: placeOf(tag) });
    }
  }
  return pairs;
}
