// Fields that repeat what stands elsewhere: REF, NOTEREF and STYLEREF.
import { memoized } from '../../core/memo.ts';
import type { Warning } from '../../core/report.ts';
import { firstIndex } from '../../core/sorted.ts';
import type { ListItem } from '../lists.ts';
import { covers, describePlace, fieldType } from '../stories/places.ts';
import { OBJECT, type Paragraph, type Span, type Story } from '../stories/types.ts';
import { valueOf } from '../xml/read.ts';
import { type FieldCode, hasSwitch } from './code.ts';
import { fieldsInBody, noteMarks } from './sequences.ts';
import { fieldAround, joined, shownIn } from './shown.ts';
import { type Bookmark, listItemsOf, namesOfStyle, paragraphAt, styleOf, type Survey } from './survey.ts';
import { type FieldNode, storedResult } from './tree.ts';

/** A field to work out. */
export interface Question {
  survey: Survey;
  node: FieldNode;
  code: FieldCode;
  resultOf: (node: FieldNode) => string | undefined;
}

/** A reference to text leaves these out. */
const NOT_REPEATED = /^w:((foot|end)noteReference|br)$|^mc:AlternateContent$/;

export function isReference({ field }: FieldNode): boolean {
  return /^(PAGE|NOTE)?REF$/.test(fieldType(field));
}

export function brokenReference({ story, field }: FieldNode): Warning {
  return {
    code: 'broken-reference',
    message:
      'A cross-reference points to something that was removed. It still shows its old text, and Word will show an error when it is updated.',
    where: describePlace(story, field.from.paragraph),
  };
}

export function bookmarkOf({ bookmarks }: Survey, { args }: FieldCode): Bookmark | undefined {
  return bookmarks.get(args[0]?.text.toLowerCase() ?? '');
}

function textIn({ survey, resultOf }: Question, story: Story, source: Span): string {
  const shown = shownIn(story, source, { isHidden: survey.isHidden, resultOf });
  const kept = shown.filter(
    ({ text, piece }) => text !== OBJECT || !NOT_REPEATED.test(piece?.element.name ?? ''),
  );
  return joined(kept).replace(/^\r+|\r+$/g, '');
}

/** The item and those above it whose numbers its label lacks, the highest first. */
function withContext(item: ListItem): ListItem[] {
  let above = item.parent;
  while (above && above.level >= item.firstShown) above = above.parent;
  return [...(above ? withContext(above) : []), item];
}

function lineage(item: ListItem | undefined): ListItem[] {
  return item ? [item, ...lineage(item.parent)] : [];
}

const hasListFields = memoized((survey: Survey) => fieldsInBody(survey, 'LISTNUM').length > 0);

/** `\n` is the number alone, `\w` has all its context, and `\r` as much as the field's own place needs. */
function numberOf({ survey, node, code }: Question, paragraph: Paragraph | undefined): string | undefined {
  const items = listItemsOf(survey);
  const item = paragraph && items.get(paragraph);
  // A LISTNUM field takes a place in a list, and we do not count those.
  if (!item || hasListFields(survey)) return undefined;
  const own = hasSwitch(code, 'w')
    ? []
    : lineage(items.get(node.story.paragraphs[node.field.from.paragraph]));
  const isAlone = hasSwitch(code, 'n') || hasSwitch(code, 's');
  const parts = withContext(item).filter((next) => next === item || !(isAlone || own.includes(next)));
  const labels = parts.map((next) => (hasSwitch(code, 't') || hasSwitch(code, 's') ? next.bare : next.label));
  return labels.includes(undefined) ? undefined : labels.join('').trim().replace(/\.+$/, '') || undefined;
}

function asksForNumber(code: FieldCode): boolean {
  return [...'nrws'].some((name) => hasSwitch(code, name));
}

/** `\p` adds "above" or "below", in the language of the Word that updated it. */
function withPosition(
  { node, code }: Question,
  text: string | undefined,
  story: Story,
  at: number,
): string | undefined {
  if (text === undefined || !hasSwitch(code, 'p')) return text;
  const stored = storedResult(node).trim();
  if (story.part !== node.story.part || !/^$|\b(above|below)$/i.test(stored)) return undefined;
  return `${text} ${at < node.field.start ? 'above' : 'below'}`.trim();
}

export function bookmarkResult(question: Question): string | undefined {
  const { survey, code } = question;
  const bookmark = bookmarkOf(survey, code);
  if (!bookmark || hasSwitch(code, 'd') || hasSwitch(code, 'f')) return undefined;
  const { story, start } = bookmark;
  if (asksForNumber(code))
    return withPosition(question, numberOf(question, paragraphAt(story, start)), story, start);
  if (hasSwitch(code, 'p')) return withPosition(question, '', story, start);
  const holder = fieldAround(story, start);
  if (holder && /^(SET|ASK|FORM(DROPDOWN|CHECKBOX))$/.test(fieldType(holder.field))) return undefined;
  // Other programs mark a heading with an empty bookmark, and mean its text.
  return textIn(question, story, bookmark) || undefined;
}

export function noteResult(question: Question): string | undefined {
  const bookmark = bookmarkOf(question.survey, question.code);
  const pieces = (bookmark && paragraphAt(bookmark.story, bookmark.start)?.pieces) ?? [];
  const marks = noteMarks(question.survey);
  const reference = pieces.find(({ element }) => bookmark && covers(bookmark, element) && marks.has(element));
  return (
    reference &&
    bookmark &&
    withPosition(question, marks.get(reference.element), bookmark.story, bookmark.start)
  );
}

interface Styled extends Span {
  story: Story;
  paragraph: Paragraph;
}

/** The paragraphs of a style, or the stretches of a character style. A digit names a heading style. */
function findStyled({ file, flow }: Survey, name: string): Styled[] {
  const wanted = name.replace(/^[1-9]$/, 'heading $&');
  const isWanted = (id: string | undefined): boolean => namesOfStyle(file, id).includes(wanted);
  return flow.flatMap(({ story, paragraph }) => {
    const { element, pieces, text } = paragraph;
    if (text.trim() === '') return [];
    if (isWanted(styleOf(paragraph))) return { story, paragraph, start: element.start, end: element.end };
    const found: Styled[] = [];
    let open: Styled | undefined;
    for (const { element: piece } of pieces.filter(({ start, end }) => end > start)) {
      if (!isWanted(valueOf(piece.parent, 'w:rPr', 'w:rStyle'))) open = undefined;
      else if (open) open.end = piece.end;
      else found.push((open = { story, paragraph, start: piece.start, end: piece.end }));
    }
    return found;
  });
}

const styledByName = memoized<Survey, Map<string, Styled[]>>(() => new Map());

/** Each text that a STYLEREF may show. In a header or footer there may be several, and the page decides. */
export function styleResults(question: Question): (string | undefined)[] {
  const { survey, node, code } = question;
  const name = code.args[0]?.text.toLowerCase().split(',')[0].trim() ?? '';
  const styled = styledByName(survey).get(name) ?? findStyled(survey, name);
  styledByName(survey).set(name, styled);
  const nearest = Math.max(0, firstIndex(styled, ({ start }) => start > node.field.start) - 1);
  const candidates =
    node.story.part === survey.document.body.part ? styled.slice(nearest, nearest + 1) : styled;
  const resultFor = (found: Styled): string | undefined => {
    const text = asksForNumber(code)
      ? numberOf(question, found.paragraph)
      : textIn(question, found.story, found);
    return withPosition(question, text?.replaceAll(OBJECT, ''), found.story, found.start);
  };
  return [...new Set(candidates.map(resultFor))];
}
