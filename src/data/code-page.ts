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

/** Letters of the other Latin code pages come out as Western ones, in places where no Western word has them. */
const FOREIGN_SPELLINGS = [
  // Czech, Slovak, Slovene and Croatian: ě ů č ň ř ć ľ come out as ì ù è ò ø æ ¾.
  /[bdfmnptvBDMNPTV]ì[a-zíøšž]|[zk]nì|[a-z]ù[a-zøšž]|[èÈ][aeoyáíý]|[aeio]èk|[ao]èn|Èrn|(?:[a-zšž]{2}i|va)[èæ](?![a-zß-ÿ])/,
  /(?<!cr)[aey]ò(?![a-z])|[a-z]ò[aoy]|[áíéýšž][a-z]{0,12}ø|ø[a-z]{0,12}[áíýšž]|[ptkPTK]øe[a-z]{2}|[adeo]øic|Øí|[a-z]{2}¾|¼[aeou][a-z]/,
  // Polish: ł ę ń ś ż come out as ³ ê ñ œ ¯.
  /£[aeouóy][a-z]|[aeiouyó]³|ê[bgkz]|[ijz]ê[cd]|[cC]zê|[a-z]ñ(?![aeiouáéíóú])|[Œœ](?:[ækmpw]|(?![a-zé])(?<=[a-z].))|¯[a-z]/,
  // Hungarian: ő ű come out as õ û.
  /[a-z]õ(?![a-zš])|[áéó][a-z]{0,12}õ|õ[a-z]{0,12}[áéó]|(?:[Gg]y|[Ss]z)õ|[dkt]õ[fs]|õrö|(?:ls|ez|rd)õ|[zy]û|dûs(?<=[a-z]{2}...)/,
  // Romanian: ă ş come out as ã º.
  /ã[b-df-hj-np-rtvxº]|(?:ic|ar|þ)ã(?![a-z])(?<=[a-z]{4}.)|[aeiou]º(?<=[a-z]{3}.)|[a-z]{2}º[a-z]|(?<![\w.])ª[a-z]{2}/,
  // Baltic: ā ī ė come out as â î ë.
  /[Jj]ânis|îtis|ièi[ue]|(?:ait|yt|ien|ut)ë(?![a-z])/,
];
/** Turkish ı ş ğ İ Ş come out as letters that only Icelandic has, but for the Czech ending ý. */
const ICELANDIC_LETTER = /[ýþð]/i;
const ICELANDIC_OR_CZECH =
  /[áéíóúæ][a-zö]{0,12}[ýþð]|[ýþð][a-zö]{0,12}[áéíóúæ]|[a-zö]{2}ður\b|sson\b|dóttir|[áí][^]{0,200}ý(?![a-z])/i;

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
    [...SIGNS_OF_ANOTHER_CODE_PAGE, ...FOREIGN_SPELLINGS].some((sign) => sign.test(text)) ||
    (ICELANDIC_LETTER.test(text) && !ICELANDIC_OR_CZECH.test(text)) ||
    TWO_BYTE_RUNS.some((runs) => isTwoByteText(binary, runs));
  return { text, isDoubtful };
}
