// The numbers that Word puts in front of the paragraphs of a list (ECMA-376 part 1, 17.9).
import { memoized } from '../core/memo.ts';
import { numeral } from './fields/numerals.ts';
import { documentPart } from './package/open.ts';
import { type Package, type Part, rootOf } from './package/parts.ts';
import { paragraphProperty, styleChain, stylesOf } from './styles.ts';
import type { XmlElement } from './xml/parse.ts';
import { attribute, child, childrenNamed, isOn, valueOf } from './xml/read.ts';

export interface ListItem {
  /** As the page shows it, such as "2.1". Missing if it has a kind of numeral that we cannot write. */
  label: string | undefined;
  /** The label without words such as "Article". */
  bare: string | undefined;
  /** What follows the label: `tab`, `space` or `nothing`. */
  suffix: string;
  /** From 0. */
  level: number;
  /** The highest level whose count is in the label. */
  firstShown: number;
  /** The item of a higher level that it stands under. */
  parent: ListItem | undefined;
}

interface List {
  /** Lists with one definition share their counts. */
  definition: XmlElement;
  levels: (XmlElement | undefined)[];
  /** Each is used up by the first item of its level. */
  restarts: Map<number, number>;
}

interface Tally {
  counts: (number | undefined)[];
  items: (ListItem | undefined)[];
}

const LEVELS = [0, 1, 2, 3, 4, 5, 6, 7, 8];

function byId(elements: XmlElement[], name: string): Map<string | undefined, XmlElement> {
  return new Map(elements.map((element) => [attribute(element, name), element]));
}

const indexOf = memoized((part: Part) => ({
  lists: byId(childrenNamed(rootOf(part), 'w:num'), 'w:numId'),
  definitions: byId(childrenNamed(rootOf(part), 'w:abstractNum'), 'w:abstractNumId'),
}));

function readList(file: Package, id: string): List | undefined {
  const part = documentPart(file, 'numbering');
  if (!part) return undefined;
  const { lists, definitions } = indexOf(part);
  const definitionOf = (list: string | undefined): XmlElement | undefined =>
    definitions.get(valueOf(lists.get(list), 'w:abstractNumId'));
  const listStyle = stylesOf(file).get(valueOf(definitionOf(id), 'w:numStyleLink') ?? '');
  const definition = definitionOf(valueOf(listStyle, 'w:pPr', 'w:numPr', 'w:numId') ?? id);
  if (!definition) return undefined;
  const own = byId(childrenNamed(definition, 'w:lvl'), 'w:ilvl');
  const overrides = byId(childrenNamed(lists.get(id), 'w:lvlOverride'), 'w:ilvl');
  const restarts = LEVELS.flatMap((level) => {
    const start = valueOf(overrides.get(`${level}`), 'w:startOverride');
    return start === undefined ? [] : [[level, Number(start)] as const];
  });
  const levels = LEVELS.map((level) => child(overrides.get(`${level}`), 'w:lvl') ?? own.get(`${level}`));
  return { definition, levels, restarts: new Map(restarts) };
}

/** A style's level is the one that names the style. */
function levelIn(file: Package, { levels }: List, paragraph: XmlElement): number {
  const own = valueOf(paragraph, 'w:pPr', 'w:numPr', 'w:ilvl');
  if (own !== undefined) return Number(own);
  for (const style of styleChain(file, valueOf(paragraph, 'w:pPr', 'w:pStyle'))) {
    const linked = levels.findIndex((level) => valueOf(level, 'w:pStyle') === attribute(style, 'w:styleId'));
    const stated = valueOf(style, 'w:pPr', 'w:numPr', 'w:ilvl');
    if (linked >= 0 || stated !== undefined) return linked >= 0 ? linked : Number(stated);
  }
  return 0;
}

function advance({ levels, restarts }: List, { counts, items }: Tally, level: number): void {
  const startOf = (at: number): number => Number(valueOf(levels[at], 'w:start') ?? 0);
  // A level that is skipped counts as begun.
  for (let above = 0; above < level; above++) counts[above] ??= restarts.get(above) ?? startOf(above);
  counts[level] = restarts.get(level) ?? (counts[level] ?? startOf(level) - 1) + 1;
  restarts.delete(level);
  for (const below of LEVELS.slice(level + 1)) {
    items[below] = undefined;
    if (level < Number(valueOf(levels[below], 'w:lvlRestart') ?? below)) counts[below] = undefined;
  }
}

function itemAt({ levels }: List, { counts, items }: Tally, level: number, language: string): ListItem {
  const isBullet = valueOf(levels[level], 'w:numFmt') === 'bullet';
  const pattern = isBullet ? '' : (valueOf(levels[level], 'w:lvlText') ?? '');
  const shown = Array.from(pattern.matchAll(/%([1-9])/g), ([, digit]) => Number(digit) - 1);
  const numerals = LEVELS.map((at) => {
    if (!shown.includes(at) || at > level) return '';
    // A custom format stands in `mc:AlternateContent`.
    const format = valueOf(levels[at], 'w:numFmt') ?? (child(levels[at], 'mc:AlternateContent') && 'custom');
    const isLegal = isOn(child(levels[level], 'w:isLgl')) && format !== 'decimalZero';
    return numeral(counts[at] ?? 0, isLegal ? 'decimal' : format, language);
  });
  const fill = (text: string): string | undefined =>
    numerals.includes(undefined)
      ? undefined
      : text.replace(/%([1-9])/g, (_, digit) => numerals[digit - 1] ?? '');
  return {
    label: fill(pattern),
    bare: fill(pattern.replace(/[\p{L}\s§]+/gu, '')),
    suffix: valueOf(levels[level], 'w:suff') ?? 'tab',
    level,
    firstShown: Math.min(level, ...shown),
    parent: items.slice(0, level).findLast(Boolean),
  };
}

/** Makes a function to call with each paragraph in turn. It gives nothing for one that is in no list. */
export function createListCounter(
  file: Package,
  language: string,
): (paragraph: XmlElement) => ListItem | undefined {
  const lists = new Map<string, List | undefined>();
  const tallies = new Map<XmlElement, Tally>();
  return (paragraph) => {
    const id = valueOf(paragraphProperty(file, paragraph, 'w:numPr', 'w:numId'));
    if (id === undefined) return undefined;
    if (!lists.has(id)) lists.set(id, readList(file, id));
    const list = lists.get(id);
    const level = list ? levelIn(file, list, paragraph) : 0;
    if (!list?.levels[level]) return undefined;
    const tally = tallies.get(list.definition) ?? { counts: [], items: [] };
    tallies.set(list.definition, tally);
    advance(list, tally, level);
    return (tally.items[level] = itemAt(list, tally, level, language));
  };
}
