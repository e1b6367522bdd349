// Excel's format codes, in any language that the platform knows. It is loaded only for a tag that needs it.
import { addLocale, format, getFormatDateInfo, getFormatInfo, type LocaleData } from 'numfmt';
import { conventionsOf, type Moment, monthNames } from './reading.ts';

const names = new Map<string, string>();

/** The library knows few languages, and none with two forms of a month, so each is taught under a private name. */
function localeFor(tag: string, besideDay: boolean): string {
  const key = `${tag} ${besideDay}`;
  const known = names.get(key);
  if (known) return known;
  const days = (weekday: 'long' | 'short'): string[] =>
    Array.from({ length: 7 }, (_, day) =>
      new Date(Date.UTC(2001, 0, 7 + day)).toLocaleDateString(tag, { weekday, timeZone: 'UTC' }),
    );
  const { decimal, group } = conventionsOf(tag);
  const settings = {
    decimal,
    // Few fonts have the narrow space that French puts between thousands.
    group: group.replace('\u202f', '\u00a0'),
    mmmm: monthNames(tag, 'long', besideDay),
    mmm: monthNames(tag, 'short', besideDay),
    dddd: days('long'),
    ddd: days('short'),
  };
  const name = `qaa_${String(names.size).padStart(3, '0')}`;
  addLocale(settings as Partial<LocaleData>, name);
  return names.set(key, name).get(key)!;
}

function straightened(code: string): string {
  return code.replace(/[“”„«»]/g, '"');
}

export function isFormat(code: string, kind: 'number' | 'date'): boolean {
  try {
    const { isDate, type } = getFormatInfo(straightened(code));
    return code !== '' && type !== 'error' && isDate === (kind === 'date');
  } catch {
    return false;
  }
}

export function showNumber(value: number, code: string, tag: string): string {
  const grouping: [number, number] = [3, conventionsOf(tag).groupsInPairs ? 2 : 3];
  return format(straightened(code), value, { locale: localeFor(tag, false), nbsp: false, grouping });
}

/** Undefined for a time alone, if the format shows a date. */
export function showDate([year, month, day, ...time]: Moment, code: string, tag: string): string | undefined {
  const shown = getFormatDateInfo(straightened(code));
  if (year === 0 && (shown.year || shown.month || shown.day)) return undefined;
  const days = (Date.UTC(year || 2001, month - 1, day, ...time) - Date.UTC(1899, 11, 30)) / 86_400_000;
  const locale = localeFor(tag, /(?<!d)dd?(?!d)/i.test(code));
  return format(straightened(code), days, { locale, nbsp: false, leap1900: false, dateSpanLarge: true });
}
