// Repeats the sections that have items. The copies are written in front of the blocks that hold a section,
// and those are then removed like any others, so that what only they used leaves the file.
import { groupBy } from '../../../core/groups.ts';
import { applyEdits, declareWordPrefix } from '../../../word/edit/apply.ts';
import { BLOCK_KINDS } from '../../../word/edit/block-steps.ts';
import type { Edit, Step } from '../../../word/edit/types.ts';
import { commitHost, draftOf, type Host, openHost } from '../../../word/merge/host.ts';
import { orderNotes } from '../../../word/merge/note-order.ts';
import { renewedXml } from '../../../word/merge/repeat.ts';
import { getPart, putXml, xmlOf } from '../../../word/package/parts.ts';
import { protectionOf } from '../../../word/protection.ts';
import { readDocument } from '../../../word/stories/document.ts';
import { covers, overlaps, paragraphsIn } from '../../../word/stories/places.ts';
import type { Span, Story } from '../../../word/stories/types.ts';
import type { XmlElement } from '../../../word/xml/parse.ts';
import { startTag, walk } from '../../../word/xml/read.ts';
import { insertAt, setAttribute } from '../../../word/xml/splice.ts';
import { SCOPE_ATTRIBUTE, SCOPE_MARK } from '../../tags/scope.ts';
import { openerOf } from '../../tags/syntax.ts';
import { SECTIONS } from './conditions.ts';
import { compile, type Region } from './program.ts';
import { type Growth, runProgram } from './run.ts';
import { type Shelf, shelving } from './shelf.ts';
import { cannotRemove, spanOf, type Survey } from './survey.ts';
import { commonAncestor, type Search, type Section } from './tree.ts';
import { createWriter } from './writer.ts';

const SPENT = ` spent="${SCOPE_MARK}"`;

/** The blocks from the one that holds `first` to the one that holds `last`. */
function blocksAround(first: XmlElement, last: XmlElement): XmlElement[] {
  const holder = commonAncestor(first, last);
  if (holder === first || holder === last || covers(last, first))
    return [covers(last, first) ? last : holder];
  if (holder.name === 'w:tr') return [holder];
  return holder.children.filter((block) => overlaps(block, { start: first.start, end: last.end }));
}

const extentOf = (blocks: XmlElement[]): Span => ({
  start: blocks[0].start,
  end: blocks[blocks.length - 1].end,
});

/** Sections that share a paragraph share a region. */
function regionsOf(story: Story, sections: Section[]): Region[] {
  const regions: Region[] = [];
  for (const section of sections) {
    const [first, last] =
      section.rows ?? [section.opening, section.closing].map((tag) => tag.paragraph.element);
    const region = { story, blocks: blocksAround(first, last), sections: [section] };
    for (
      let earlier;
      (earlier = regions.at(-1)) && overlaps(extentOf(earlier.blocks), extentOf(region.blocks));
      regions.pop()
    ) {
      const all = [...earlier.blocks, ...region.blocks];
      const lowest = all.reduce((a, b) => (b.end > a.end ? b : a));
      region.blocks = blocksAround(
        all.reduce((a, b) => (b.start < a.start ? b : a)),
        lowest,
      );
      region.sections = [...earlier.sections, ...region.sections];
    }
    regions.push(region);
  }
  return regions;
}

async function copiesFor(
  region: Region,
  host: Host,
  search: Search,
  growth: Growth,
  shelf?: Shelf,
): Promise<string> {
  const { story, blocks, sections } = region;
  const { document, options, source } = search;
  const obstacle = options.track && protectionOf(document, options)(story.part, extentOf(blocks));
  if (obstacle) throw cannotRemove(sections[0], obstacle);
  const program = compile(region, search);
  await source.prepare(program.tags);
  const output = shelving(
    program.isPlain && story.kind === 'body' && blocks[0].name === 'w:tr' ? shelf : undefined,
  );
  runProgram(program, region, createWriter(blocks[0].parent!, output.add), search, growth);
  if (program.isPlain && !options.track) return output.xml();
  const signs = [openerOf(options.delimiters), encodeURIComponent(openerOf(options.delimiters))];
  return renewedXml(host, story.part, output.xml(), {
    track: !!options.track,
    copyAttribute: SCOPE_ATTRIBUTE,
    variesByCopy: (address) => signs.some((sign) => address.toLowerCase().includes(sign.toLowerCase())),
  });
}

function removalOfSpent(story: Story): Edit[] {
  const steps: Step[] = [];
  walk(story.root, (element) => {
    if (element === story.root || !startTag(element).includes(SPENT)) return element.name !== 'w:p';
    const inside = paragraphsIn(story, element);
    const [first, last] = [inside[0]?.index ?? 0, inside.at(-1)?.index ?? -1];
    const block = BLOCK_KINDS[element.name] ?? 'other';
    steps.push(
      element.name === 'w:p'
        ? { type: 'remove-paragraph', paragraph: first }
        : { type: 'remove-block', block, at: element.start, first, last },
    );
    return false;
  });
  const from = { paragraph: 0, offset: 0 };
  return steps.length > 0
    ? [{ rule: SECTIONS, story: story.id, from, to: from, steps, touches: [], count: 0 }]
    : [];
}

/** Edits `search.document.file`. With a shelf, rows that are finished are kept there. */
export async function repeatSections(
  { repeated }: Survey,
  search: Search,
  growth: Growth,
  shelf?: Shelf,
): Promise<void> {
  const { document, options, report } = search;
  const { file } = document;
  const host = openHost(file);
  const written: { story: Story; span: Span }[] = [];
  for (const [story, sections] of groupBy(repeated, (section) => section.story)) {
    // A text box that has been copied is dealt with in its copy, in the next round.
    if (written.some((outer) => outer.story.part === story.part && covers(outer.span, spanOf(sections[0]))))
      continue;
    const { splices } = draftOf(host, story.part);
    if (splices.length === 0) splices.push(...declareWordPrefix(story.part));
    for (const region of regionsOf(story, sections)) {
      const span = extentOf(region.blocks);
      splices.push(insertAt(span.start, await copiesFor(region, host, search, growth, shelf)));
      for (const block of region.blocks) splices.push(setAttribute(block, 'spent', SCOPE_MARK));
      written.push({ story, span });
    }
  }
  commitHost(host);
  const withCopies = readDocument(file);
  applyEdits(withCopies, withCopies.stories.flatMap(removalOfSpent), options, report);
  // Tracked deletions stay, and so does the end of a bookmark that reaches out of a list.
  for (const name of new Set(written.map(({ story }) => story.part.name))) {
    const part = getPart(file, name);
    if (part && xmlOf(part).includes(SPENT)) putXml(file, name, xmlOf(part).replaceAll(SPENT, ''));
  }
  if (host.drafts.size > 1) for (const kind of ['footnote', 'endnote'] as const) orderNotes(file, kind);
}
