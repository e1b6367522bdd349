// A count in the styles that lists, notes, pages and the `\*` switch share.

const ROMAN = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});
const ONES =
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen'.split(
    ' ',
  );
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');
const ODD_ORDINALS: Record<string, string | undefined> = {
  one: 'first',
  two: 'second',
  three: 'third',
  five: 'fifth',
  eight: 'eighth',
  nine: 'ninth',
  twelve: 'twelfth',
};
/** Word spells out no more, and Roman numerals or letters would run on for lines. */
const LARGEST = 999_999;

function roman(count: number): string {
  let left = count;
  return ROMAN.map(([letters, worth]) => {
    const times = Math.floor(left / worth);
    left %= worth;
    return letters.repeat(times);
  }).join('');
}

/** After z come aa, bb and so on. */
function lettered(count: number, alphabet: string): string {
  return alphabet[(count - 1) % alphabet.length]?.repeat(Math.ceil(count / alphabet.length)) ?? '';
}

export function inWords(count: number): string {
  if (count < 20) return ONES[count];
  const [size, name] = count < 100 ? [10, ''] : count < 1000 ? [100, 'hundred'] : [1000, 'thousand'];
  const [many, rest] = [Math.floor(count / size), count % size];
  const head = name ? `${inWords(many)} ${name}` : TENS[many - 2];
  return rest === 0 ? head : `${head}${name ? ' ' : '-'}${inWords(rest)}`;
}

export function ordinalInWords(count: number): string {
  return inWords(count).replace(/[a-z]+$/, (last) => ODD_ORDINALS[last] ?? `${last.replace(/y$/, 'ie')}th`);
}

function ordinal(count: number): string {
  const isTeen = Math.floor(count / 10) % 10 === 1;
  return `${count}${(!isTeen && ['th', 'st', 'nd', 'rd'][count % 10]) || 'th'}`;
}

export function capitalized(text: string): string {
  return text.replace(/\p{L}/u, (letter) => letter.toUpperCase());
}

/** Up to 99, beyond which Chinese and Japanese differ. */
function inHanzi(count: number): string | undefined {
  const digit = (value: number): string => (value === 0 ? '' : '一二三四五六七八九'[value - 1]);
  const tens = Math.floor(count / 10);
  return count < 1 || count > 99
    ? undefined
    : `${tens > 1 ? digit(tens) : ''}${tens > 0 ? '十' : ''}${digit(count % 10)}`;
}

const LATIN = 'abcdefghijklmnopqrstuvwxyz';
const RUSSIAN = 'абвгдежзиклмнопрстуфхцчшщыэюя';

/** By the names of `w:numFmt`. */
const FORMATS = new Map<string, (count: number) => string | undefined>(
  Object.entries({
    decimal: String,
    decimalHalfWidth: String,
    decimalZero: (count: number) => String(count).padStart(2, '0'),
    numberInDash: (count: number) => `- ${count} -`,
    lowerRoman: roman,
    upperRoman: (count: number) => roman(count).toUpperCase(),
    lowerLetter: (count: number) => lettered(count, LATIN),
    upperLetter: (count: number) => lettered(count, LATIN).toUpperCase(),
    russianLower: (count: number) => lettered(count, RUSSIAN),
    russianUpper: (count: number) => lettered(count, RUSSIAN).toUpperCase(),
    chicago: (count: number) => lettered(count, '*†‡§'),
    hex: (count: number) => count.toString(16).toUpperCase(),
    chineseCounting: inHanzi,
    chineseCountingThousand: inHanzi,
    japaneseCounting: inHanzi,
    taiwaneseCountingThousand: inHanzi,
    decimalFullWidth: (count: number) =>
      String(count).replace(/\d/g, (digit) => '０１２３４５６７８９'[Number(digit)]),
    decimalEnclosedCircle: (count: number) =>
      count >= 1 && count <= 20 ? String.fromCharCode(0x245f + count) : String(count),
    ordinal,
    cardinalText: (count: number) => capitalized(inWords(count)),
    ordinalText: (count: number) => capitalized(ordinalInWords(count)),
    none: () => '',
  }),
);

/** Undefined for a format that we do not know, or a count that it cannot show. */
export function numeral(count: number, format = 'decimal', locale = 'en'): string | undefined {
  const isSpelled = /^(ordinal|cardinalText|ordinalText)$/.test(format);
  if (isSpelled && !/^en\b/i.test(locale)) return undefined;
  const fits = format === 'decimal' || (Number.isInteger(count) && count >= 0 && count <= LARGEST);
  return fits ? FORMATS.get(format)?.(count) : undefined;
}
