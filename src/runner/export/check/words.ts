// Words in a form in which the document's and the PDF's can be compared.

/** Without case, accents and ligatures. Whatever is no letter or digit becomes a space. */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .toUpperCase()
    .replace(/[\p{M}\u00ad\u200b-\u200f\u2060]/gu, '')
    .replace(/[^\p{L}\p{N}]/gu, ' ');
}

const WORD = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|[^ \p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]+/gu;

/** In scripts without spaces, each character counts as a word. */
export function wordsIn(folded: string): string[] {
  return folded.match(WORD) ?? [];
}

export function tally(words: Iterable<string>, counts = new Map<string, number>()): Map<string, number> {
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  return counts;
}
