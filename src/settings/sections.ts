// Every setting, by its section of a recipe.
import { EXPORT } from './export.ts';
import { CLEANUP, REPLACEMENT } from './filling.ts';
import { BEFORE_LAYOUT, BOXES, MATCHING, REMOVAL, SELECTORS, WORD_REDACTION } from './redaction.ts';
import type { Kind, Table, ValuesOf } from './setting.ts';

const REDACTION = { ...SELECTORS, ...MATCHING, ...BOXES, ...REMOVAL, ...WORD_REDACTION, ...BEFORE_LAYOUT };

export type CleanSection = ValuesOf<typeof CLEANUP>;
export type RedactSection = ValuesOf<typeof REDACTION>;
export type ReplaceSection = ValuesOf<typeof REPLACEMENT>;

export interface Sections {
  clean?: CleanSection;
  export?: ValuesOf<typeof EXPORT>;
  redact?: RedactSection;
  replace?: ReplaceSection;
}

export type SectionName = keyof Sections;

export interface Recipe extends Sections {
  $schema?: string;
  version: 1;
}

export const SECTIONS: Record<SectionName, Table> = {
  clean: CLEANUP,
  export: EXPORT,
  redact: REDACTION,
  replace: REPLACEMENT,
};

type Change = (file: string) => string;

function mapMembers(value: object, kindOf: (name: string) => Kind | undefined, change: Change): object {
  return Object.fromEntries(
    Object.entries(value).map(([name, member]) => [name, mapValue(member, kindOf(name), change)]),
  );
}

function mapValue(value: unknown, kind: Kind | undefined, change: Change): unknown {
  if (!value) return value;
  if (kind?.type === 'path') return change(value as string);
  if (kind?.type === 'list') return (value as unknown[]).map((item) => mapValue(item, kind.item, change));
  const hasMembers = kind?.type === 'object' && typeof value === 'object';
  return hasMembers ? mapMembers(value, (name) => kind.members[name], change) : value;
}

/** The same recipe or settings with every path in them passed through `change`. */
export function mapPaths<Holder extends { [Name in SectionName]?: object }>(
  holder: Holder,
  change: Change,
): Holder {
  const mapped = Object.entries(SECTIONS).flatMap(([section, table]) => {
    const settings = holder[section as SectionName];
    return settings ? [[section, mapMembers(settings, (name) => table[name]?.kind, change)] as const] : [];
  });
  return { ...holder, ...Object.fromEntries(mapped) };
}
