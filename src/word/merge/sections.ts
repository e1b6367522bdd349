// A section break describes the section before it. So breaks that come in with a source cut the host's
// section in two, and the half in front needs a break of its own to keep its layout and headers.
import { readDocument, sectionsOf } from '../stories/document.ts';
import type { XmlElement } from '../xml/parse.ts';
import { isContent } from '../stories/content.ts';
import { type Host, perHost } from './host.ts';
import { hostMargins, REFERENCES, sourceMargins } from './margins.ts';
import {
  copyOf,
  descendants,
  find,
  node,
  paragraphProperties,
  removeChildren,
  setChild,
  valueAt,
  valueNode,
  wordNames,
  type XmlNode,
} from './nodes.ts';
import { isLandscape, needsOwnPaper } from './paper.ts';
import { cloneProperties } from './slots.ts';
import { revision } from './track.ts';
import type { Transfer } from './transfer.ts';

interface SectionPlace {
  /** The host's sections, up to and with the one that takes the source in. */
  sections: XmlElement[];
  /** Whether nothing of that section comes before the source, and whether nothing comes after it. */
  startsSection: boolean;
  endsSection: boolean;
  keepHeaders: boolean;
  track: boolean;
}

const ORDER = wordNames(
  'footnotePr endnotePr type pgSz pgMar paperSrc pgBorders lnNumType pgNumType cols formProt vAlign ' +
    'noEndnote titlePg textDirection bidi rtlGutter docGrid printerSettings sectPrChange',
);
const HOSTS_OWN = [...REFERENCES, ...wordNames('footnotePr endnotePr pgNumType formProt noEndnote titlePg')];
const PAPER = wordNames('pgSz pgMar paperSrc');

/** What each section of the host that was cut has become, from the last cut on. */
export const remaindersOf = perHost(() => new Map<XmlElement, XmlNode>());

/** References have no place in ORDER, which puts them first. */
export function replaceProperties(section: XmlNode, names: string[], replacements: XmlNode[]): XmlNode {
  removeChildren(section, ...names);
  section.children.push(...replacements.filter(({ name }) => names.includes(name)));
  section.children.sort((a, b) => ORDER.indexOf(a.name) - ORDER.indexOf(b.name));
  return section;
}

export function startAs(section: XmlNode, type: string | undefined): void {
  replaceProperties(section, ['w:type'], type ? [valueNode('w:type', type)] : []);
}

function isLaidOutAlike(a: XmlNode, b: XmlNode): boolean {
  const columns = (section: XmlNode): string => find(section, 'w:cols')?.attributes['w:num'] ?? '1';
  return isLandscape(a) === isLandscape(b) && columns(a) === columns(b);
}

function breakParagraph(section: XmlNode): XmlNode {
  return node('w:p', {}, [node('w:pPr', {}, [section])]);
}

export function endWithBreak(body: XmlNode, section: XmlNode): void {
  const last = body.children.findLast(isContent);
  if (last?.name !== 'w:p' || find(last, 'w:pPr', 'w:sectPr')) body.children.push(breakParagraph(section));
  else setChild(paragraphProperties(last), section, (name) => name === 'w:pPrChange');
}

export function dropSections(body: XmlNode): void {
  for (const holder of [body, ...descendants(body, 'w:pPr')]) removeChildren(holder, 'w:sectPr');
}

/** Done before the body is adopted, which would copy the headers as if they were pictures. */
export function dropMargins(body: XmlNode): void {
  for (const section of descendants(body, 'w:sectPr'))
    removeChildren(section, ...REFERENCES, 'w:sectPrChange');
}

/** A copy of the host's section for the stretch that ends here. What follows it is no longer its start. */
function takeStretch(host: Host, remainder: XmlNode): XmlNode {
  const stretch = { ...cloneProperties(host, remainder), origin: undefined };
  removeChildren(stretch, 'w:sectPrChange');
  removeChildren(remainder, 'w:titlePg');
  delete find(remainder, 'w:pgNumType')?.attributes['w:start'];
  return stretch;
}

