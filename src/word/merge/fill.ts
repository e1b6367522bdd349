// Fills each slot of a document with the content of another.
import { type Report, warn } from '../../core/report.ts';
import { firstIndex } from '../../core/sorted.ts';
import { documentPart, mainPart } from '../package/open.ts';
import type { Package } from '../package/parts.ts';
import { isContent } from '../stories/content.ts';
import { readDocument, sectionsOf } from '../stories/document.ts';
import { covers, describePlace } from '../stories/places.ts';
import type { Paragraph, Story } from '../stories/types.ts';
import type { XmlElement } from '../xml/parse.ts';
import { child, closest, outerXml } from '../xml/read.ts';
import { replaceElement } from '../xml/splice.ts';
import { adopt } from './adopt.ts';
import {
  type BlockKind,
  hasText,
  headParagraph,
  kindAt,
  putInFront,
  putTail,
  residueOf,
  type Surroundings,
} from './around.ts';
import { copyBody, fitToStory, inheritLook, isOneParagraph } from './content.ts';
import { write, writeAll } from './draft.ts';
import { adoptFonts } from './fonts.ts';
import { commitHost, draftOf, type Host, openHost } from './host.ts';
import { copyOf, find, type XmlNode } from './nodes.ts';
import { orderNotes } from './note-order.ts';
import { arrangeSections, dropMargins, dropSections, remaindersOf } from './sections.ts';
import { fillInline, hasSlot, pathTo, slotNumber, slotsIn, splitAt } from './slots.ts';
import { markInserted } from './track.ts';
import type { Transfer } from './transfer.ts';

export interface Filling {
  source: Package;
  /** For messages. */
  name: string;
  isPlainText: boolean;
}

export interface FillOptions {
  track?: boolean;
  keepIncludedHeaders?: boolean;
}

interface Round extends FillOptions {
  host: Host;
  /** By slot number. */
  fillings: readonly Filling[];
  report: Report;
  sections: XmlElement[];
  /** The kind of block that now ends where each filled paragraph did. */
  endings: Map<XmlElement, BlockKind>;
}

interface Site {
  story: Story;
  paragraph: Paragraph;
}

function neighbourOf(element: XmlElement, step: 1 | -1): XmlElement | undefined {
  const siblings = element.parent?.children ?? [];
  let at = firstIndex(siblings, ({ start }) => start >= element.start) + step;
  while (siblings[at] && !isContent(siblings[at])) at += step;
  return siblings[at];
}

function startTransfer(
  { host, track, report }: Round,
  { story, paragraph }: Site,
  filling: Filling,
): Transfer {
  const where = describePlace(story, paragraph.index);
  const transfer: Transfer = {
    host,
    source: filling.source,
    ids: new Map(),
    adopt: (root, from, to) => adopt(transfer, root, from, to),
    markInserted: (root) => track && markInserted(host, root),
    warn: (code, message) => warn(report, { code, message: `${filling.name} ${message}.`, where }),
  };
  return transfer;
}

/** Where a slot lies in its paragraph and its section. */
interface SlotPlace {
  copy: XmlNode;
  run: XmlNode;
  inline: boolean;
  isFirst: boolean;
  isLast: boolean;
}

function contentFor(round: Round, site: Site, filling: Filling, place: SlotPlace): XmlNode[] {
  const { host, sections } = round;
  const { story, paragraph } = site;
  const { element } = paragraph;
  const transfer = startTransfer(round, site, filling);
  const body = copyBody(filling.source, place.inline);
  const inBody = story.kind === 'body' && !closest(element, 'w:tc');
  fitToStory(transfer, body, story, filling.name);
  dropMargins(body);
  transfer.adopt(body, mainPart(filling.source), draftOf(host, story.part));
  adoptFonts(transfer);
  if (filling.isPlainText) inheritLook(host, body, place.copy, place.run);
  if (place.inline || !inBody || body.children.length === 0) dropSections(body);
  else {
    const [previous, next] = [neighbourOf(element, -1), neighbourOf(element, 1)];
    const isOutermost = element.parent === story.root;
    const followsBreak = !previous || child(previous, 'w:pPr', 'w:sectPr') !== undefined;
    arrangeSections(transfer, body, {
      sections: sections.slice(0, firstIndex(sections, ({ start }) => start > element.start) + 1),
      startsSection: place.isFirst && isOutermost && followsBreak,
      endsSection: place.isLast && isOutermost && (!next || !!child(element, 'w:pPr', 'w:sectPr')),
      keepHeaders: !!round.keepIncludedHeaders && !filling.isPlainText,
      track: !!round.track,
    });
  }
  transfer.markInserted(body);
  return body.children;
}

