// The page that a bookmark is on, as its section numbers it.
import { firstIndex } from '../../core/sorted.ts';
import type { XmlElement } from '../xml/parse.ts';
import { attribute, child, closest, valueOf } from '../xml/read.ts';
import { type FieldCode, unknownSwitch } from './code.ts';
import { formatResult } from './format.ts';
import { numeral } from './numerals.ts';

export interface PageNumber {
  count: number;
  /** A `w:numFmt`. Missing where the number has its chapter's in front, which only Word can add. */
  format: string | undefined;
}

/** By bookmark, in lower case. */
export type Pages = Map<string, PageNumber>;

/** The index of the section that an offset in the body lies in. */
export function sectionAt(sections: XmlElement[], offset: number): number {
  return firstIndex(sections, (section) => (closest(section, 'w:p')?.end ?? Infinity) > offset);
}

/** Whether it starts on the page where the section before it ends. */
export function runsOn(section: XmlElement): boolean {
  return /^(continuous|nextColumn)$/.test(valueOf(section, 'w:type') ?? '');
}

export function pageFormatOf(section: XmlElement | undefined): string | undefined {
  const numbering = child(section, 'w:pgNumType');
  return attribute(numbering, 'w:chapStyle') ? undefined : (attribute(numbering, 'w:fmt') ?? 'decimal');
}

/** Whether a switch says how to write the number, in place of the section. */
export function hasOwnNumerals({ switches }: FieldCode): boolean {
  return switches.some(
    ({ name, value = '' }) => name === '#' || (name === '*' && !/^(merge|char)format$/i.test(value)),
  );
}

/** What a PAGEREF shows. */
export function pageResult(code: FieldCode, pages: Pages, locale: string): string | undefined {
  const page = pages.get(code.args[0]?.text.toLowerCase() ?? '');
  if (!page?.format || unknownSwitch(code, 'h')) return undefined;
  return hasOwnNumerals(code)
    ? formatResult(String(page.count), code, { locale })
    : numeral(page.count, page.format, locale);
}
