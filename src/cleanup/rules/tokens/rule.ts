// Fills tokens and merge fields with their values. Both are planned from one reading, so no value is ever scanned.
import { type Report, warn, type Warning } from '../../../core/report.ts';
import type { TextChange } from '../../../word/edit/outcome.ts';
import { changedText } from '../../../word/edit/run-text.ts';
import type { Edit, Step } from '../../../word/edit/types.ts';
import { protectionOf } from '../../../word/protection.ts';
import { changeLooseText } from '../../../word/stories/loose-text.ts';
import type { WordDocument } from '../../../word/stories/types.ts';
import type { CleanOptions } from '../../options.ts';
import type { Rule } from '../../rule.ts';
import { type Filled, textOf } from '../../tags/answers.ts';
import { checkTag, type Source, sourceFor } from '../../tags/source.ts';
import type { ValueTag } from '../../tags/syntax.ts';
import { textInAddress } from './addresses.ts';
import { withoutEmptyLines } from './empty-lines.ts';
import { editAt, type Filling, hasMergeFields, TOKENS } from './filling.ts';
import { scopeAt, type TokenPlace, tokenPlaces, touchedBy, whereIs } from './places.ts';

interface Fill extends TextChange {
  tag: ValueTag;
}

function filledAt(place: TokenPlace, tag: ValueTag, source: Source): Filled {
  const scope = scopeAt(place, tag);
  const { text, holder } = place;
  const isAddress = holder.kind === 'link' || holder.kind === 'field';
  if (tag.kind === 'text')
    return source.fill((data) =>
      isAddress ? textInAddress(data, text, tag, scope) : textOf(data, tag, scope),
    );
  const message = `${tag.written} stands where no picture can go, so it was left as it is.`;
  return { warning: { code: 'unknown-token', message } };
}

/** One step for all the tokens of a text that cannot be changed piece by piece. */
function stepsForWhole({ holder, text }: TokenPlace, fills: Fill[]): Step[] {
  if (holder.kind === 'link')
    return [{ type: 'replace-link', relationship: holder.relationship, target: changedText(text, fills) }];
  if (holder.kind !== 'loose') return [];
  const { loose } = holder;
  return changeLooseText(loose, fills).map((splice) => ({
    type: 'replace-source',
    part: loose.part.name,
    ...splice,
  }));
}

function editsFor(place: TokenPlace, fills: Fill[]): Edit[] {
  const { holder } = place;
  if (holder.kind === 'link' || holder.kind === 'loose') {
    const label = holder.kind === 'loose' ? `${fills[0]?.tag.written} in ${holder.loose.kind}` : undefined;
    return fills
      .slice(0, 1)
      .map(({ tag }) => ({ ...editAt(place, tag, stepsForWhole(place, fills), fills.length), label }));
  }
  return fills.map(({ start, end, text, tag }) =>
    editAt(place, tag, [
      holder.kind === 'field'
        ? { type: 'replace-field-code', field: holder.field, start, end, text }
        : { type: 'replace-text', paragraph: holder.paragraph.index, start, end, text },
    ]),
  );
}

function fillingOf(document: WordDocument, options: CleanOptions, report: Report): Filling {
  const protection = protectionOf(document, options);
  const said = new Set<string>();
  return {
    document,
    options,
    source: sourceFor(document.file, options),
    caution(warning: Warning | undefined, story, touches, where) {
      if (!warning || touches.some((span) => protection(story.part, span))) return;
      // Once in each story, however many items or paragraphs it comes up in.
      if (said.size < said.add(`${story.where}\n${warning.message}`).size)
        warn(report, { ...warning, where });
    },
  };
}

async function planTokens(document: WordDocument, options: CleanOptions, report: Report): Promise<Edit[]> {
  const filling = fillingOf(document, options, report);
  const { source, caution } = filling;
  const isGiven = source.ask((data) => data.isGiven);
  let places = tokenPlaces(document, source, isGiven);
  let edits: Edit[] = [];
  if (isGiven && hasMergeFields(document))
    ({ edits, places } = await (await import('./merge-fields.ts')).planMergeFields(filling, places));
  await source.prepare(places.flatMap(({ tokens }) => tokens));
  const protection = protectionOf(document, options);
  for (const place of places) {
    const isProtected = (tag: ValueTag): boolean =>
      touchedBy(place, tag).some((span) => protection(place.story.part, span));
    // A table of contents may cut a tag short, which is no fault of the template.
    place.tokens = place.tokens.filter(
      (tag) => !(tag.fault && isProtected(tag)) && checkTag(source, tag, () => whereIs(place)),
    );
  }
  if (places.some(({ tokens }) => tokens.some(({ kind }) => kind === 'picture'))) {
    const planned = await (await import('./pictures.ts')).planPictures(filling, places);
    [edits, places] = [edits.concat(planned.edits), planned.places];
  }
  for (const place of places) {
    const fills: Fill[] = [];
    for (const tag of place.tokens) {
      const { text, warning } = filledAt(place, tag, source);
      if (warning && (text !== undefined || !tag.isDoubtful))
        caution(warning, place.story, touchedBy(place, tag), whereIs(place));
      if (text !== undefined) fills.push({ start: tag.start, end: tag.end, text, tag });
    }
    for (const edit of editsFor(place, fills)) edits.push(edit);
  }
  return options.dropEmptyLines ? withoutEmptyLines(document, edits, options) : edits;
}

export const tokens: Rule = {
  name: TOKENS,
  counts: { [TOKENS]: { one: 'token', done: 'filled' } },
  doing: 'Filling tokens',
  // After the blocks, whose markers may be hidden text.
  strippedBefore: ['comments', 'hidden'],
  plan: planTokens,
};
