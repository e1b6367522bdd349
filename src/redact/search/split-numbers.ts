// A typed number whose groups stand side by side in what looks like columns. No reading joins the figures of
// separate columns, but a list of widely grouped numbers looks just the same.
import { groupBy, runsIn } from '../../core/groups.ts';
import { foldForLiterals } from '../../match/fold.ts';
import { withPlainJoints } from '../../match/joints.ts';
import { compileSelectors } from '../../match/matcher.ts';
import { isDigit, ungrouped } from '../../match/numbers.ts';
import { describedTexts, type TextSelectors } from '../../match/selectors.ts';
import type { DocumentText } from '../../pdf/text/document-text.ts';
import { glyphsIn, type Line, type PageText, type Written } from '../../pdf/text/page-text.ts';
import { write } from '../../pdf/text/readings/links.ts';
import { rowsOfSpans } from '../../pdf/text/readings/spans.ts';
import { placeOfGlyphs } from './hits.ts';
import { CLOSE } from './nearness.ts';
import type { NearMatchCheck } from './types.ts';

/** Lines of one row, each of which ends in a figure close before one that opens the next. */
function runsOfFigures({ text, lines }: PageText): Line[][] {
  const goesOn = (line: Line, next: Line): boolean =>
    isDigit(text.charCodeAt(line.end - 1)) &&
    isDigit(text.charCodeAt(next.start)) &&
    next.left - line.right < CLOSE * next.size;
  return [...groupBy(lines, ({ frame }) => frame).values()]
    .flatMap(rowsOfSpans)
    .flatMap((row) => runsIn(row, () => true, goesOn))
    .filter((run) => run.length > 1);
}

function joined(page: PageText, run: Line[]): Written {
  const spans = run.map(({ start, end }) => ({
    source: page,
    start,
    end,
    text: page.text.slice(start, end),
  }));
  const spaces = run.slice(1).map(() => ({ joint: ' ' }));
  return write(spans, spaces, () => false);
}

export function splitNumberFinder(document: DocumentText, options: TextSelectors): NearMatchCheck {
  const { except, caseSensitive } = options;
  const numbers = describedTexts(options).filter(
    ({ phrase }) => ungrouped(foldForLiterals(phrase, true).text).gaps.length > 0,
  );
  if (numbers.length === 0) return () => [];
  const matcher = compileSelectors({ text: numbers.map(({ phrase }) => phrase), except, caseSensitive });

  return (position, isTaken) => {
    const page = document.page(position);
    return runsOfFigures(page).flatMap((run) => {
      const { text, glyphAt } = joined(page, run);
      return matcher.find(text).flatMap(({ selector, start, end }) => {
        // In a table, part of one figure and part of the next make a number by chance.
        if (isDigit(text.charCodeAt(start - 1)) || isDigit(text.charCodeAt(end))) return [];
        if (isTaken(glyphAt[start]) && isTaken(glyphAt[end - 1])) return [];
        const glyphs = glyphsIn({ glyphAt, companions: page.companions }, { start, end });
        const { quads } = placeOfGlyphs(document, position, glyphs);
        const words = [{ text: withPlainJoints(text.slice(start, end)), quads }];
        return { selector: numbers[selector.index].selector, words };
      });
    });
  };
}
