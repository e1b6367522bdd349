// The tab keeps what the author chose as a recipe's `redact` section.
import {
  type Area,
  holdersIn,
  type PdfSelectors,
  type RedactDocxOptions,
  type RedactOptions,
  selectorsIn,
  selects,
  type TextSelectors,
} from '../../src/pane/redact.ts';
import { parseArea, parseLayers, type RedactSection } from '../../src/pane/settings.ts';
import { readStored, store } from '../office-helpers.ts';

export type Settings = RedactSection;
export type Group = NonNullable<Settings['groups']>[number];

/** What every form of the tab takes. */
export interface SettingsProps {
  settings: Settings;
  onChange: (settings: Settings) => void;
}

const LISTS = ['text', 'names', 'regex', 'presets', 'between', 'except', 'terms', 'areas'] as const;

export type ListName = (typeof LISTS)[number];

const KEY = 'redact';
const VERSION = 1;
/** Only switches are remembered: anything that was typed may be a secret. */
const REMEMBERED = ['caseSensitive', 'wholeWord', 'dropEmptyPages'] as const;

function switchesOf(settings: Settings): Settings {
  return Object.fromEntries(REMEMBERED.filter((name) => settings[name] === true).map((name) => [name, true]));
}

export function recallSettings(): Settings {
  const stored = readStored(KEY) as (Settings & { version?: unknown }) | undefined;
  return stored?.version === VERSION ? switchesOf(stored) : {};
}

export function rememberSettings(settings: Settings): void {
  store(KEY, { version: VERSION, ...switchesOf(settings) });
}

function withLists<Holder extends Omit<Settings, 'groups'>>(holder: Holder, added: Holder): Holder {
  const lists = LISTS.filter((name) => added[name]).map((name) => {
    const items = [...(holder[name] ?? []), ...(added[name] ?? [])];
    return [name, [...new Map(items.map((item) => [JSON.stringify(item), item])).values()]];
  });
  return { ...holder, ...added, ...(Object.fromEntries(lists) as Settings) };
}

/** Lists add up, without repeats, and so do groups that look alike. Any other setting is replaced. */
export function withAdded(settings: Settings, added: Settings): Settings {
  const groups = [...(settings.groups ?? [])];
  for (const group of added.groups ?? []) {
    const alike = groups.findIndex(({ label, fill }) => label === group.label && fill === group.fill);
    if (alike < 0) groups.push(group);
    else groups[alike] = withLists(groups[alike], group);
  }
  return { ...withLists(settings, added), groups: groups.length > 0 ? groups : undefined };
}

export function hasTextToFind(settings: Settings): boolean {
  return (['text', 'names', 'regex', 'presets', 'between'] as const).some((list) => selects(settings, list));
}

export function hasPatterns(selectors: TextSelectors): boolean {
  return selects(selectors, 'regex');
}

/** Whether a recipe names a file of terms that has not been chosen yet. */
export function awaitsTerms(settings: Settings): boolean {
  return holdersIn(settings).some(({ lists }) => lists.terms?.length);
}

export function pdfSelectorsOf(settings: Settings): PdfSelectors {
  const { pages, raw, zOrder, rtl, layers, ocr, ocrLanguage } = settings;
  return {
    ...selectorsIn(settings),
    pages,
    raw,
    zOrder,
    rtl,
    ocr,
    ocrLanguage,
    layers: layers ? parseLayers(layers) : undefined,
  };
}

/** A recipe's `verify: false` is not followed: the pane always checks its result. */
export function pdfOptionsOf(settings: Settings): RedactOptions {
  const { areas, fill, label, labelRepeat, labelAlign, dropEmptyPages, keepMetadata } = settings;
  const look = { fill, label, labelRepeat, labelAlign };
  return { ...pdfSelectorsOf(settings), ...look, areas: areas?.map(parseArea), dropEmptyPages, keepMetadata };
}

export function docxOptionsOf(settings: Settings): RedactDocxOptions {
  const { fill, label, embedded, ocr, ocrLanguage } = settings;
  return { ...selectorsIn(settings), fill, label, embedded, ocr, ocrLanguage };
}

export function formatArea({ page, rect }: Area): string {
  return `${page}:${rect.map((value) => Number(value.toFixed(2))).join()}`;
}

/** Nothing, for an area that a recipe spelled wrongly. Exporting then says what is wrong. */
export function readArea(text: string): Area | undefined {
  try {
    return parseArea(text);
  } catch {
    return undefined;
  }
}
