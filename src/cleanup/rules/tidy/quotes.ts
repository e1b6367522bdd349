// Turns straight quotation marks and apostrophes into those of the run's language.
import { memoized } from '../../../core/memo.ts';
import type { TextChange } from '../../../word/edit/outcome.ts';
import type { Story } from '../../../word/stories/types.ts';
import type { TidyRule } from '../../rule.ts';
import { languageAt } from './language.ts';
import { editOf, mayChange, type Prose, proseIn } from './prose.ts';

/** Opening and closing marks, double and then single. A second set is used where the document already uses it. */
const MARKS = new Map(
  Object.entries({
    'en ga tr id pt-br': ['“”‘’'],
    nl: ['“”‘’', '„”‘’'],
    'de cs sk sl': ['„“‚‘', '»«›‹'],
    'de-ch de-li fr-ch it-ch': ['«»‹›'],
    fr: ['«»‘’'],
    'it ca pt es-es nb nn no el': ['«»‘’', '“”‘’'],
    es: ['“”‘’', '«»‘’'],
    'ru uk be': ['«»'],
    'pl hu ro hr': ['„”'],
    'bg lt et is': ['„“'],
    'sv fi': ['””’’'],
    da: ['””’’', '»«›‹'],
  }).flatMap(([tags, sets]) => tags.split(' ').map((tag) => [tag, sets] as const)),
);

