// The language of a run. Many documents keep the language of their template, so the words must not contradict it.
import { memoized } from '../../../core/memo.ts';
import type { Story } from '../../../word/stories/types.ts';
import { inheritedRunProperties } from '../../../word/styles.ts';
import { valueOf } from '../../../word/xml/read.ts';
import { pieceAt, type Prose } from './prose.ts';

/** Frequent words that tell a language from its neighbours. */
const COMMON_WORDS = Object.entries({
  en: 'the and of to is that with this are from you which shall not be it',
  fr: 'le la les des et est une du que pour dans vous nous qui sur pas au aux ce sont',
  de: 'der die das und ist nicht mit von ein eine den für auf dem sie wird zu des im',
  es: 'el la los las que del por una con para es y se al como',
  it: 'il la le che di della per una con non sono gli del è nel',
  pt: 'os que não uma para com dos das do da em ao são por',
  nl: 'het een van en niet dat voor zijn met op wordt is die',
}).map(([language, words]) => [language, new Set(words.split(' '))] as const);

const SCRIPTS: Record<string, RegExp | undefined> = {
  ...Object.fromEntries(['ru', 'uk', 'be', 'bg'].map((language) => [language, /[\u0400-\u04ff]/])),
  el: /[\u0370-\u03ff]/,
};
const LATIN = /^[a-z\u00df-\u024f\u1e00-\u1eff]/;

/** Fewer telling words than this may be names or a quotation. */
const ENOUGH = 3;

export function isCommonWord(word: string): boolean {
  return COMMON_WORDS.some(([, words]) => words.has(word));
}

/** Makes a function that says whether the text is in a language. It says nothing if the text does not tell. */
function judgeOf(text: string): (language: string) => boolean | undefined {
  const words = text.toLowerCase().match(/\p{L}+/gu) ?? [];
  const count = (test: (word: string) => boolean): number => words.filter(test).length;
  const verdicts = new Map<string, boolean | undefined>();
  function judge(language: string): boolean | undefined {
    const script = SCRIPTS[language] ?? LATIN;
    if (count((word) => script.test(word)) < words.length / 2) return false;
    if (script !== LATIN) return true;
    const votes = new Map(COMMON_WORDS.map(([name, common]) => [name, count((word) => common.has(word))]));
    const own = votes.get(language);
    // The short words of a language without a list are often some other's, but seldom English.
    if (own === undefined) return votes.get('en')! >= Math.max(ENOUGH, words.length / 6) ? false : undefined;
    const accented = language === 'en' ? count((word) => /[^a-z]/.test(word)) : 0;
    const most = Math.max(accented, ...votes.values());
    if (most >= ENOUGH && most > 2 * own) return false;
    return own >= 2 && own === most ? true : undefined;
  }
  return (language) =>
    (verdicts.has(language) ? verdicts : verdicts.set(language, judge(language))).get(language);
}

const judgeOfProse = memoized(({ text }: Prose) => judgeOf(text));
const judgeOfStory = memoized(({ paragraphs }: Story) =>
  judgeOf(paragraphs.map(({ text }) => text).join(' ')),
);

/** A tag in lower case, such as `de-ch`. Nothing if the text is plainly in another language. */
export function languageAt(prose: Prose, offset: number): string | undefined {
  const run = pieceAt(prose, offset).element.parent;
  const tags = inheritedRunProperties(prose.file, run, 'w:lang').filter((element) => valueOf(element));
  const tag = valueOf(tags[0])?.toLowerCase() ?? 'en';
  const [language] = tag.split('-');
  // A short paragraph goes by its story, unless someone has given this run a language of its own.
  const isOwn = tags[0]?.parent?.parent === run;
  const agrees = judgeOfProse(prose)(language) ?? (isOwn || judgeOfStory(prose.story)(language));
  return agrees === false ? undefined : tag;
}
