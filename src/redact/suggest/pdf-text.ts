// A PDF's text as paragraphs: a name may wrap at the end of a full line, but not from one cell or address line to the next.
import { checkpoint } from '../../core/progress.ts';
import type { Report } from '../../core/report.ts';
import { LINE_HYPHEN, withoutJoints } from '../../match/joints.ts';
import { createContentReader } from '../../pdf/content/reader.ts';
import { openPdf } from '../../pdf/document/open.ts';
import type { Line, PageText } from '../../pdf/text/page-text.ts';
import { openSearchedText } from '../scans/searched-text.ts';
import { warnOfUnreadPages } from '../search/warnings.ts';
import type { SuggestOptions } from './types.ts';

/** A shorter line is a heading, a cell or part of an address. */
const FULL_LINE = 35;
/** In ems: room for a long surname at the end of a line. */
const RAGGED_EDGE = 6;

function wraps(line: Line, next: Line | undefined): boolean {
  if (!next || line.end - line.start < FULL_LINE || Math.abs(line.size - next.size) > 0.5) return false;
  return (
    line.right > next.right - RAGGED_EDGE * line.size &&
    Math.abs(line.baseline - next.baseline) < 2.6 * line.size
  );
}

function paragraphsOf({ text, lines }: PageText): string {
  const written = lines.map((line, index) => {
    const words = text.slice(line.start, line.end).trimEnd();
    const next = lines.at(index + 1);
    if (words.endsWith(LINE_HYPHEN))
      return next && /\p{Ll}/u.test(text[next.start]) ? words.slice(0, -1) : words;
    // "From: Ann Lee" does not run on into "Sent: Monday".
    const opensEntry = next && /^\p{Lu}\p{L}*:/u.test(text.slice(next.start, next.end));
    return words + (wraps(line, next) && !opensEntry ? ' ' : '\n');
  });
  return withoutJoints(written.join(''));
}

export async function readText(bytes: Uint8Array, options: SuggestOptions, report: Report): Promise<string> {
  const reader = await createContentReader(await openPdf(bytes, options));
  const document = openSearchedText(reader, options, true);
  const texts: string[] = [];
  try {
    for (let position = 0; position < document.count; position++) {
      await document.prepare(position);
      await checkpoint(options, { stage: 'search', done: position, total: document.count });
      texts.push(paragraphsOf(document.page(position)));
      for (const { value, drawn } of document.annotations(position))
        texts.push(withoutJoints(value.text || (drawn?.text ?? '')));
    }
  } finally {
    document.close();
  }
  warnOfUnreadPages(document, report);
  return texts.join('\n');
}
