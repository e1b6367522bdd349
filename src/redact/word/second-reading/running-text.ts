// Gathers running text from a stream of XML events. Elements are known by their local names alone, so that
// no dialect or namespace can hide any.
import { UNLIKELY_SPACE } from '../../../match/joints.ts';
import { LINE_BREAK } from '../../../match/line-ends.ts';

/** An element that is open. */
export interface Tag {
  name: string;
  /** By local name. */
  values: Partial<Record<string, string>>;
}

type Condition = 'deleted' | 'inserted' | 'hidden' | 'new-form' | 'old-form';

interface Scrap {
  text: string;
  conditions: readonly Condition[];
}

/** Text in one of these does not run on into the text around it. */
const HOLDERS = new Set(
  'txbxContent txBody rich footnote endnote comment docPartBody rt si is rPh'.split(' '),
);
const CONDITIONS: Partial<Record<string, Condition>> = {
  del: 'deleted',
  moveFrom: 'deleted',
  ins: 'inserted',
  moveTo: 'inserted',
  Choice: 'new-form',
  Fallback: 'old-form',
};
const SIGNS: Partial<Record<string, string>> = {
  tab: '\t',
  ptab: '\t',
  br: LINE_BREAK,
  cr: LINE_BREAK,
  noBreakHyphen: '\u2011',
  softHyphen: '\u00ad',
  drawing: UNLIKELY_SPACE,
  pict: UNLIKELY_SPACE,
  object: UNLIKELY_SPACE,
  footnoteReference: UNLIKELY_SPACE,
  endnoteReference: UNLIKELY_SPACE,
};
/** What a reader may be shown: each choice of one from every row is left out in turn. */
const VIEWS: (Condition | undefined)[][] = [
  [undefined, 'deleted', 'inserted'],
  [undefined, 'hidden'],
  ['old-form', 'new-form'],
];

export const isRunningText = ({ name }: Tag): boolean => name === 't' || name === 'delText';

function viewsOf(scraps: Scrap[]): string[] {
  const present = new Set(scraps.flatMap(({ conditions }) => conditions));
  let views = [scraps];
  for (const row of VIEWS.filter((choices) => choices.some((choice) => choice && present.has(choice))))
    views = views.flatMap((view) =>
      row.map((out) => view.filter(({ conditions }) => !out || !conditions.includes(out))),
    );
  return [...new Set(views.map((view) => view.map(({ text }) => text).join('')))];
}

function signOf({ name, values }: Tag): string | undefined {
  if (name !== 'sym') return SIGNS[name];
  // Symbol fonts keep their letters from F000 on.
  return String.fromCharCode(parseInt(values.char?.replace(/^f0(?=..$)/i, '') ?? '', 16) || 0xfffd);
}

/** In each call, `path` ends with the element in question. */
export interface TextGatherer {
  open(path: readonly Tag[]): void;
  text(text: string): void;
  close(path: readonly Tag[]): void;
}

export function gatherText(onText: (text: string) => void): TextGatherer {
  const outer: { scraps: Scrap[]; depth: number }[] = [];
  let scraps: Scrap[] = [];
  /** For each open element: the conditions inside it, and those of a paragraph's own end. */
  const levels: { inside: readonly Condition[]; atEnd: Condition[] }[] = [];
  const add = (text: string, more: Condition[] = []): unknown =>
    scraps.push({ text, conditions: [...levels[levels.length - 1].inside, ...more] });

  function noteProperty(path: readonly Tag[]): void {
    const { name, values } = path[path.length - 1];
    const hides = name === 'vanish' && !/^(0|false|off)$/.test(values.val ?? '');
    const owner = path.at(-3)?.name;
    if (owner === 'r' && hides)
      levels[levels.length - 3].inside = [...levels[levels.length - 3].inside, 'hidden'];
    const change = CONDITIONS[name];
    if (owner === 'pPr' && change) levels.at(-4)?.atEnd.push(change);
  }

  return {
    open(path) {
      const [tag, parent] = [path[path.length - 1], path.at(-2)?.name];
      const startsAnew = path.length === 1 || HOLDERS.has(tag.name);
      const [inside, own] = [startsAnew ? [] : levels[levels.length - 1].inside, CONDITIONS[tag.name]];
      levels.push({ inside: own ? [...inside, own] : inside, atEnd: [] });
      if (startsAnew) {
        outer.push({ scraps, depth: path.length });
        scraps = [];
      } else if (parent === 'rPr') noteProperty(path);
      else if (parent === 'r' || parent === 'p' || parent === 'Choice' || parent === 'Fallback') {
        const sign = signOf(tag);
        if (sign) add(sign);
      }
    },
    text: add,
    close(path) {
      if (path[path.length - 1].name === 'p') add('\n', levels[levels.length - 1].atEnd);
      levels.pop();
      if (outer.at(-1)?.depth !== path.length) return;
      viewsOf(scraps).forEach(onText);
      scraps = outer.pop()?.scraps ?? [];
    },
  };
}
