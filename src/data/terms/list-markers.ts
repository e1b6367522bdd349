// A list that was pasted from Word, a mail or a web page brings its bullets and numbers. No document has
// them before the term, so with them it would match nothing.

/** Word's own bullets are in the Private Use Area, or are the letter o. */
const BULLET = /^(?:[•◦▪▫‣⁃∙·●○■□◆◇❖➢➤►▶→✓✔☐☑☒\uf020-\uf0ff]\s*|[-–—*+>]\s+|\[[ xX]\]\s+|[o§Øü]\t\s*)+/;
const HYPHEN = /^[-–*](?=\p{L})/u;
/** 1.  1)  (1)  [1]  1.2.  1 -  1:  a)  iv. */
const NUMBER =
  /^(?:[([]?(\d{1,5})(?:\.\d{1,3})*(?:[.)\]:]+\s+|[.)\]]+(?=\p{Lu})|\s+[-–]\s+)|\(?(?:[a-z]|[ivx]{2,5})[.)]\s+|\(?[A-Z]\)\s+)/u;
/** What goes on from a number that is part of the term: `4. März 2025`, `(11) 91234-5678`. */
const REST_OF_A_NUMBER = /^(?:\d|\p{L}+\.? \d{4}$)/u;
const ROMAN = ['', 'I', 'II', 'III', 'IV', 'V', 'VI', 'VII', 'VIII', 'IX'];

/** Markers that could also start a term, as in `1 Marsh Lane` and `A. Smith`, by their place in the list. */
const COUNTERS = [
  (index: number): string => `${index + 1} `,
  (index: number): string => `${String.fromCharCode(65 + index)}. `,
  (index: number): string => `${'X'.repeat((index + 1) / 10)}${ROMAN[(index + 1) % 10]}. `,
];

/** Such markers go only if they count the whole list from its start, and leave whole terms that differ. */
function withoutCounters(lines: string[]): string[] | undefined {
  const counter = COUNTERS.find((next) => lines.every((line, index) => line.startsWith(next(index))));
  if (!counter || lines.length < 2) return undefined;
  const rest = lines.map((line, index) => line.slice(counter(index).length).trim());
  const areInitials = counter === COUNTERS[1] && !rest.some((term) => term.includes(' '));
  return areInitials || new Set(rest).size === 1 ? undefined : rest;
}

function withoutNumbers(lines: string[]): string[] {
  const markers = lines.map((line) => NUMBER.exec(line));
  const numberAt = (index: number): number => Number(markers[index]?.[1]);
  return lines.map((line, index) => {
    const rest = line.slice(markers[index]?.[0].length);
    const isCounted = [-1, 1].some((step) => numberAt(index + step) === numberAt(index) + step);
    return isCounted || !REST_OF_A_NUMBER.test(rest) ? rest : line;
  });
}

export const withoutBullet = (line: string): string => line.replace(BULLET, '');

/** Whether a cell holds nothing but a bullet or a list's number, such as `2.` */
export const isMarker = (cell: string): boolean =>
  withoutBullet(`${cell}\t`) === '' || /^\(?(\d{1,5}|[a-z]|[ivx]{2,5})(\.\d{1,3})*[.)]$/i.test(cell);

export function withoutMarkers(list: string[]): string[] {
  const hasHyphens = list.filter((line) => HYPHEN.test(line)).length > 1;
  const lines = list.map((line) => withoutBullet(hasHyphens ? line.replace(HYPHEN, '') : line));
  return withoutCounters(lines) ?? withoutNumbers(lines);
}
