// What cleanup may not edit, as spans of each part's source. A text box in a protected region is covered too.
import { firstIndex } from '../core/sorted.ts';
import { sectionsOf } from './stories/document.ts';
import { covers, fieldType } from './stories/places.ts';
import { bookmarkName, rangesIn } from './stories/ranges.ts';
import type { Field, Span, Story, WordDocument } from './stories/types.ts';
import { standsForBookmark } from './merge/bookmark-names.ts';
import { documentPart } from './package/open.ts';
import { type Part, rootOf, xmlOf } from './package/parts.ts';
import { stylesOf } from './styles.ts';
import type { XmlElement } from './xml/parse.ts';
import { attribute, child, findAll, isOn, isTrue, valueOf } from './xml/read.ts';

export interface ProtectOptions {
  /** Regions to leave alone besides the built-in ones. Names match in any letter case. */
  protect?: { bookmarks?: string[]; styles?: string[]; tags?: string[] };
  /** Edit a document although its author restricted editing. */
  ignoreProtection?: boolean;
}

interface Region extends Span {
  /** Completes "it is in …", such as "a table of contents". */
  reason: string;
}

/** Why a span of a part's source may not be edited, if it may not. */
type Protection = (part: Part, source: Span) => string | undefined;

const LISTING_FIELDS = new Map([
  ['TOC', 'a table of contents'],
  ['INDEX', 'an index'],
  ['TOA', 'a table of authorities'],
  ['BIBLIOGRAPHY', 'a bibliography'],
]);
const LISTING_GALLERIES = new Map([
  ['Table of Contents', 'a table of contents'],
  ['Bibliographies', 'a bibliography'],
]);
/** What an include adds to a style's name when the document has a style of another type by that name. */
const RENAMED_STYLE = /( \((paragraph|character|table|numbering)\))+$/;
export const RESTRICTED = 'a document whose editing is restricted';

/** What Word generates in this field, if it is a listing. */
export function listingOf(field: Field): string | undefined {
  const type = fieldType(field);
  return type === 'TOC' && /\\[ac]\b/i.test(field.code) ? 'a table of figures' : LISTING_FIELDS.get(type);
}

function controlsIn(part: Part): XmlElement[] {
  return xmlOf(part).includes('sdtContent') ? findAll(rootOf(part), 'w:sdt') : [];
}

function regionOf({ start, end }: Span, reason: string | undefined): Region[] {
  return reason ? [{ start, end, reason }] : [];
}

function named(names: readonly string[] | undefined, name: string | undefined): string | undefined {
  return names?.find((candidate) => candidate.toLowerCase() === name?.toLowerCase());
}

function listingIn(control: XmlElement): string | undefined {
  const gallery = valueOf(control, 'w:sdtPr', 'w:docPartObj', 'w:docPartGallery');
  return child(control, 'w:sdtPr', 'w:bibliography')
    ? 'a bibliography'
    : LISTING_GALLERIES.get(gallery ?? '');
}

function controlReason(control: XmlElement, tags: string[] | undefined): string | undefined {
  const properties = child(control, 'w:sdtPr');
  const tag = named(tags, valueOf(properties, 'w:tag'));
  if (/contentLocked/i.test(valueOf(properties, 'w:lock') ?? '')) return 'a locked content control';
  return tag && `the protected content control "${tag}"`;
}

function bookmarkRegions(part: Part, names: string[] | undefined): Region[] {
  if (!names?.length) return [];
  return rangesIn(rootOf(part)).flatMap((range) => {
    const name = names.find((next) => standsForBookmark(bookmarkName(range) ?? '', next));
    if (!name || !range.opening) return [];
    const span = { start: range.opening.start, end: (range.closing ?? range.opening).end };
    return regionOf(span, `the protected bookmark "${name}"`);
  });
}

function styleRegions({ file }: WordDocument, part: Part, names: string[] | undefined): Region[] {
  if (!names?.length) return [];
  return findAll(rootOf(part), 'w:pStyle', 'w:rStyle', 'w:tblStyle').flatMap((reference) => {
    const id = valueOf(reference) ?? '';
    const own = valueOf(stylesOf(file).get(id), 'w:name');
    const name = named(names, id) ?? named(names, own) ?? named(names, own?.replace(RENAMED_STYLE, ''));
    const styled = reference.parent?.parent;
    return name && styled ? regionOf(styled, `text in the protected style "${name}"`) : [];
  });
}

