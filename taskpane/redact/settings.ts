// The tab keeps what the author chose as a recipe's `redact` section.
import type {
  Area,
  PdfSelectors,
  RedactDocxOptions,
  RedactOptions,
  TextSelectors,
} from '../../src/pane/redact.ts';
import { parseArea, parseLayers, type RedactSection } from '../../src/pane/settings.ts';
import { readStored, store } from '../office-helpers.ts';

export type Settings = RedactSection;

/** What every form of the tab takes. */
export interface SettingsProps {
  settings: Settings;
  onChange: (settings: Settings) => void;
}

const LISTS = ['text', 'regex', 'presets', 'between', 'except', 'terms', 'areas'] as const;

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

/** Lists add up, without repeats. Any other setting is replaced. */
export function withAdded(settings: Settings, added: Settings): Settings {
  const lists = LISTS.filter((name) => added[name]).map((name) => {
    const items = [...(settings[name] ?? []), ...(added[name] ?? [])];
    return [name, [...new Map(items.map((item) => [JSON.stringify(item), item])).values()]];
  });
  return { ...settings, ...added, ...(Object.fromEntries(lists) as Settings) };
}

export function withRemoved(settings: Settings, list: ListName, index: number): Settings {
  const rest = settings[list]?.toSpliced(index, 1);
  return { ...settings, [list]: rest?.length ? rest : undefined };
}

export function hasTextToFind({ text, regex, presets, between }: Settings): boolean {
  return [text, regex, presets, between].some((list) => list?.length);
}

export function hasPatterns({ regex }: TextSelectors): boolean {
  return Boolean(regex?.length);
}

function textSelectorsOf(settings: Settings): TextSelectors {
  const { text, regex, presets, between, except, caseSensitive, wholeWord } = settings;
  return { text, regex, presets, between, except, caseSensitive, wholeWord };
}

export function pdfSelectorsOf(settings: Settings): PdfSelectors {
  const { pages, raw, zOrder, rtl, layers, ocr, ocrLanguage } = settings;
  return {
    ...textSelectorsOf(settings),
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
  return { ...textSelectorsOf(settings), fill, label, embedded, ocr, ocrLanguage };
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
