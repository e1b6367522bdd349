// Any bytes can be read as Windows-1252. This tells when they were meant as something else.
import { latin1 } from '../core/bytes.ts';

/** Bytes 0x80 to 0x9F. TextDecoder loses them in some versions of Node. */
const WINDOWS_1252_EXTRAS = '€\0‚ƒ„…†‡ˆ‰Š‹Œ\0Ž\0\0‘’“”•–—˜™š›œ\0žŸ';

/** What text in another code page looks like when it is read as Windows-1252. */
const SIGNS_OF_ANOTHER_CODE_PAGE = [
  // A byte that Windows-1252 does not use.
  /\0/,
  // Cyrillic, Greek, Hebrew and Arabic: whole words of accented letters.
  /[À-ÿ]{4}/,
  // Chinese, Japanese and Korean: jumbles of letters and symbols.
  /(?![À-ÿ]{3}|(.)\1)[¡-ª¬\xad¯-¶¸-º¼-ÿƒ†‡ˆ‰ŠŒŽ˜šœžŸ]{3}|(?!(.)\2)[^\0-\x7f\xa0…—–•‘’“”„]{5}|ƒ.ƒ/,
  // Mac, DOS and Central European: a symbol or a capital in the middle of a word.
  /[a-zA-Z][‚ƒ†‡ˆ‰˜¡¢£¤¥¦¨¬¯±³¹¼¾¿][a-z]|[a-z][ŠŒŽŸ]/,
];

/** Runs of two-byte characters, in bytes. */
const TWO_BYTE_RUNS = [
  // Shift-JIS.
  /(?:[\x81-\x83\x88-\x9f\xe0-\xea\xfa\xfb][\x40-\x7e\x80-\xfc])+/g,
  // Big5, EUC-JP, EUC-KR, and GBK but for its rarest characters.
  /(?:[\xa1-\xf9][\x40-\x7e\xa1-\xfe])+/g,
];

const PUNCTUATION_AROUND = /^[¡¿]+|^[«»‘’“”•–—]|[«»‘’“”…]*[\xa0@[-`{-~]?$/g;

/** Western words and signs whose bytes happen to be such a run, without the punctuation around them. */
const WESTERN_WORDS = [
  // él, Šaša, ÉTÉS, I’m
  /^(?=.*[a-zA-Z])(?:[A-ZÀ-ÖØ-ÞŠŒŽ]?[a-zß-öø-ÿšœž]*|[A-ZÀ-ÖØ-ÞŠŒŽ]+)(?:’[a-z])?$/,
  // à, öö, Þú, Çà
  /^(?:[àáåèéíóøúÀÁÅÈÉÍÓØÚ§°€£]?|[ß-öø-ÿšž]{2}|Þ[áóúæ]|Çà)$/,
  // §§, ÅÅ, °C, 2ºB, ½l, ±½
  /^(?:(.)\1+|[£¥§©ª°µ·º¼½¾×][a-zA-Z]|[±£][¼½¾]|[¼½¾]°)$/,
];

function asWindows1252(binary: string): string {
  return binary.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252_EXTRAS[byte.charCodeAt(0) - 0x80]);
}

/**
 * A name or two is too short to look like a jumble. It shows in that every byte beyond ASCII is half of a
 * pair, and that some pairs stand alone: a Western accent has plain letters around it.
 */
function isTwoByteText(binary: string, runs: RegExp): boolean {
  if (/[\x80-\xff]/.test(binary.replace(runs, ''))) return false;
  return [...binary.matchAll(runs)].some(({ 0: run, index }) => {
    const isInWord = /[a-z]/i.test(binary.charAt(index - 1) + binary.charAt(index + run.length));
    const word = asWindows1252(run).replace(PUNCTUATION_AROUND, '');
    return !isInWord && !WESTERN_WORDS.some((western) => western.test(word));
  });
}

/** The bytes as Windows-1252, and whether they look like text in another code page. */
export function readWindows1252(bytes: Uint8Array): { text: string; isDoubtful: boolean } {
  const binary = latin1(bytes);
  const text = asWindows1252(binary);
  const isDoubtful =
    SIGNS_OF_ANOTHER_CODE_PAGE.some((sign) => sign.test(text)) ||
    TWO_BYTE_RUNS.some((runs) => isTwoByteText(binary, runs));
  return { text, isDoubtful };
}
