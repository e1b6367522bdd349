// A typed number whose groups stand side by side in what looks like columns. No reading joins the figures of
// separate columns, but a list of widely grouped numbers looks just the same.
import { groupBy } from '../../core/groups.ts';
import { foldForLiterals } from '../../match/fold.ts';
import { withPlainJoints } from '../../match/joints.ts';
import { compileSelectors } from '../../match/matcher.ts';
import { isDigit, ungrouped } from '../../match/numbers.ts';
import { describedTexts, type TextSelectors } from '../../match/selectors.ts';
import type { DocumentText } from '../../pdf/text/document-text.ts';
import { glyphsIn, type Line, type PageText, type Written } from '../../pdf/text/page-text.ts';
import { rowsOfSpans } from '../../pdf/text/readings/spans.ts';
import { placeOfGlyphs } from './hits.ts';
import { CLOSE } from './nearness.ts';
import { takenGlyphs } from './placed-words.ts';
import type { NearMatchFinder } from './types.ts';

/** Lines of one row, each of which ends in a figure close before one that opens the next. */
function runsOfFigures({ text, lines }: PageText): Line[][] {
  const goesOn = (line: Line, next: Line): boolean =>
    isDigit(text.charCodeAt(line.end - 1)) &&
    isDigit(text.charCodeAt(next.start)) &&
    next.left - line.right < CLOSE * next.size;
  const runs: Line[][] = [];
  for (const row of [...groupBy(lines, ({ frame }) => frame).values()].flatMap(rowsOfSpans)) {
    row.forEach((line, index) => {
      if (index > 0 && goesOn(row[index - 1], line)) runs[runs.length - 1].push(line);
      else runs.push([line]);
    });
  }
  return runs.filter((run) => run.length > 1);
}

const joined = ({ text, glyphAt }: PageText, run: Line[]): Written => ({
  text: run.map(({ start, end }) => `${text.slice(start, end)} `).join(''),
  glyphAt: Int32Array.from(run.flatMap(({ start, end }) => [...glyphAt.subarray(start, end), -1])),
});

export function splitNumberFinder(document: DocumentText, options: TextSelectors): NearMatchFinder {
  const { except, caseSensitive } = options;
  const numbers = describedTexts(options).filter(
    ({ phrase }) => ungrouped(foldForLiterals(phrase, true).text).gaps.length > 0,
  );
  if (numbers.length === 0) return () => [];
  const matcher = compileSelectors({ text: numbers.map(({ phrase }) => phrase), except, caseSensitive });

  return (position, matches) => {
    const page = document.page(position);
    let taken: Set<number> | undefined;
    return runsOfFigures(page).flatMap((run) => {
      const { text, glyphAt } = joined(page, run);
      return matcher.find(text).flatMap(({ selector, start, end }) => {
        // In a table, part of one figure and part of the next make a number by chance.
        if (isDigit(text.charCodeAt(start - 1)) || isDigit(text.charCodeAt(end))) return [];
        taken ??= takenGlyphs(document, position, matches);
        if (taken.has(glyphAt[start]) && taken.has(glyphAt[end - 1])) return [];
        const glyphs = glyphsIn({ glyphAt, companions: page.companions }, { start, end });
        const { quads } = placeOfGlyphs(document, position, glyphs);
        const words = [{ text: withPlainJoints(text.slice(start, end)), quads }];
        return { selector: numbers[selector.index].selector, words };
      });
    });
  };
}
