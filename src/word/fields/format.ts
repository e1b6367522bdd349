// The switches that any field may have: `\#`, `\@` and `\*` (ECMA-376 part 1, 17.16.4).
import { type FieldCode, switchValue } from './code.ts';
import { numberIn } from './condition.ts';
import { capitalized, numeral } from './numerals.ts';
import { formatDate, formatNumber } from './pictures.ts';

/** How a field's text is read as a number or a date. Without them, English numbers and ISO dates are read. */
export interface Reading {
  locale?: string;
  readNumber?: (text: string) => number | undefined;
  /** The result is read in UTC. */
  readDate?: (text: string) => Date | undefined;
}

const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?))?/;

function isoDate(text: string): Date | undefined {
  const [, day, time = '00:00'] = ISO_DATE.exec(text.trim()) ?? [];
  const date = new Date(`${day}T${time}Z`);
  return Number.isNaN(date.getTime()) ? undefined : date;
}

const CASES = new Map<string, (text: string, locale: string) => string>([
  ['upper', (text, locale) => text.toLocaleUpperCase(locale)],
  ['lower', (text, locale) => text.toLocaleLowerCase(locale)],
  ['firstcap', capitalized],
  ['caps', (text, locale) => text.toLocaleLowerCase(locale).replace(/[^\s-]+/g, capitalized)],
  // These two are about the result's look, not its text.
  ['mergeformat', (text) => text],
  ['charformat', (text) => text],
]);
const NUMERALS = new Map(
  Object.entries({
    arabic: 'decimal',
    arabicdash: 'numberInDash',
    hex: 'hex',
    ordinal: 'ordinal',
    cardtext: 'cardinalText',
    ordtext: 'ordinalText',
  }),
);

function counted(value: number, format: string, locale: string): string | undefined {
  const name = format.toLowerCase();
  // The case of the switch's first letter is that of the numeral.
  const size = format[0] === name[0] ? 'lower' : 'upper';
  if (name === 'roman') return numeral(Math.round(value), `${size}Roman`);
  if (name === 'alphabetic') return numeral(Math.round(value), `${size}Letter`);
  if (name === 'dollartext') {
    const cents = Math.round(value * 100);
    const words = numeral(Math.floor(cents / 100), 'cardinalText', locale)?.toLowerCase();
    return words && `${words} and ${String(cents % 100).padStart(2, '0')}/100`;
  }
  const text = numeral(Math.round(value), NUMERALS.get(name) ?? '', locale);
  return name.endsWith('text') ? text?.toLowerCase() : text;
}

/** The text with the code's formats applied. Undefined if one is unknown or cannot read the text. */
export function formatResult(text: string, code: FieldCode, reading: Reading = {}): string | undefined {
  if (text === '') return '';
  const { locale = 'en', readNumber = numberIn, readDate = isoDate } = reading;
  let result: string | undefined = text;
  for (const { name, value } of code.switches) {
    if (result === undefined || value === undefined) continue;
    if (name === '@') {
      const date = readDate(result);
      result = date && formatDate(date, value, locale);
    } else if (name === '*' && CASES.has(value.toLowerCase())) {
      result = CASES.get(value.toLowerCase())?.(result, locale);
    } else if (name === '#' || name === '*') {
      const number = readNumber(result);
      if (number === undefined) return undefined;
      // Word's % is only a sign, so 15% would come out as 0.15%.
      const isPercent: boolean = result.includes('%') && value.includes('%');
      const shown: number = isPercent ? Number((number * 100).toPrecision(15)) : number;
      result = name === '#' ? formatNumber(shown, value, locale) : counted(number, value, locale);
    }
  }
  return result;
}

/** What a MERGEFIELD shows for a value: formatted, and between the texts of `\b` and `\f` unless it is empty. */
export function mergeFieldResult(value: string, code: FieldCode, reading?: Reading): string | undefined {
  const text = formatResult(value, code, reading);
  return text && `${switchValue(code, 'b') ?? ''}${text}${switchValue(code, 'f') ?? ''}`;
}
