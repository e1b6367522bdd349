// Word's pictures for numbers (`\#`) and dates (`\@`). They look like Excel's formats, and differ from them.

const DIGITS = /[.,]?[0#x](?:[0#x.,]|[ \u00a0\u202f'’](?=[0#]{3}))*(?<![.,])/i;
const LITERAL = /(?<![0#])'[^']*'|'(?![0#]{3})[^']*'/g;

/** Word reads a picture with the separators of the machine. A picture that shows which is which decides. */
function decimalMarkOf(digits: string, locale: string): string {
  if (digits.includes('.') && digits.includes(',')) return /[.,](?=[^.,]*$)/.exec(digits)?.[0] ?? '.';
  const [, grouping] = /#([.,])[0#]{3}/.exec(digits) ?? [];
  if (grouping && /#[.,]#+0$/.test(digits)) return grouping === ',' ? '.' : ',';
  return /0([.,])[0#x]{1,2}$/i.exec(digits)?.[1] ?? (1.5).toLocaleString(locale).replace(/\p{N}/gu, '');
}

function digitsBy(value: number, digits: string, locale: string): string {
  const mark = decimalMarkOf(digits, locale);
  const [whole, fraction = ''] = digits.split(mark);
  const places = Math.min(fraction.replace(/[^0#x]/gi, '').length, 20);
  const [integer, decimals = ''] = new Intl.NumberFormat('en', {
    useGrouping: false,
    minimumFractionDigits: Math.min(fraction.search(/#*$/), places),
    maximumFractionDigits: places,
  })
    .format(value)
    .split('.');
  const slots = whole.replace(/[^0#x]/gi, '');
  // An x drops the digits to its left.
  const kept = /x/i.test(slots) ? integer.slice(slots.search(/x/i) - slots.length) : integer;
  const least = slots.includes('0') ? slots.length - slots.indexOf('0') : 0;
  const padded = (kept === '0' ? '' : kept).padStart(least, '0');
  const separator = /[^0#x]/i.exec(whole)?.[0];
  const grouped = separator ? padded.replace(/\B(?=(\d{3})+$)/g, separator) : padded;
  return decimals ? grouped + mark + decimals : grouped;
}

/** A picture such as `000'-'00'-'0000`, whose digits stand in groups that are not thousands. */
function isMask(masked: string): boolean {
  const slots = /[0#].*[0#]/.exec(masked)?.[0];
  return !!slots && !/[\p{L}.,]/u.test(masked) && !/^[0#]+([\s'’][0#]{3})*$/.test(slots);
}

/** The digits fill the slots from the right, and the first slot takes all that are over. */
function fillMask(value: number, picture: string, masked: string): string {
  const digits = [...value.toFixed(0)];
  const first = masked.search(/[0#]/);
  let text = '';
  for (let at = picture.length - 1; at >= 0; at--) {
    if (/[0#]/.test(masked[at]))
      text = (digits.splice(at === first ? 0 : -1).join('') || (masked[at] === '0' ? '0' : '')) + text;
    else if (picture[at] !== "'") text = picture[at] + text;
  }
  return text;
}

/** Unlike Word, it puts no space where a `#` has no digit. */
export function formatNumber(value: number, picture: string, locale = 'en'): string {
  const masked = picture.replace(LITERAL, (literal) => '_'.repeat(literal.length));
  const cuts = [-1, ...Array.from(masked.matchAll(/;/g), ({ index }) => index), picture.length];
  const sections = cuts.length - 1;
  const chosen = value < 0 && sections > 1 ? 1 : value === 0 && sections > 2 ? 2 : 0;
  const [from, to] = [cuts[chosen] + 1, cuts[chosen + 1]];
  if (value >= 0 && isMask(masked.slice(from, to)))
    return fillMask(value, picture.slice(from, to), masked.slice(from, to));
  const found = DIGITS.exec(masked.slice(from, to));
  const digits = found ? digitsBy(Math.abs(value), found[0], locale) : '';
  const isNegative = value < 0 && (!found || /[1-9]/.test(digits));
  const around = (start: number, end: number): string =>
    picture.slice(start, end).replace(/'([^']*)'|[-+]/g, (sign, literal?: string) => {
      if (literal !== undefined) return literal;
      if (isNegative || chosen > 0) return chosen === 2 ? sign : '-';
      return sign === '+' && value > 0 ? '+' : '';
    });
  if (!found) return around(from, to);
  const at = from + found.index;
  const needsSign = isNegative && chosen === 0 && !/[-+]/.test(masked.slice(from, to));
  return (needsSign ? '-' : '') + around(from, at) + digits + around(at + found[0].length, to);
}

const DATE_PART = /'([^']*)'|am\/pm|a\/p|d{1,4}|y{1,4}|s{1,2}|[Mm]{1,4}|[Hh]{1,2}/gi;

/** The date is read in UTC. `M` is the month and `m` the minute; `H` counts to 24 and `h` to 12. */
export function formatDate(date: Date, picture: string, locale = 'en'): string {
  // In many languages a month's name changes after a day.
  const day = /(?<!d)dd?(?!d)/i.test(picture.replace(/'[^']*'/g, '')) ? 'numeric' : undefined;
  const name = (type: 'month' | 'weekday', width: number): string => {
    const options = { timeZone: 'UTC', [type]: width === 3 ? 'short' : 'long' };
    const withDay = new Intl.DateTimeFormat(locale, { ...options, day }).formatToParts(date);
    const found = withDay.find((part) => part.type === type)?.value ?? '';
    return /\p{L}/u.test(found) ? found : new Intl.DateTimeFormat(locale, options).format(date);
  };
  const hours = date.getUTCHours();
  return picture.replace(DATE_PART, (part, literal?: string) => {
    if (literal !== undefined) return literal;
    if (part.includes('/')) return part.toUpperCase().split('/')[hours < 12 ? 0 : 1];
    const { length } = part;
    const padded = (count: number): string => String(count).padStart(Math.min(length, 2), '0');
    switch (/[MH]/.test(part[0]) ? part[0] : part[0].toLowerCase()) {
      case 'd':
        return length > 2 ? name('weekday', length) : padded(date.getUTCDate());
      case 'M':
        return length > 2 ? name('month', length) : padded(date.getUTCMonth() + 1);
      case 'y':
        return String(date.getUTCFullYear()).slice(length > 2 ? 0 : -2);
      case 'H':
        return padded(hours);
      case 'h':
        return padded(hours % 12 || 12);
      case 'm':
        return padded(date.getUTCMinutes());
      default:
        return padded(date.getUTCSeconds());
    }
  });
}
