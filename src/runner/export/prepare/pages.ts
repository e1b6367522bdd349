// What the converter must be told about pages, and bookmarks by which its PDF will say where things fell.
import { createAnchors } from '../../../word/fields/anchors.ts';
import { allFields, applyChanges } from '../../../word/fields/changes.ts';
import { pageFormatOf, runsOn, sectionAt } from '../../../word/fields/pages.ts';
import { bookmarkOf } from '../../../word/fields/references.ts';
import { paragraphAt, surveyOf } from '../../../word/fields/survey.ts';
import { codeOf } from '../../../word/fields/tree.ts';
import { documentPart } from '../../../word/package/open.ts';
import { type Package, rootOf } from '../../../word/package/parts.ts';
import { readDocument, sectionsOf } from '../../../word/stories/document.ts';
import { fieldType } from '../../../word/stories/places.ts';
import type { XmlElement } from '../../../word/xml/parse.ts';
import { attribute, child, closest, isOn, valueOf } from '../../../word/xml/read.ts';
import type { Claim } from './counts.ts';

export interface SectionProbe {
  /** The name of a bookmark at its beginning. */
  probe: string | undefined;
  /** The number that its pages start at, unless they count on. */
  start: number | undefined;
  format: string | undefined;
  /** LibreOffice may put a blank page before it where Word has none. */
  wantsNoBlank: boolean;
  /** It starts on the page where the section before it ends. */
  runsOn: boolean;
}

export interface Probes {
  claims: Claim[];
  sections: SectionProbe[];
  /** By the name in lower case of each bookmark that a PAGEREF names. */
  bookmarks: Map<string, { probe: string; section: number }>;
}

export interface PagePlan {
  blankPages: boolean;
  probes?: Probes;
}

const startsOnItsSide = (section: XmlElement): boolean =>
  /^(odd|even)Page$/.test(valueOf(section, 'w:type') ?? '');

function startOf(section: XmlElement): number | undefined {
  const start = attribute(child(section, 'w:pgNumType'), 'w:start');
  return /^\d+$/.test(start ?? '') ? Number(start) : undefined;
}

/**
 * LibreOffice keeps odd numbers on right-hand pages, with a blank page wherever the count starts again on the
 * wrong side. Word does so only in a document with facing pages. Both do for an odd-page or even-page section.
 */
export function planPages(file: Package, findsPages: boolean, claims: Claim[]): PagePlan {
  const document = readDocument(file);
  const { body } = document;
  const sections = sectionsOf(body);
  const blankPages = sections.slice(1).some(startsOnItsSide);
  const isRead = findsPages || claims.length > 0;
  if (!blankPages && !isRead) return { blankPages };
  const settings = documentPart(file, 'settings');
  const faces = ['w:evenAndOddHeaders', 'w:mirrorMargins'].some((name) =>
    isOn(child(settings && rootOf(settings), name)),
  );
  const survey = surveyOf(document);
  const anchors = createAnchors(survey, 'page');
  const countsSections = claims.some(({ section }) => section !== undefined);
  const probed = sections.map((section, index): SectionProbe => {
    const paragraph = paragraphAt(body, closest(sections[index - 1], 'w:p')?.end ?? 0);
    const start = startOf(section);
    return {
      probe:
        paragraph && index > 0 && (start !== undefined || countsSections)
          ? anchors.addAtStart({ story: body, paragraph })
          : undefined,
      start,
      format: pageFormatOf(section),
      wantsNoBlank: blankPages && !faces && start !== undefined && !startsOnItsSide(section),
      runsOn: runsOn(section),
    };
  });
  if (!isRead && !probed.some(({ probe, wantsNoBlank }) => probe && wantsNoBlank)) return { blankPages };
  const bookmarks: Probes['bookmarks'] = new Map();
  for (const node of findsPages ? allFields(document) : []) {
    const bookmark = fieldType(node.field) === 'PAGEREF' ? bookmarkOf(survey, codeOf(node)) : undefined;
    const paragraph = bookmark && paragraphAt(bookmark.story, bookmark.start);
    if (!bookmark || !paragraph) continue;
    const { story, start, name } = bookmark;
    const section = story.part === body.part ? sectionAt(sections, start) : -1;
    bookmarks.set(name.toLowerCase(), { probe: anchors.add({ story, paragraph }, start), section });
  }
  applyChanges(file, anchors.changes());
  return { blankPages, probes: { sections: probed, bookmarks, claims } };
}
