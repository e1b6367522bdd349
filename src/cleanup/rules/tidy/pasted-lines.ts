// Joins the lines of prose that was pasted from a PDF or an email, where each became a paragraph or ends in a break.
import { groupBy } from '../../../core/groups.ts';
import { memoized } from '../../../core/memo.ts';
import { formattingOf } from '../../../word/edit/tracked-marks.ts';
import type { Edit, Step } from '../../../word/edit/types.ts';
import { sectionBreakIn } from '../../../word/stories/blocks.ts';
import type { Span, Story } from '../../../word/stories/types.ts';
import { inheritedRunProperties, paragraphProperty, stylesOfRun } from '../../../word/styles.ts';
import type { XmlElement } from '../../../word/xml/parse.ts';
import { child, isOn, valueOf } from '../../../word/xml/read.ts';
import type { TidyRule } from '../../rule.ts';
import { isCommonWord } from './language.ts';
import { isCodeLine } from './literals.ts';
import { mayChange, pieceAt, positionOf, type Prose, proseIn, standsClear, stepsFor } from './prose.ts';

/** Its span leaves out the spaces at its end. */
interface Line extends Span {
  prose: Prose;
  text: string;
  /** In letters and digits, which no other rule changes. */
  width: number;
}

/** A page or a mail program wraps lines at a width between these. */
const [NARROWEST, WIDEST] = [24, 115];
/** Addresses and most verse are narrower than this. So is a column of a journal, which has many more lines. */
const NARROW = 36;
const LEAST_NARROW_LINES = 5;
/** A wrapped line falls short of the longest by a word or so. */
const LEAST_FILL = 0.7;

