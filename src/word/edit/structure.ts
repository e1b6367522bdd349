// What Word needs of the blocks that a removal leaves: closing paragraphs, merged cells, inherited headers.
import { blocksIn, endsWithTable, endsInOpenParagraph, startsWithTable } from '../stories/blocks.ts';
import { sectionsOf } from '../stories/document.ts';
import type { XmlElement } from '../xml/parse.ts';
import { attribute, child, childrenNamed, outerXml, valueOf } from '../xml/read.ts';
import { prependTo, replaceElement, setAttribute, type Splice } from '../xml/splice.ts';
import { isInline, type Outcome, removedWith } from './outcome.ts';

/** Removed blocks in a row, and the blocks that stay around them. */
export interface Gap {
  blocks: XmlElement[];
  before?: XmlElement;
  after?: XmlElement;
}

type BlockTest = (block: XmlElement) => boolean;

function gapsIn({ removed }: Outcome, container: XmlElement, isGone?: BlockTest): Gap[] {
  const gaps: Gap[] = [{ blocks: [] }];
  for (const block of blocksIn(container)) {
    const gap = gaps[gaps.length - 1];
    if (removed.has(block)) gap.blocks.push(block);
    else if (isGone?.(block)) continue;
    else if (gap.blocks.length === 0) gap.before = block;
    else {
      gap.after = block;
      gaps.push({ blocks: [], before: block });
    }
  }
  return gaps.filter(({ blocks }) => blocks.length > 0);
}

function holdsRows(container: XmlElement): boolean {
  if (container.name === 'w:tbl' || container.name === 'w:tr') return true;
  return (
    /^w:(sdt|sdtContent|customXml)$/.test(container.name) && !!container.parent && holdsRows(container.parent)
  );
}

function containersOf(removed: XmlElement[]): XmlElement[] {
  return [...new Set(removed.flatMap((element) => (isInline(element) ? [] : (element.parent ?? []))))];
}

/** The gaps that the outermost `removed` elements leave among blocks. Those that pass `isGone` do not count. */
export function blockGaps(outcome: Outcome, removed: XmlElement[], isGone?: BlockTest): Gap[] {
  return containersOf(removed)
    .filter((container) => !holdsRows(container))
    .flatMap((container) => gapsIn(outcome, container, isGone));
}

/** A body or cell must end in a paragraph, and two tables with none between them become one. */
export function needsParagraph({ before, after }: Gap): boolean {
  if (!after) return !before || !endsInOpenParagraph(before);
  return before !== undefined && endsWithTable(before) && startsWithTable(after);
}

function mergesByColumn(row: XmlElement): Map<number, XmlElement | undefined> {
  let column = Number(valueOf(row, 'w:trPr', 'w:gridBefore') ?? 0);
  const merges = new Map<number, XmlElement | undefined>();
  for (const cell of childrenNamed(row, 'w:tc')) {
    const merge = child(cell, 'w:tcPr', 'w:vMerge');
    merges.set(column, merge && valueOf(merge) !== 'restart' ? merge : undefined);
    column += Number(valueOf(cell, 'w:tcPr', 'w:gridSpan') ?? 1);
  }
  return merges;
}

/** A cell that continued one in a removed row starts its own merge, or it would join the cell above the gap. */
export function restartMergedCells(outcome: Outcome, removed: XmlElement[]): Splice[] {
  const gaps = containersOf(removed)
    .filter(({ name }) => name === 'w:tbl')
    .flatMap((table) => gapsIn(outcome, table));
  return gaps.flatMap(({ blocks, after }) => {
    const lost = blocks.map(mergesByColumn);
    return [...(after ? mergesByColumn(after) : [])].flatMap(([column, merge]) =>
      merge && lost.some((merges) => !merges.get(column)) ? setAttribute(merge, 'w:val', 'restart') : [],
    );
  });
}

/** A section's own header and footer references, by the pages they are for. */
export function marginReferences(section: XmlElement): Map<string, XmlElement> {
  const references = section.children.filter(({ name }) => name.endsWith('Reference'));
  return new Map(references.map((element) => [`${element.name} ${attribute(element, 'w:type')}`, element]));
}

/** A section that inherited its headers from a removed one now names them itself. */
export function mendSections(outcome: Outcome): Splice[] {
  if (outcome.story.kind !== 'body' || outcome.removed.size === 0) return [];
  const adopted = child(outcome.lastSectionFrom, 'w:pPr', 'w:sectPr');
  const sections = sectionsOf(outcome.story);
  const splices: Splice[] = [];
  let inherited = new Map<string, XmlElement>();
  for (const section of sections) {
    const own = marginReferences(section);
    if (removedWith(outcome, section)) {
      inherited = new Map([...inherited, ...own]);
      continue;
    }
    const missing = [...inherited]
      .filter(([pages]) => !own.has(pages))
      .map(([, element]) => outerXml(element));
    if (adopted && section === sections.at(-1)) splices.push(replaceElement(section, outerXml(adopted)));
    else if (missing.length > 0) splices.push(prependTo(section, missing.join('')));
    inherited = new Map();
  }
  return splices;
}
