/** How many of the pieces, from the first, make a text that fits. */
function countFitting(pieces: string[], fits: (text: string) => boolean): number {
  let count = 0;
  while (
    count < pieces.length &&
    fits(
      pieces
        .slice(0, count + 1)
        .join('')
        .trimEnd(),
    )
  )
    count++;
  return count;
}

/** At most so many lines that each fit, and what is left over. A word that is too long alone is broken. */
export function wrap(
  text: string,
  mostLines: number,
  fits: (line: string) => boolean,
): { lines: string[]; rest: string } {
  const lines: string[] = [];
  let rest = text.trimEnd();
  while (rest !== '' && lines.length < mostLines) {
    const [paragraph] = rest.split('\n', 1);
    const words = paragraph.split(/(?<=[ -])(?! )/);
    const pieces = countFitting(words, fits) > 0 ? words : [...words[0]];
    const line = pieces.slice(0, countFitting(pieces, fits)).join('');
    if (line === '' && paragraph !== '') break;
    lines.push(line.trimEnd());
    rest = rest.slice(line === paragraph ? line.length + 1 : line.length);
  }
  return { lines, rest };
}
