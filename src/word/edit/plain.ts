// Writes an outcome straight into the source.
import type { Span } from '../stories/types.ts';
import type { XmlElement } from '../xml/parse.ts';
import { child } from '../xml/read.ts';
import { replaceElement, setAttribute, type Splice } from '../xml/splice.ts';
import { hasRightToLeft, isRightToLeft } from './direction.ts';
import { salvageMarkers, type StrandedComment } from './markers.ts';
import { type Outcome, outermostRemoved, removedWith, type TextChange } from './outcome.ts';
import { changedText, contentXml, runContent, segmentsOf, textElement } from './run-text.ts';
import { runsFor, splitRun } from './runs.ts';
import { blockGaps, mendSections, needsParagraph, restartMergedCells } from './structure.ts';

function rewriteElement(element: XmlElement, text: string, changes: TextChange[]): Splice {
  const result = changedText(text, changes);
  if (element.name === 'w:fldSimple') return setAttribute(element, 'w:instr', result);
  if (element.name === 'w:instrText') return replaceElement(element, textElement('w:instrText', result));
  if (!/[\t\n\r]/.test(text) && !changes.some(({ xml }) => xml))
    return replaceElement(element, runContent(result));
  // Raw newlines and tabs that were already there must not turn into breaks.
  const xml = segmentsOf(text, changes).map((segment) => {
    if (segment.state === 'inserted') return contentXml(segment);
    return segment.state === 'kept' ? textElement('w:t', segment.text) : '';
  });
  return replaceElement(element, xml.join(''));
}

function join([first, second]: [XmlElement, XmlElement]): Splice[] {
  return [
    { start: first.contentEnd, end: first.end, xml: '' },
    { start: second.start, end: child(second, 'w:pPr')?.end ?? second.contentStart, xml: '' },
  ];
}

function addedFor({ added }: Outcome, element: XmlElement): string {
  const content = added.get(element);
  if (!content) return '';
  return element.name === 'w:fldSimple' ? runsFor(element, content) : contentXml(content);
}

/** The runs whose new text needs runs of its own. */
function turningRuns(outcome: Outcome): XmlElement[] {
  const runs = new Set<XmlElement | undefined>();
  for (const [element, { changes }] of outcome.rewritten) {
    if (element.name !== 'w:instrText' && changes.some(({ text }) => hasRightToLeft(text)))
      runs.add(element.parent);
  }
  for (const [{ parent }, { text }] of outcome.added) if (hasRightToLeft(text)) runs.add(parent);
  return [...runs].filter(
    (run): run is XmlElement => run?.name === 'w:r' && !isRightToLeft(run) && !removedWith(outcome, run),
  );
}

export function plainSplices(
  outcome: Outcome,
  cuts: Span[],
  stranded: StrandedComment[],
  nested: Splice[] = [],
): Splice[] {
  const { left, splices } = salvageMarkers(outcome, cuts, stranded);
  const removed = outermostRemoved(outcome);
  const emptied = new Set(
    blockGaps(outcome, removed)
      .filter(needsParagraph)
      .map(({ blocks }) => blocks.at(-1)),
  );
  return [
    ...splices,
    ...removed.map((element) =>
      replaceElement(
        element,
        addedFor(outcome, element) + (left.get(element) ?? '') + (emptied.has(element) ? '<w:p/>' : ''),
      ),
    ),
    ...[...outcome.rewritten]
      .filter(([element]) => !outcome.removed.has(element))
      .map(([element, { text, changes }]) => rewriteElement(element, text, changes)),
    ...turningRuns(outcome).map((run) => splitRun(outcome, run, nested)),
    ...outcome.joins.flatMap(join),
    ...restartMergedCells(outcome, removed),
    ...mendSections(outcome),
  ];
}
