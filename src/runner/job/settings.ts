// From a recipe, which names files, to settings, which hold what those files say.
import path from 'node:path';
import type { CleanOptions } from '../../cleanup/options.ts';
import { badInput, CleancopyError } from '../../core/errors.ts';
import type { Term } from '../../core/terms.ts';
import type { SelectorGroup } from '../../match/selectors.ts';
import { addTerms } from '../../match/terms.ts';
import type { RedactOptions } from '../../redact/pdf/options.ts';
import type { RedactDocxOptions } from '../../redact/word/options.ts';
import { mergeSection, mergeValues } from '../../settings/recipe/merge.ts';
import { parseArea, parseLayers } from '../../settings/recipe/notation.ts';
import { SELECTORS } from '../../settings/redaction.ts';
import {
  mapPaths,
  type Recipe,
  type RedactSection,
  type ReplaceSection,
  type SectionName,
  SECTIONS,
  type Sections,
} from '../../settings/sections.ts';
import type { ConverterOptions } from '../export/locate.ts';
import type { PdfOptions } from '../export/options.ts';
import { readWhole, STANDARD_STREAM } from './files.ts';

export interface RunSettings {
  clean?: CleanOptions & {
    /** Folders that included files may come from. */
    includeDirs?: string[];
  };
  export?: ConverterOptions & PdfOptions;
  redact?: RedactOptions & {
    /** Redact the Word file before it is laid out, so that the PDF does not betray how long the text was. */
    concealLength?: boolean;
    embedded?: RedactDocxOptions['embedded'];
  };
  /** For an encrypted PDF. */
  password?: string;
  /** Fail on any warning. */
  strict?: boolean;
}

export interface Settings extends RunSettings {
  /** The folders of the data files, where the pictures that values name are looked for. */
  dataDirs?: string[];
  replace?: Omit<ReplaceSection, 'data' | 'each'>;
  search?: { reverse?: boolean };
}

/** A recipe file, with its paths made relative to the working folder instead of to itself. */
export async function readRecipe(file: string): Promise<Recipe> {
  const bytes = readWhole(file, `the recipe ${file}`);
  const { decodeText } = await import('../../data/decode-text.ts');
  const { parseRecipe } = await import('../../settings/recipe/read.ts');
  const source = decodeText(bytes, file);
  try {
    // Recipes travel between Windows and the rest, so either slash will do.
    return mapPaths(parseRecipe(source), (named) =>
      path.isAbsolute(named) ? named : path.join(path.dirname(file), named.replaceAll('\\', '/')),
    );
  } catch (error) {
    throw error instanceof CleancopyError ? badInput(error.code, `${file}: ${error.message}`) : error;
  }
}

async function withData<Section extends Pick<ReplaceSection, 'data' | 'each' | 'values'>>(
  section: Section,
): Promise<Omit<Section, 'data' | 'each'>> {
  const { data, each, ...rest } = section;
  if (data === undefined) return rest;
  const { readData } = await import('../../data/read-data.ts');
  return { ...rest, values: mergeValues(await readData(readWhole(data), data), section.values) };
}

async function termsIn(files: string[] = []): Promise<Term[]> {
  const lists: Term[][] = [];
  for (const file of files) {
    const { readTermsFile } = await import('../../data/term-table.ts');
    lists.push(await readTermsFile(readWhole(file), file));
  }
  return lists.flat();
}

async function loadRedaction({
  areas,
  layers,
  groups = [],
  terms,
  ...rest
}: RedactSection): Promise<Settings['redact']> {
  const plain = addTerms(rest, await termsIn(terms));
  const own: SelectorGroup[] = [];
  // The groups that labels in terms files make come last, so that the recipe's keep their numbers.
  const labelled: SelectorGroup[] = plain.groups;
  for (const { terms: files, ...group } of groups) {
    const filled = addTerms(group, await termsIn(files));
    own.push(filled.lists);
    labelled.push(...filled.groups.map((made) => ({ ...made, fill: group.fill })));
  }
  return {
    ...plain.lists,
    groups: own.length + labelled.length > 0 ? [...own, ...labelled] : undefined,
    areas: areas?.map(parseArea),
    layers: layers === undefined ? layers : parseLayers(layers),
  };
}

/** Reads the data and term files that the given sections name. Files that other sections name are not opened. */
export async function loadSettings(recipe: Sections, sections: readonly SectionName[]): Promise<Settings> {
  const settings: Settings = {};
  const { clean, redact, replace } = recipe;
  if (clean && sections.includes('clean')) {
    const { combine, ...rest } = clean;
    const files = [clean.each, clean.data].filter((file) => file !== undefined && file !== STANDARD_STREAM);
    settings.clean = await withData(rest);
    settings.dataDirs = files.map((file) => path.dirname(file!));
  }
  if (sections.includes('export')) settings.export = recipe.export;
  if (redact && sections.includes('redact')) settings.redact = await loadRedaction(redact);
  if (replace && sections.includes('replace')) settings.replace = await withData(replace);
  return settings;
}

export function mergeSettings(base: Settings, over: Settings): Settings {
  return {
    clean: mergeSection(SECTIONS.clean, base.clean, over.clean),
    export: mergeSection(SECTIONS.export, base.export, over.export),
    redact: mergeSection(SECTIONS.redact, base.redact, over.redact),
    replace: mergeSection(SECTIONS.replace, base.replace, over.replace),
    dataDirs: [...new Set([...(over.dataDirs ?? []), ...(base.dataDirs ?? [])])],
    search: over.search,
    password: over.password ?? base.password,
    strict: over.strict ?? base.strict,
  };
}

export function hasSelectors({ redact = {} }: Settings): boolean {
  return Object.entries(redact).some(
    ([name, list]) => name in SELECTORS && (list as unknown[] | undefined)?.length,
  );
}