/** The kind of editing that an enforced document protection allows, if there is one. */
export function editingRestriction({ file }: WordDocument): string | undefined {
  const settings = documentPart(file, 'settings');
  if (!settings || !xmlOf(settings).includes('documentProtection')) return undefined;
  const protection = child(rootOf(settings), 'w:documentProtection');
  const allowed = attribute(protection, 'w:edit') ?? 'none';
  return isTrue(attribute(protection, 'w:enforcement')) && allowed !== 'none' ? allowed : undefined;
}

/** Where a form may be filled in: its fields, its controls and the sections left out of the protection. */
function formSpans({ body }: WordDocument, stories: Story[]): Span[] {
  const fields = stories.flatMap((story) => story.fields).filter((field) => fieldType(field) === 'FORMTEXT');
  const ends = sectionsOf(body).map((section) => ({
    section,
    end: section.parent?.parent?.end ?? section.end,
  }));
  const openSections = ends.flatMap(({ section, end }, index) => {
    const setting = child(section, 'w:formProt');
    return setting && !isOn(setting) ? [{ start: ends[index - 1]?.end ?? 0, end }] : [];
  });
  return [...fields, ...controlsIn(stories[0].part), ...(stories[0].part === body.part ? openSections : [])];
}

function editableSpans(document: WordDocument, stories: Story[], restriction: string): Span[] {
  const permitted = rangesIn(rootOf(stories[0].part)).flatMap(({ kind, opening, closing }) =>
    kind === 'w:perm' && opening && closing ? [{ start: opening.start, end: closing.end }] : [],
  );
  return restriction === 'forms' ? [...permitted, ...formSpans(document, stories)] : permitted;
}

function protectPart(
  document: WordDocument,
  part: Part,
  options: ProtectOptions,
  withListings: boolean,
): (source: Span) => string | undefined {
  const stories = document.stories.filter((story) => story.part === part);
  const { bookmarks, styles, tags } = options.protect ?? {};
  const controls = controlsIn(part);
  const listings = [
    ...stories.flatMap(({ fields }) => fields.flatMap((field) => regionOf(field, listingOf(field)))),
    ...controls.flatMap((control) => regionOf(control, listingIn(control))),
  ];
  const regions = [
    ...(withListings ? listings : []),
    ...controls.flatMap((control) => regionOf(control, controlReason(control, tags))),
    ...bookmarkRegions(part, bookmarks),
    ...styleRegions(document, part, styles),
  ].sort((a, b) => a.start - b.start);
  // Dropping the regions that lie inside another leaves the ends in order too.
  const outermost: Region[] = [];
  for (const region of regions) if (region.end > (outermost.at(-1)?.end ?? 0)) outermost.push(region);

  const restriction = options.ignoreProtection ? undefined : editingRestriction(document);
  const editable = restriction ? editableSpans(document, stories, restriction) : undefined;
  return (source) => {
    const next = outermost[firstIndex(outermost, ({ end }) => end > source.start)] as Region | undefined;
    if (next && next.start < source.end) return next.reason;
    return editable && !editable.some((span) => covers(span, source)) ? RESTRICTED : undefined;
  };
}

function protector(withListings: boolean): (document: WordDocument, options: ProtectOptions) => Protection {
  // By a document's stories, which its copies share. Every rule asks, and so does every row of a template.
  const known = new WeakMap<Story[], ProtectOptions & { protection: Protection }>();
  return (document, { protect, ignoreProtection }) => {
    const last = known.get(document.stories);
    if (last && last.protect === protect && last.ignoreProtection === ignoreProtection)
      return last.protection;
    const byPart = new Map<Part, (source: Span) => string | undefined>();
    const protection: Protection = (part, source) => {
      const check =
        byPart.get(part) ?? protectPart(document, part, { protect, ignoreProtection }, withListings);
      byPart.set(part, check);
      return check(source);
    };
    known.set(document.stories, { protect, ignoreProtection, protection });
    return protection;
  };
}

export const protectionOf = protector(true);

/** What people have protected, without the listings that Word generates: an update of fields is meant for those. */
export const authorProtectionOf = protector(false);
