import { format, isDateFormat } from 'numfmt';

/** For the dates that Excel shows in the way of each reader's region, which the file does not record. */
const REGIONAL_DATE = 'yyyy-mm-dd';
const DAYS_FROM_1900_TO_1904 = 1462;
const DAYS_FROM_1900_TO_1970 = 25569;
const DAY_MS = 86_400_000;

function sameFormat(code: string, ids: number[]): Record<number, string> {
  return Object.fromEntries(ids.map((id) => [id, code]));
}

/** ECMA-376 Part 1, 18.8.30. Ids from 27 to 36 and from 50 on belong to East Asian and Thai versions. */
export const BUILT_IN_FORMATS: Record<number, string> = {
  1: '0',
  2: '0.00',
  3: '#,##0',
  4: '#,##0.00',
  9: '0%',
  10: '0.00%',
  11: '0.00E+00',
  12: '# ?/?',
  13: '# ??/??',
  15: 'd-mmm-yy',
  16: 'd-mmm',
  17: 'mmm-yy',
  18: 'h:mm AM/PM',
  19: 'h:mm:ss AM/PM',
  22: `${REGIONAL_DATE} hh:mm`,
  45: 'mm:ss',
  46: '[h]:mm:ss',
  47: 'mm:ss.0',
  48: '##0.0E+0',
  ...sameFormat(REGIONAL_DATE, [14, 27, 28, 29, 30, 31, 36, 50, 51, 52, 53, 54, 57, 58, 71, 72, 73, 74, 81]),
  ...sameFormat('h:mm', [20, 32, 34, 55, 75]),
  ...sameFormat('h:mm:ss', [21, 33, 35, 56, 76]),
  ...sameFormat('#,##0;(#,##0)', [5, 6, 37, 38, 41, 42]),
  ...sameFormat('#,##0.00;(#,##0.00)', [7, 8, 39, 40, 43, 44]),
};

/** Excel's 15 digits, which hide the error in 0.1 + 0.2. A long number is written out, as in a wide column. */
function general(value: number): string {
  return value.toLocaleString('en-US', { useGrouping: false, maximumSignificantDigits: 15 });
}

/** What Excel shows for a number in this format, or nothing if it cannot be shown. */
export function showNumber(value: number, code: string, countsFrom1904: boolean): string | undefined {
  if (!Number.isFinite(value)) return undefined;
  if (/^(general|@|)$/i.test(code)) return general(value);
  try {
    const isCalendarDate = isDateFormat(code) && !/\[[hms]+\]/i.test(code);
    const serial = isCalendarDate && countsFrom1904 ? value + DAYS_FROM_1900_TO_1904 : value;
    return format(code, serial, { nbsp: false, dateErrorThrows: true });
  } catch {
    return undefined;
  }
}

/** Strict workbooks store a date as ISO text. */
export function showIsoDate(iso: string, code: string): string | undefined {
  const moment = `${/^\d\d:/.test(iso) ? '1899-12-30T' : ''}${iso.replace(/Z$/, '')}`;
  const serial = Date.parse(moment.includes('T') ? `${moment}Z` : moment) / DAY_MS + DAYS_FROM_1900_TO_1970;
  return /^general$/i.test(code) ? iso : showNumber(serial, code, false);
}
