// Finds the stretches of capitalised words in a text, which may be names, with the words around them.
import {
  GREETINGS,
  PARTICLES,
  PARTIES,
  SMALL_WORDS,
  SUFFIXES,
  TITLES,
  wordSet,
} from '../../match/names/vocabulary.ts';

export interface Mention {
  /** Initials keep their full stops. A name that was written surname first is turned round. */
  words: string[];
  /** The few words on either side, in the same line. */
  before: string;
  after: string;
  /** It follows "Ms", "Dear", "Defendant" or the like. */
  hasTitle: boolean;
}

const WORD = String.raw`(?:(?:d['’]|[ae]l-)?\p{Lu}[\p{L}\p{M}]+|\p{Lu}(?=['’]\p{Lu}))(?:(?:-|['’](?![sS]\b))[\p{L}\p{M}]+)*`;
const INITIAL = String.raw`\p{Lu}(?:\.-?|(?= \p{Lu}))`;
const PIECE = `(?:${WORD}|${INITIAL})`;
const LINK = `(?:${[...PARTICLES].filter((word) => word.length > 1 && word !== 'do').join('|')}|of|&)`;
const NICKNAME = String.raw`["“] ?\p{Lu}\p{L}+ ?["”]`;
const RUN = new RegExp(
  String.raw`(?<![\p{L}\p{M}\d@_\\]|[\p{Ll}\d][./])${PIECE}(?:(?: {1,2}(?:(?:${LINK}|${NICKNAME}) ){0,2}|(?<=\.-?))${PIECE})*(?![\p{L}\p{M}@_])`,
  'gu',
);
const PIECES = new RegExp(String.raw`${NICKNAME}|${PIECE}|\p{Ll}+|&`, 'gu');
const CONTEXT = 40;
/** First names as signatures shorten them. */
const SHORTENED = wordSet('wm geo thos chas jas jno saml benj edw richd');
/** As in "Quennell Decl." */
const CITATIONS = /^(?:decl|dep|depo|aff|tr|ex|exh)$/;
const NOT_INITIALS = /^(?:U\.[SK]|D\.C|N\.[AVY]|P\.[ACO]|L\.[LP]|S\.A)/;
const LAST_WORD = /(\p{L}+)\.? {1,2}$/u;

export const isInitial = (word: string): boolean => /^\p{Lu}\.?-?$/u.test(word);

function introducesPerson(word: string): boolean {
  const plain = word.toLowerCase();
  return TITLES.has(plain) || PARTIES.has(plain) || GREETINGS.has(plain) || SHORTENED.has(plain);
}

/** Cuts a run at the words that are never inside a name. `isName` saves a surname such as Judge or Lord. */
function mentionsOfRun(
  text: string,
  run: string,
  start: number,
  isGiven: (word: string) => boolean,
): Mention[] {
  const pieces = [...run.matchAll(PIECES)].filter(([piece]) => !/^["“]/.test(piece));
  const mentions: Mention[] = [];
  let from = 0;
  function cutAt(cut: number): void {
    const own = pieces.slice(from, cut);
    from = cut + 1;
    const isWord = ([piece]: RegExpMatchArray): boolean => /\p{Lu}/u.test(piece);
    const kept = own.slice(own.findIndex(isWord), own.findLastIndex(isWord) + 1);
    const last = kept.at(-1);
    if (!last) return;
    const [opens, ends] = [start + kept[0].index, start + last.index + last[0].length];
    const before = /.*$/.exec(text.slice(Math.max(0, opens - CONTEXT), opens))?.[0] ?? '';
    const after = /^.*/.exec(text.slice(ends, ends + CONTEXT))?.[0] ?? '';
    const [joined = '', previous = ''] = LAST_WORD.exec(before) ?? [];
    const endsSentence = joined.includes('.') && (previous.length > 4 || /^\p{Ll}/u.test(previous));
    mentions.push({
      words: kept.map(([piece]) => piece),
      before,
      after,
      hasTitle: !endsSentence && introducesPerson(previous),
    });
  }
  pieces.forEach(([piece], index) => {
    const plain = piece.toLowerCase();
    const isLast = index === pieces.length - 1;
    const isSurname =
      isLast && index > from && isGiven(pieces[index - 1][0]) && !text.startsWith('.', start + run.length);
    const isSmall = SMALL_WORDS.has(plain) && plain !== 'of' && !(isInitial(piece) && index > from);
    if (isSmall || SUFFIXES.has(plain) || CITATIONS.test(plain) || (introducesPerson(piece) && !isSurname))
      cutAt(index);
  });
  cutAt(pieces.length);
  return mentions;
}

/** "QUENNELL, Marigold" and "Quennell, M." are one name. "Tarn, Marigold Quennell" is two. */
function isInverted(one: Mention, other: Mention, isGiven: (word: string) => boolean): boolean {
  if (!one.after.startsWith(`, ${other.words[0]}`) || one.words.length > 1 || one.hasTitle) return false;
  const [first, ...rest] = other.words;
  if (!rest.every((word) => isInitial(word) || isGiven(word))) return false;
  if (isInitial(first)) return !NOT_INITIALS.test(other.words.join(''));
  const isInList = /[:;] +$/.test(one.before) && /^(?:$|;| [<(])/.test(other.after);
  if (isInList || rest.some(isInitial)) return true;
  const opensEntry = /^\p{Lu}{3,}$/u.test(one.words[0]) && /\p{Ll}/u.test(first) && one.before.trim() === '';
  return opensEntry || (isGiven(first) && !isGiven(one.words[0]));
}

/** `isCommon` tells the words, such as "However", that a comma may part from a first name. */
export function mentionsIn(
  text: string,
  { isGiven, isCommon }: Record<'isGiven' | 'isCommon', (word: string) => boolean>,
): Mention[] {
  const mentions: Mention[] = [];
  for (const { 0: run, index } of text.matchAll(RUN)) {
    for (const mention of mentionsOfRun(text, run, index, isGiven)) {
      const last = mentions.at(-1);
      if (
        last &&
        isInverted(last, mention, isGiven) &&
        !isCommon(last.words[0]) &&
        (isInitial(mention.words[0]) || !isCommon(mention.words[0]))
      )
        Object.assign(last, { words: [...mention.words, ...last.words], after: mention.after });
      else mentions.push(mention);
    }
  }
  return mentions;
}