const APOSTROPHE = '’';
const NO_BREAK_SPACE = '\u00a0';
const LETTER = /[\p{L}\p{M}]/u;
const WORDLY = /[\p{L}\p{M}\d\ufffc]/u;
/** Words that begin with an apostrophe. */
const ELISIONS: Record<string, RegExp | undefined> = {
  en: /^(?:\d\ds\b|\d\d(?![\w%'’])(?![^'’]*['’](?!\w))|(?:tis|twas|em|til|n)\b)/i,
  nl: /^[stnk][ -]/,
  de: /^(?:ne?|nen|s)\s/,
};
/** Feet and inches, minutes and seconds, and the thousands of a Swiss number. */
const MEASURE = /\d' ?\d+(?:[.,]\d+)?[½¼¾]?(?:"|'')|° ?\d+(?:[.,]\d+)?'|\d'(?=\d)|''/g;

interface Mark {
  at: number;
  /** The opening and closing mark of its kind, in its language. */
  pair: string;
  isDouble: boolean;
  language: string;
}

/** The marks that open a word somewhere in the story. */
const openersIn = memoized(
  ({ paragraphs }: Story) =>
    new Set(paragraphs.flatMap(({ text }) => text.match(/(?<!\S)[“„«»](?=\S)/g) ?? [])),
);

function marksIn(prose: Prose): Mark[] {
  const measures = new Set(
    [...prose.text.matchAll(MEASURE)].flatMap(({ index, 0: { length } }) =>
      Array.from({ length }, (_, at) => index + at),
    ),
  );
  return [...prose.text.matchAll(/["“”„«»]|(['‘’‚‹›])/g)].flatMap(
    ({ index: at, 0: character, 1: single }) => {
      const tag = measures.has(at) ? undefined : languageAt(prose, at);
      const sets = tag && (MARKS.get(tag) ?? MARKS.get(tag.split('-')[0]));
      if (!sets) return [];
      const marks = sets.find((set) => openersIn(prose.story).has(set[0])) ?? sets[0];
      const pair = single ? marks.slice(2) : marks.slice(0, 2);
      return `"'${pair}`.includes(character) ? { at, pair, isDouble: !single, language: tag } : [];
    },
  );
}

function isApostrophe(text: string, { at, language }: Mark): boolean {
  const [before, after] = [text.slice(Math.max(0, at - 3), at), text.slice(at + 1, at + 80)];
  if (LETTER.test(before.slice(-1)) && LETTER.test(after.slice(0, 1))) return true;
  if (/[\d.)\ufffc]$/.test(before) && /^s\b/.test(after)) return true;
  if (/^(fr|it|ca)\b/.test(language) && /\p{L}$/u.test(before) && /^["«“]\s?\p{L}/u.test(after)) return true;
  if (/(?:^|\s)['’]n$/.test(before)) return true;
  return !WORDLY.test(before.slice(-1)) && (ELISIONS[language.slice(0, 2)]?.test(after) ?? false);
}

function roleOf(text: string, { at, pair, language }: Mark, isOpen: boolean): 'opens' | 'closes' | undefined {
  if (pair[0] !== pair[1] && pair.includes(text[at])) return text[at] === pair[0] ? 'opens' : 'closes';
  const [before = ' ', after = ' '] = [text[at - 1], text[at + 1]];
  const startsWord = /[\s([]/.test(before);
  if (startsWord && /[\s,.;:!?)]/.test(after) && !/^\.\S/.test(text.slice(at + 1, at + 3))) {
    // French is typed with spaces inside the marks. Elsewhere this is a ditto mark, or a mistake.
    return text[at] === '"' && language.startsWith('fr') ? (isOpen ? 'closes' : 'opens') : undefined;
  }
  if (startsWord) return 'opens';
  if (!WORDLY.test(after) || after === '\ufffc') return 'closes';
  if (WORDLY.test(before)) return undefined;
  return isOpen && /[.,!?]/.test(before) ? 'closes' : 'opens';
}

/** French guillemets hold a space that does not break. It takes the place of one that was typed. */
function changeOf(text: string, at: number, { pair, language }: Mark, side: 0 | 1): TextChange[] {
  if (!/["']/.test(text[at])) return [];
  if (pair !== '«»' || !/^fr(?!-ch)/.test(language)) return [{ start: at, end: at + 1, text: pair[side] }];
  const typed = Number(/[ \u00a0\u202f]/.test(text[side === 0 ? at + 1 : at - 1] ?? ''));
  return side === 0
    ? [{ start: at, end: at + 1 + typed, text: `«${NO_BREAK_SPACE}` }]
    : [{ start: at - typed, end: at + 1, text: `${NO_BREAK_SPACE}»` }];
}

/** Each group is changed together or not at all. A mark without a partner stays, unless its meaning is plain. */
function changesIn(prose: Prose): TextChange[][] {
  const { text } = prose;
  const groups: TextChange[][] = [];
  const apostrophe = ({ at }: Mark): unknown =>
    text[at] === "'" && groups.push([{ start: at, end: at + 1, text: APOSTROPHE }]);
  const marks = marksIn(prose).filter((mark) => {
    if (mark.isDouble || !isApostrophe(text, mark)) return true;
    apostrophe(mark);
    return false;
  });
  for (const isDouble of [true, false]) {
    const open: Mark[] = [];
    marks
      .filter((mark) => mark.isDouble === isDouble)
      .forEach((mark, index, alike) => {
        const role = roleOf(text, mark, open.length > 0);
        if (role === 'opens') open.push(mark);
        if (role !== 'closes') return;
        const before = text.slice(Math.max(0, mark.at - 2), mark.at);
        // In "a 6" nail" and 'the dogs' bowls', it is a later mark that closes.
        const next = alike.at(index + 1);
        const yields =
          open.length === 1 &&
          next &&
          roleOf(text, next, true) === 'closes' &&
          (isDouble ? /[\d½¼¾]$/ : /[\ds]$/).test(before);
        const opening = yields ? undefined : open.pop();
        // Signs in quotation marks, such as "*", are named as a program would name them.
        if (opening?.pair && WORDLY.test(text.slice(opening.at, mark.at)))
          groups.push([...changeOf(text, opening.at, opening, 0), ...changeOf(text, mark.at, opening, 1)]);
        else if (opening) return;
        else if (!isDouble && /^\p{L}{2}$/u.test(before) && text[mark.at + 1] !== '(') apostrophe(mark);
        else if (isDouble && /[.!?]$/.test(before) && text.slice(mark.at + 1).trim() === '')
          groups.push(changeOf(text, mark.at, mark, 1));
      });
    // A quotation that goes on in the next paragraph.
    if (isDouble && open[0]?.at === 0 && LETTER.test(text[1] ?? ''))
      groups.push(changeOf(text, 0, open[0], 0));
  }
  return groups
    .filter((group) => group.length > 0 && group.every((change) => mayChange(prose, change)))
    .sort(([a], [b]) => a.start - b.start);
}

export const quotes: TidyRule = {
  name: 'quotes',
  offer: 'Curl straight quotes',
  counts: { quotes: { one: 'straight quote', done: 'curled' } },
  doing: 'Curling quotes',
  plan: (document, options) =>
    document.stories
      .flatMap((story) => proseIn(document, story, options))
      .filter(({ text }) => /["']/.test(text))
      .flatMap((prose) => changesIn(prose).map((group) => editOf('quotes', prose, group))),
};