/** The blocks that take the place of a paragraph with slots. */
function fillParagraph(round: Round, site: Site): XmlNode[] {
  const { host, fillings, endings } = round;
  const { element } = site.paragraph;
  const copy = copyOf(element);
  const surroundings: Surroundings = { host, track: !!round.track, paragraph: copy };
  const slots = slotsIn(copy);
  const isSentence = hasText(copy.children);
  const [previous, next] = [neighbourOf(element, -1), neighbourOf(element, 1)];
  const before = (previous && endings.get(previous)) ?? kindAt(previous ? [previous] : [], -1);
  const blocks: XmlNode[] = [];
  for (const slot of slots) {
    const filling = fillings[slotNumber(slot)];
    const path = pathTo(copy, slot);
    const place = { copy, run: path[path.length - 1], inline: true, isFirst: false, isLast: false };
    if (isSentence && isOneParagraph(filling.source)) {
      fillInline(host, copy, slot, contentFor(round, site, filling, place));
      continue;
    }
    const [head, tail] = splitAt(host, path, slot);
    const isFirst = blocks.length === 0 && !hasText(head);
    const isLast = slot === slots.at(-1) && !hasText(tail);
    const added = contentFor(round, site, filling, { ...place, inline: false, isFirst, isLast });
    const touchesTable =
      kindAt(added, 0) === 'table' && (blocks.length > 0 ? kindAt(blocks, -1) : before) === 'table';
    let carried: XmlNode[] = [];
    if (hasText(head) || touchesTable) blocks.push(headParagraph(surroundings, head));
    else carried = putInFront(surroundings, added, residueOf(surroundings, head));
    for (const block of added) blocks.push(block);
    copy.children = [...copy.children.filter(({ name }) => name === 'w:pPr'), ...carried, ...tail];
  }
  const tail = copy.children.filter(({ name }) => name !== 'w:pPr');
  putTail(surroundings, blocks, tail, { before, after: kindAt(next ? [next] : [], 0) });
  const staying = blocks.filter((block) => block !== copy || !find(copy, 'w:pPr', 'w:rPr', 'w:del'));
  endings.set(element, staying.some(isContent) ? kindAt(staying, -1) : before);
  return blocks;
}

function fillSite(round: Round, site: Site): void {
  const { host } = round;
  const blocks = fillParagraph(round, site);
  // The paragraph's own section break is written again with it, so it must be the one that was cut.
  const section = find(blocks.findLast(isContent), 'w:pPr', 'w:sectPr');
  const remainder = section?.origin && remaindersOf(host).get(section.origin);
  if (section && remainder) section.children = remainder.children;
  const draft = draftOf(host, site.story.part);
  draft.splices.push(replaceElement(site.paragraph.element, writeAll(draft, blocks)));
}

/** The paragraphs with slots, but not those with a text box that has some: that is filled first. */
function innermostSites(stories: Story[]): { sites: Site[]; hasMore: boolean } {
  const all = stories.flatMap((story) =>
    story.paragraphs
      .filter(({ element }) => hasSlot(outerXml(element)))
      .map((paragraph) => ({ story, paragraph })),
  );
  const inBoxes = all.filter(({ story }) => story.kind === 'text-box');
  const holds = ({ story, paragraph }: Site, inner: Site): boolean =>
    inner.story.part === story.part && covers(paragraph.element, inner.story.root);
  const sites = all.filter((site) => !inBoxes.some((inner) => holds(site, inner)));
  return { sites, hasMore: sites.length < all.length };
}

export function fillSlots(
  file: Package,
  fillings: readonly Filling[],
  options: FillOptions,
  report: Report,
): void {
  const { body, stories } = readDocument(file);
  const { sites, hasMore } = innermostSites(stories);
  if (sites.length === 0) return;
  const host = openHost(file);
  const round: Round = { ...options, host, fillings, report, sections: sectionsOf(body), endings: new Map() };
  for (const site of sites) fillSite(round, site);
  for (const [section, remainder] of remaindersOf(host)) {
    const draft = draftOf(host, body.part);
    draft.splices.push(replaceElement(section, write(draft, remainder)));
  }
  commitHost(host);
  for (const kind of ['footnote', 'endnote'] as const) {
    if (host.drafts.has(documentPart(file, `${kind}s`)?.name ?? '')) orderNotes(file, kind);
  }
  if (hasMore) fillSlots(file, fillings, options, report);
}