function remainderOf(host: Host, section: XmlElement, track: boolean): XmlNode {
  const known = remaindersOf(host).get(section);
  if (known) return known;
  const remainder = copyOf(section);
  if (track && !find(remainder, 'w:sectPrChange')) {
    const old = copyOf(section);
    removeChildren(old, ...REFERENCES);
    remainder.children.push(revision(host, 'w:sectPrChange', [{ ...old, origin: undefined }]));
  }
  remaindersOf(host).set(section, remainder);
  return remainder;
}

function cutHostSection(
  transfer: Transfer,
  body: XmlNode,
  own: XmlNode[],
  remainder: XmlNode,
  place: SectionPlace & { keepsPaper: boolean },
): void {
  const { host } = transfer;
  const { sections, startsSection, endsSection, keepHeaders, keepsPaper, track } = place;
  const last = own[own.length - 1];
  const flows = (section: XmlNode): boolean =>
    !keepHeaders && !keepsPaper && isLaidOutAlike(section, remainder);
  const breakType = (section: XmlNode): string =>
    keepHeaders || keepsPaper || isLandscape(section) !== isLandscape(remainder) ? 'nextPage' : 'continuous';
  const needsOpening = !startsSection && !flows(own[0]);
  if (needsOpening) body.children.unshift(breakParagraph(takeStretch(host, remainder)));
  startAs(own[0], needsOpening ? breakType(own[0]) : valueAt(remainder, 'w:type'));

  const originals = sectionsOf(readDocument(transfer.source).body);
  own.forEach((section, index) => {
    if (section === last && flows(last)) return;
    const stretch = takeStretch(host, remainder);
    if (keepHeaders) {
      replaceProperties(section, REFERENCES, sourceMargins(transfer, originals.slice(0, index + 1)));
    } else if (index === 0 && flows(section)) {
      section.children = stretch.children;
    } else {
      const paper = !keepsPaper && isLandscape(section) === isLandscape(stretch) ? PAPER : [];
      replaceProperties(section, [...HOSTS_OWN, ...paper], stretch.children);
    }
  });
  if (flows(last)) return startAs(remainder, valueAt(last, 'w:type'));
  // Headers are no part of a tracked change, so rejecting it could not bring the host's back.
  if (endsSection && !(keepHeaders && track)) {
    remainder.children = [
      ...last.children,
      ...remainder.children.filter(({ name }) => name === 'w:sectPrChange'),
    ];
    return;
  }
  endWithBreak(body, last);
  startAs(remainder, breakType(last));
  if (keepHeaders) nameOwnMargins(remainder, hostMargins(transfer, sections));
}

function nameOwnMargins(section: XmlNode, margins: XmlNode[]): void {
  const names = margins.map(({ name }) => name);
  replaceProperties(section, names, margins);
}

/** LibreOffice prints a header twice when a section that starts on the same page names it again. */
function inheritOnSamePage(sections: XmlNode[]): void {
  const margins = sections.map(({ children }) =>
    children.flatMap(({ name, attributes }) => (REFERENCES.includes(name) ? attributes['r:id'] : [])).join(),
  );
  sections.forEach((section, index) => {
    const isRepeat = margins[index] === margins[index - 1];
    if (isRepeat && valueAt(section, 'w:type') === 'continuous') removeChildren(section, ...REFERENCES);
  });
}

/**
 * A source of one section flows into the host's, if it fits. One of several keeps its breaks, orientations
 * and columns, under the host's headers. With `keepHeaders`, any source stands on pages that are all its own.
 */
export function arrangeSections(transfer: Transfer, body: XmlNode, place: SectionPlace): void {
  const last = find(body, 'w:sectPr') ?? node('w:sectPr');
  removeChildren(body, 'w:sectPr');
  const own = [...descendants(body, 'w:sectPr'), last];
  const hostSection = place.sections.at(-1);
  if (!hostSection) return dropSections(body);
  const keepsPaper = own.length === 1 && needsOwnPaper(body, last, copyOf(hostSection));
  if (own.length === 1 && !place.keepHeaders && !keepsPaper) return dropSections(body);
  const remainder = remainderOf(transfer.host, hostSection, place.track);
  cutHostSection(transfer, body, own, remainder, { ...place, keepsPaper });
  inheritOnSamePage([...descendants(body, 'w:sectPr'), ...(place.track ? [] : [remainder])]);
}
