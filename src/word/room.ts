// How large something may be where a paragraph stands.
import { memoized } from '../core/memo.ts';
import { sectionsOf } from './stories/document.ts';
import type { Story, WordDocument } from './stories/types.ts';
import type { XmlElement } from './xml/parse.ts';
import { attribute, child, childrenNamed, closest, valueOf } from './xml/read.ts';

/** In EMU, of which an inch has 914,400. */
export interface Size {
  width: number;
  height: number;
}

export const EMU = { in: 914_400, cm: 360_000, mm: 36_000, pt: 12_700, px: 9525, twip: 635 };
const USUAL_CELL_MARGIN = 108;
const TEXT_BOX_INSET = 91_440;

/** A length in twips, or with its unit as in a Strict file. */
function lengthOf(element: XmlElement | undefined, name: string, usual = 0): number {
  const [, size, unit] = /^(-?[\d.]+)(in|cm|mm|pt)?$/.exec(attribute(element, name) ?? '') ?? [];
  return size ? Number(size) * EMU[(unit as 'pt' | undefined) ?? 'twip'] : usual * EMU.twip;
}

function cellWidth(cell: XmlElement, table: XmlElement | undefined): number {
  const spanOf = (next: XmlElement): number => Number(valueOf(next, 'w:tcPr', 'w:gridSpan') ?? 1);
  const earlier = childrenNamed(cell.parent, 'w:tc').filter(({ start }) => start < cell.start);
  const first = earlier.reduce(
    (sum, next) => sum + spanOf(next),
    Number(valueOf(cell.parent, 'w:trPr', 'w:gridBefore') ?? 0),
  );
  const columns = childrenNamed(child(table, 'w:tblGrid'), 'w:gridCol').slice(first, first + spanOf(cell));
  const own = child(cell, 'w:tcPr', 'w:tcW');
  const inGrid = columns.reduce((sum, column) => sum + lengthOf(column, 'w:w'), 0);
  const margins = ['w:left', 'w:right'].map((side) =>
    lengthOf(
      child(cell, 'w:tcPr', 'w:tcMar', side) ?? child(table, 'w:tblPr', 'w:tblCellMar', side),
      'w:w',
      USUAL_CELL_MARGIN,
    ),
  );
  const width =
    attribute(own, 'w:type') === 'dxa'
      ? Math.min(lengthOf(own, 'w:w') || Infinity, inGrid || Infinity)
      : inGrid;
  return width - margins[0] - margins[1];
}

const sectionsIn = memoized(sectionsOf);

/** How much room a paragraph has: in its column, cell or text box, and less its indents. */
export function roomIn({ body }: WordDocument, story: Story, paragraph: XmlElement): Size {
  const sections = sectionsIn(body);
  const section =
    (story.part === body.part && sections.find(({ start }) => start > paragraph.start)) || sections[0];
  const [paper, margins, columns] = ['w:pgSz', 'w:pgMar', 'w:cols'].map((name) => child(section, name));
  const margin = (side: string): number => Math.abs(lengthOf(margins, side, 1440));
  const count = story.kind === 'body' ? Number(attribute(columns, 'w:num')) || 1 : 1;
  const text =
    lengthOf(paper, 'w:w', 12_240) - margin('w:left') - margin('w:right') - lengthOf(margins, 'w:gutter');
  const widths = [(text - (count - 1) * lengthOf(columns, 'w:space', 720)) / count];
  for (let outer = paragraph.parent; outer; outer = outer.parent) {
    if (outer.name === 'w:tc') widths.push(cellWidth(outer, closest(outer, 'w:tbl')));
    if (/^wp:(inline|anchor)$/.test(outer.name))
      widths.push(Number(attribute(child(outer, 'wp:extent'), 'cx')) - 2 * TEXT_BOX_INSET);
  }
  const indent = ['w:left', 'w:start', 'w:right', 'w:end'].reduce(
    (sum, side) => sum + Math.max(lengthOf(child(paragraph, 'w:pPr', 'w:ind'), side), 0),
    0,
  );
  const width = Math.min(...widths.filter((next) => next > 0));
  return {
    width: Math.max(width - indent, width / 4),
    height: lengthOf(paper, 'w:h', 15_840) - margin('w:top') - margin('w:bottom'),
  };
}
