// The rules' settings. They are remembered; token values are no part of them.
import { checkOptions, type Strippable, type Tidying } from '../../src/pane/cleanup.ts';
import { type CleanSection, CLEANUP, type Setting } from '../../src/pane/settings.ts';
import { readStored, store } from '../office-helpers.ts';

const KEY = 'clean';
const VERSION = 1;

export type Pair = [string, string];

export const PROTECTED_KINDS = ['bookmarks', 'styles', 'tags'] as const;

type Labelled = {
  [Name in keyof typeof CLEANUP]: (typeof CLEANUP)[Name] extends { label: string } ? Name : never;
}[keyof typeof CLEANUP];

/** The settings whose field follows from their declaration. */
export const LABELLED = Object.entries<Setting>(CLEANUP).filter(([, { label }]) => label) as [
  Labelled,
  Setting,
][];

/** As the form holds them, so any of them may be half typed. */
export interface Settings extends Pick<CleanSection, Labelled> {
  /** Both empty for braces. */
  delimiters: Pair;
  blocks: Pair[];
  /** One name a line. */
  protect: Record<(typeof PROTECTED_KINDS)[number], string>;
  strip: Strippable[];
  tidy: Tidying[];
  track: boolean;
}

export type Rules = Pick<
  CleanSection,
  Labelled | 'delimiters' | 'blocks' | 'protect' | 'strip' | 'tidy' | 'track'
>;

export function settingsFrom(rules: Rules): Settings {
  const { delimiters = ['', ''], blocks = CLEANUP.blocks.default, protect, track } = rules;
  const lines = (names: string[] = []): string => names.join('\n');
  return {
    ...Object.fromEntries(LABELLED.map(([name, setting]) => [name, rules[name] ?? setting.default])),
    delimiters,
    blocks,
    protect: {
      bookmarks: lines(protect?.bookmarks),
      styles: lines(protect?.styles),
      tags: lines(protect?.tags),
    },
    strip: rules.strip ?? [],
    tidy: rules.tidy ?? [],
    track: track === true,
  };
}

/** What is half typed stays wrong, so that the engine says what is missing. */
export function rulesFrom({ delimiters, blocks, protect, strip, tidy, track, ...labelled }: Settings): Rules {
  const isUsed = (pair: Pair): boolean => pair.some((text) => text !== '');
  const names = (lines: string): string[] =>
    lines
      .split('\n')
      .map((line) => line.trim())
      .filter(Boolean);
  const lists = PROTECTED_KINDS.map((kind) => [kind, names(protect[kind])] as const).filter(
    ([, list]) => list.length > 0,
  );
  return {
    ...labelled,
    // In a recipe, false would also keep `run` from updating what it makes stale.
    updateFields: labelled.updateFields || undefined,
    delimiters: isUsed(delimiters) ? delimiters : undefined,
    blocks: blocks.filter(isUsed),
    protect: lists.length > 0 ? Object.fromEntries(lists) : undefined,
    strip: strip.length > 0 ? strip : undefined,
    tidy: tidy.length > 0 ? tidy : undefined,
    track,
  };
}

export function recallSettings(): Settings {
  const stored = readStored(KEY) as { version?: unknown; rules: Rules } | undefined;
  try {
    if (stored?.version === VERSION) {
      checkOptions(stored.rules);
      return settingsFrom(stored.rules);
    }
  } catch {
    // Damaged preferences are not worth a message: the defaults take their place.
  }
  return settingsFrom({});
}

export function rememberSettings(settings: Settings): void {
  const rules = rulesFrom(settings);
  try {
    checkOptions(rules);
  } catch {
    return;
  }
  store(KEY, { version: VERSION, rules });
}