const ENDS_SENTENCE = /[.!?:…]["'”’“»)\]\s]*$/;
const ENDS_ITEM = /;(?: (?:and|or))?$/;
const STARTS_ITEM =
  /^(?:[^\p{L}\d"'“‘„«‚([$£€§¿¡]|\(?(?:\d{1,3}|\p{L}|[ivx]+)[.)]\s|\d+(?:\.\d+)+\s|\[\d+\]|\p{Lu}[\p{L}-]+ ?:\s)/u;
const STARTS_LOWER = /^["'“‘„«(\s]*\p{Ll}/u;
/** After a hyphen at a line's end, these are no words of their own. */
const WORD_ENDING = /^(?:(?:[ts]ion|ment|ing|[ai]ble|tive|ance|ence|ture)s?|i?ous|ness|i?ty|ly|tial|cal)$/;
const NOT_PROSE = /heading|title|caption|list|verse|poe[mt]|address|^toc|^index|biblio/i;

function linesOf(prose: Prose): Line[] {
  let start = 0;
  // A newline that is no line break shows as a space.
  const shown = prose.text.replace(/\n/g, (_, at: number) =>
    pieceAt(prose, at).kind === 'text' ? ' ' : '\n',
  );
  return shown.split('\n').map((whole) => {
    const text = whole.trimEnd();
    const line = {
      prose,
      text,
      start,
      end: start + text.length,
      width: text.match(/[\p{L}\d]/gu)?.length ?? 0,
    };
    start += whole.length + 1;
    return line;
  });
}

function isRunningText({ prose, text, start }: Line): boolean {
  const { file, paragraphs } = prose;
  const property = (...path: string[]): string | undefined =>
    valueOf(paragraphProperty(file, paragraphs[0].element, ...path));
  if (/\t|\S {4}|^\s/.test(text) || STARTS_ITEM.test(text) || isCodeLine(text)) return false;
  const styles = stylesOfRun(file, pieceAt(prose, start).element.parent);
  return (
    (property('w:numPr', 'w:numId') ?? '0') === '0' &&
    (property('w:outlineLvl') ?? '9') === '9' &&
    !/center|right|end/.test(property('w:jc') ?? '') &&
    !styles.some((style) => NOT_PROSE.test(valueOf(style, 'w:name') ?? ''))
  );
}

/** What tells a heading from the text below it, when no style does. */
function lookAt({ prose }: Line, offset: number): string {
  const property = (name: string): XmlElement | undefined =>
    inheritedRunProperties(prose.file, pieceAt(prose, offset).element.parent, name)[0];
  return [isOn(property('w:b')), valueOf(property('w:sz'))].join();
}

/** Whether nothing but a plain paragraph mark lies between two paragraphs that are set alike. */
function areAlike(upper: Prose, lower: Prose): boolean {
  const [first, second] = [
    upper.paragraphs[upper.paragraphs.length - 1].element,
    lower.paragraphs[0].element,
  ];
  const hasRevision = child(first, 'w:pPr', 'w:rPr')?.children.some(({ name }) =>
    /^w:(ins|del|move)/.test(name),
  );
  const between = first.scope.source.slice(first.end, second.start).replace(/<\w+:bookmark[^>]*>/g, '');
  const hasLayout = [first, second].some(
    (element) => sectionBreakIn(element) ?? child(element, 'w:pPr', 'w:pPrChange'),
  );
  const startsPage = isOn(paragraphProperty(lower.file, second, 'w:pageBreakBefore'));
  return (
    between.trim() === '' &&
    !hasRevision &&
    !hasLayout &&
    !startsPage &&
    formattingOf(first) === formattingOf(second)
  );
}

/** From a line's last character to the start of the next line, or to the end of its paragraph. */
function tailOf(line: Line, next: Line): Span {
  return { start: line.end - 1, end: line.prose === next.prose ? next.start : line.prose.text.length };
}

function endsOnCommonWord({ text }: Line): boolean {
  return isCommonWord(text.slice(text.lastIndexOf(' ') + 1));
}

function runsOn(line: Line, next: Line | undefined, isFirst: boolean): next is Line {
  if (!next?.width || line.width < NARROWEST || Math.max(line.width, next.width) > WIDEST) return false;
  if (
    ENDS_SENTENCE.test(line.text) ||
    ENDS_ITEM.test(line.text) ||
    !/[\p{L}\d,)%"'”’“»–—-]$/u.test(line.text)
  )
    return false;
  // A heading ends without a full stop too, but not with "of" or "the".
  if (isFirst && !STARTS_LOWER.test(next.text) && !endsOnCommonWord(line)) return false;
  if (line.prose !== next.prose && !areAlike(line.prose, next.prose)) return false;
  if (!isRunningText(line) || !isRunningText(next) || lookAt(line, line.end - 1) !== lookAt(next, next.start))
    return false;
  const edges = [
    [line.prose, tailOf(line, next)],
    [next.prose, { start: next.start, end: next.start + 1 }],
  ] as const;
  return edges.every(([prose, span]) => mayChange(prose, span) && standsClear(prose, span));
}

/** Half the lines or more end like a neighbour, and none on a word such as "of" or "the". */
function rhymes(lines: Line[]): boolean {
  const ends = lines.map(({ text }) => text.match(/\p{L}+/gu)?.at(-1) ?? '');
  const rhyming = ends.filter((word, at) =>
    ends
      .slice(Math.max(0, at - 2), at + 3)
      .some((other) => other !== word && other.slice(-2) === word.slice(-2)),
  );
  return lines.length >= 4 && rhyming.length >= lines.length / 2 && !lines.some(endsOnCommonWord);
}

/** The items of a list that has no marks tend to start with the same word. */
function startAlike(lines: Line[]): boolean {
  const alike = groupBy(lines, ({ text }) => text.split(' ', 1)[0].toLowerCase());
  return [...alike.values()].some(({ length }) => length >= 3 && length > (lines.length * 2) / 3);
}

/** The first line announces a list, and no line plainly breaks off. */
function listsItems(lines: Line[]): boolean {
  return /\b(?:the following|as follows)\b/i.test(lines[0].text) && !lines.some(endsOnCommonWord);
}

/** Lines of verse and lists start with capitals, end with commas, or differ in length. */
function isWrapped(lines: Line[]): boolean {
  const full = lines.slice(0, -1);
  const widest = lines.reduce((most, { width }) => Math.max(most, width), 0);
  const words = lines.flatMap(({ text }) => text.split(/ +/));
  const isColumn = lines.length >= LEAST_NARROW_LINES && full.some(endsOnCommonWord);
  return (
    (isColumn || full.every(({ width }) => width >= NARROW)) &&
    words.filter((word) => STARTS_LOWER.test(word)).length >= words.length / 3 &&
    !STARTS_LOWER.test(lines[0].text) &&
    ENDS_SENTENCE.test(lines[lines.length - 1].text) &&
    full.every(({ width }) => width >= LEAST_FILL * widest) &&
    full.filter(({ text }) => text.endsWith(',')).length <= full.length / 2 &&
    lines.filter(({ text }) => STARTS_LOWER.test(text)).length >= full.length / 2 &&
    !rhymes(lines) &&
    !listsItems(lines) &&
    !startAlike(lines)
  );
}

const wordsIn = memoized(
  ({ paragraphs }: Story) =>
    new Set(paragraphs.flatMap(({ text }) => text.toLowerCase().match(/\p{L}+(?:-\p{L}+)*/gu) ?? [])),
);

function joinOf(line: Line, next: Line): Step[] {
  const { prose, end } = line;
  let change = { start: end, end: tailOf(line, next).end, text: /\S(?:—|--)$/.test(line.text) ? '' : ' ' };
  const stem = /(\p{L}+|\d)-$/u.exec(line.text)?.[1];
  if (stem) {
    // An ending, or the rest of the document, tells "ten-ant" from "third-party". If neither does, the break stays.
    const rest = /^\p{L}*/u.exec(next.text)![0];
    const isSpelled = (joint: string): boolean =>
      wordsIn(prose.story).has((stem + joint + rest).toLowerCase());
    const [isWhole, isCompound] = [
      isSpelled('') || (WORD_ENDING.test(rest) && /\p{Ll}$/u.test(stem)),
      isSpelled('-'),
    ];
    if (isWhole === isCompound || rest === '') return [];
    change = { ...change, start: isWhole ? end - 1 : end, text: '' };
  }
  const steps = prose.text.slice(change.start, change.end) === change.text ? [] : stepsFor(prose, change);
  if (prose === next.prose) return steps;
  const { index } = next.prose.paragraphs[0];
  return [...steps, { type: 'join-paragraphs', paragraph: index - 1, next: index }];
}

function editFor(story: Story, lines: Line[]): Edit[] {
  const joins = lines
    .slice(1)
    .map((next, index) => joinOf(lines[index], next))
    .filter((steps) => steps.length > 0);
  if (joins.length === 0) return [];
  const [first, last] = [lines[0], lines[lines.length - 1]];
  const edges = lines.flatMap(({ prose, start, end }) =>
    [start, end - 1].map((at) => pieceAt(prose, at).element),
  );
  return [
    {
      rule: 'pasted-lines',
      story: story.id,
      from: positionOf(first.prose, first.start, 'start'),
      to: positionOf(last.prose, last.end, 'end'),
      steps: joins.flat(),
      touches: edges.map(({ start, end }) => ({ start, end })),
      count: story.isDuplicate ? 0 : joins.length,
    },
  ];
}

function editsIn(story: Story, lines: Line[]): Edit[] {
  const edits: Edit[] = [];
  for (let first = 0, last: number; first < lines.length; first = last + 1) {
    for (last = first; runsOn(lines[last], lines.at(last + 1), last === first);) last++;
    const chain = lines.slice(first, last + 1);
    if (last > first && isWrapped(chain)) edits.push(...editFor(story, chain));
  }
  return edits;
}

export const pastedLines: TidyRule = {
  name: 'pasted-lines',
  offer: 'Join pasted lines',
  counts: { 'pasted-lines': { one: 'pasted line', done: 'joined' } },
  doing: 'Joining pasted lines',
  plan: (document, options) =>
    document.stories.flatMap((story) => editsIn(story, proseIn(document, story, options).flatMap(linesOf))),
};
