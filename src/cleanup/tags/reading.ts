// Data files give every value as text. This reads numbers and dates out of it, unless it could mean two things.
import { foldKey, type TokenValue } from '../../core/values.ts';

export interface Conventions {
  tag: string;
  decimal: string;
  group: string;
  /** Whether digits go in pairs above a thousand, as in 12,34,567. */
  groupsInPairs: boolean;
}

/** Year, month from 1, day, hour, minute and second. */
export type Moment = [number, number, number, number, number, number];

const known = new Map<string, Conventions>();

export function conventionsOf(tag: string): Conventions {
  const found = known.get(tag);
  if (found) return found;
  const parts = new Intl.NumberFormat(tag, { numberingSystem: 'latn' }).formatToParts(12345678.9);
  const of = (type: string): string => parts.find((part) => part.type === type)?.value ?? '';
  const groupsInPairs = parts.filter(({ type }) => type === 'integer')[1].value.length === 2;
  return known.set(tag, { tag, decimal: of('decimal'), group: of('group'), groupsInPairs }).get(tag)!;
}

/** More would be rounded. */
const MOST_DIGITS = 15;
const PLAIN_NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const WITH_POINT = /^([1-9]\d{0,2}((,\d\d)*,\d{3}|(,\d{3})+|([ ']\d{3})+)|\d+)(\.\d+)?$/;
const WITH_COMMA = /^([1-9]\d{0,2}((\.\d{3})+|([ ']\d{3})+)|\d+)(,\d+)?$/;

/** Zero as a spreadsheet shows it: `0.00`, `$0.00`, `0 %`, or the `$ -` of the Accounting format. */
export function isZero(text: string): boolean {
  return /^([-+]?\p{Sc}?0+([.,]0+)?[\p{Sc}%]?|\p{Sc}-|-\p{Sc})$/u.test(text.replace(/\s/g, ''));
}

function readDigits(digits: string, locale: string): number | undefined {
  const point = WITH_POINT.test(digits) ? Number(digits.replace(/[, ']/g, '')) : undefined;
  const comma = WITH_COMMA.test(digits) ? Number(digits.replace(/[. ']/g, '').replace(',', '.')) : undefined;
  const { decimal, group } = conventionsOf(locale);
  if (decimal !== ',') return point;
  if (point === undefined || comma === undefined || digits.includes(',')) return comma ?? point;
  // 1.234 is a thousand to a German, and little more than one in a JSON file or a workbook.
  return point === comma || group !== '.' ? point : undefined;
}

export function readNumber(value: TokenValue, locale: string): number | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? value : undefined;
  if (typeof value !== 'string') return undefined;
  const text = value.trim();
  if (text.length > MOST_DIGITS && /^\D*[1-9](\D?\d){15}/.test(text.replace(/[.,]\d{4,}$/, '')))
    return undefined;
  if (PLAIN_NUMBER.test(text) && (locale === 'en' || !/^[-+]?[1-9]\d{0,2}\.\d{3}$/.test(text)))
    return Number.isFinite(Number(text)) ? Number(text) : undefined;
  if (isZero(text)) return 0;
  const bare = text
    .replace(/\s?\p{Sc}\s?/u, '')
    .replace(/\s/g, ' ')
    .replace(/(?<=^[-−+(]?)\.(?=\d)/, '0.')
    .replaceAll('’', "'");
  const [, bracket, sign, digits, percent, end] = /^(\()?([-−+])?([\d.,' ]+?)( ?%)?(\))?$/.exec(bare) ?? [];
  const size = digits && !bracket === !end ? readDigits(digits, locale) : undefined;
  if (size === undefined) return undefined;
  return (bracket || (sign && sign !== '+') ? -size : size) / (percent ? 100 : 1);
}

/** `besideDay` gives the form that follows a day's number, which differs in Polish and Russian. */
export function monthNames(tag: string, month: 'long' | 'short', besideDay: boolean): string[] {
  const base = { month, calendar: 'gregory', numberingSystem: 'latn', timeZone: 'UTC' };
  const [alone, beside] = [base, { ...base, day: 'numeric' as const }].map(
    (settings) => new Intl.DateTimeFormat(tag, settings),
  );
  return Array.from({ length: 12 }, (_, index) => {
    const date = Date.UTC(2001, index, 15);
    const name = beside.formatToParts(date).find(({ type }) => type === 'month')?.value ?? '';
    return besideDay && /\p{L}/u.test(name) ? name : alone.format(date);
  });
}

const months = new Map<string, Map<string, number>>();

function monthNamed(word: string, locale: string): number | undefined {
  const fold = (name: string): string => foldKey(name).replaceAll('.', '');
  const list = (tag: string): string[][] =>
    (['short', 'long'] as const).flatMap((form) => [false, true].map((day) => monthNames(tag, form, day)));
  if (!months.has(locale)) {
    const lists = ['en-GB', 'en', locale].flatMap(list);
    months.set(
      locale,
      new Map(lists.flatMap((names) => names.map((name, index) => [fold(name), index + 1]))),
    );
  }
  return months.get(locale)?.get(fold(word));
}

/** Undefined for plain English, which is written both ways. */
function isDayFirst(locale: string): boolean | undefined {
  if (locale.toLowerCase() === 'en') return undefined;
  const order = new Intl.DateTimeFormat(locale).formatToParts(0).map(({ type }) => type);
  return order.indexOf('year') < order.indexOf('day')
    ? undefined
    : order.indexOf('day') < order.indexOf('month');
}

function readDay(text: string, locale: string): number[] | undefined {
  const yearFirst = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/.exec(text);
  if (yearFirst) return [yearFirst[1], yearFirst[3], yearFirst[4]].map(Number);
  const yearLast = /^(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4})$/.exec(text)?.slice(1).map(Number);
  if (yearLast) {
    const [first, second, year] = yearLast;
    const dayFirst =
      isDayFirst(locale) ?? (first > 12 || first === second || (second > 12 ? false : undefined));
    if (dayFirst === undefined) return undefined;
    return dayFirst ? [year, second, first] : [year, first, second];
  }
  const numbers = text.match(/\d+/g) ?? [];
  const [year, day] = [/^\d{4}$/, /^\d\d?$/].map((size) => numbers.find((digits) => size.test(digits)));
  // The last, since a weekday comes first and may be spelled like a month, as in Spanish.
  const month = text
    .match(/[\p{L}\p{M}]+/gu)
    ?.flatMap((word) => monthNamed(word, locale) ?? [])
    .at(-1);
  return numbers.length === 2 && year && day && month ? [Number(year), month, Number(day)] : undefined;
}

const TIME = /(?:^|T|,? )(\d\d?):(\d\d)(?::(\d\d)(?:\.\d+)?)? ?(?:([ap])\.?m\.?|Z|[-+]\d\d:?\d\d)?$/i;

/** A time is taken as it is written, whatever zone it names. A time alone has the year 0. */
export function readDate(value: TokenValue, locale: string): Moment | undefined {
  const text = value instanceof Date && !Number.isNaN(value.getTime()) ? value.toISOString() : value;
  if (typeof text !== 'string' || text.length > 100) return undefined;
  const time = TIME.exec(text.trim());
  const [hours, minute, second] = [1, 2, 3].map((group) => Number(time?.[group] ?? 0));
  const hour = time?.[4] ? (hours % 12) + (time[4].toLowerCase() === 'p' ? 12 : 0) : hours;
  if (hour > 23 || minute > 59 || second > 59) return undefined;
  if (time?.index === 0) return [0, 1, 1, hour, minute, second];
  const [year, month, day] = readDay(text.trim().slice(0, time?.index), locale) ?? [];
  const isReal = year >= 1000 && new Date(Date.UTC(year, month - 1, day)).getUTCMonth() === month - 1;
  return isReal ? [year, month, day, hour, minute, second] : undefined;
}
