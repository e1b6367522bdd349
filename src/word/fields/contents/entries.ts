// What a table of contents or of figures lists, by its switches (ECMA-376 part 1, 17.16.5.68).
import { memoized } from '../../../core/memo.ts';
import type { Package } from '../../package/parts.ts';
import { covers, fieldType, overlaps } from '../../stories/places.ts';
import { OBJECT, type Paragraph, type Piece, type Span } from '../../stories/types.ts';
import { stylesOf } from '../../styles.ts';
import { valueOf } from '../../xml/read.ts';
import { type FieldCode, hasSwitch, switchValue } from '../code.ts';
import { resultsOf } from '../results.ts';
import { fieldsInBody } from '../sequences.ts';
import { joined, type Shown, shownIn } from '../shown.ts';
import {
  listItemsOf,
  styleLevel,
  namesOfStyle,
  outlineLevel,
  type Place,
  styleOf,
  type Survey,
} from '../survey.ts';
import { codeOf, type FieldNode, isLocked } from '../tree.ts';

export const TABLE_SWITCHES = 'abcfhlnoptuwxz';

export interface Entry extends Place {
  /** From 1. */
  level: number;
  /** The paragraph's number with the tab or space after it. Empty if it has none, missing if we cannot tell. */
  label: string | undefined;
  title: Shown[];
  hasPage: boolean;
  /** Where in the source the thing that it lists begins. */
  at: number;
}

type Found = Pick<Entry, 'story' | 'paragraph' | 'level' | 'title' | 'at'> & { isMarked?: boolean };

/** Such as "1-3". A switch without one means every level. */
function inLevels(range: string | undefined, level: number): boolean {
  const [, from = '1', to = range?.match(/\d/) ? from : '9'] = /(\d)(?:\s*-\s*(\d))?/.exec(range ?? '') ?? [];
  return level >= Number(from) && level <= Number(to);
}

/** `\t "Title,1,Annex,2"`, with the list separator of the machine that wrote it. */
function namedStyles(code: FieldCode): Map<string, number> {
  const words = (switchValue(code, 't') ?? '').split(/[,;]/).map((word) => word.trim().toLowerCase());
  const isLevel = (word = ''): boolean => /^\d+$/.test(word);
  return new Map(
    words.flatMap((word, at) =>
      !word || isLevel(word) ? [] : [[word, isLevel(words[at + 1]) ? Number(words[at + 1]) : 1] as const],
    ),
  );
}

function titleIn(survey: Survey, { story }: Place, source: Span): Shown[] {
  const resultOf = (node: FieldNode): string | undefined =>
    isLocked(node.field) ? undefined : resultsOf(survey).of(node);
  return shownIn(story, source, { isHidden: survey.isHidden, resultOf }).filter(
    ({ text }) => text !== OBJECT,
  );
}

/** A paragraph may begin in the character half of a heading style. Word lists that beginning. */
function leadIn(file: Package, { element, pieces }: Paragraph): { style: string; end: number } | undefined {
  const texts = pieces.filter(({ kind }) => kind === 'text');
  const styleAt = (piece: Piece | undefined): string | undefined =>
    valueOf(piece?.element.parent, 'w:rPr', 'w:rStyle');
  const own = styleAt(texts.at(0));
  const style = own && valueOf(stylesOf(file).get(own), 'w:link');
  return style
    ? { style, end: texts.find((piece) => styleAt(piece) !== own)?.element.start ?? element.end }
    : undefined;
}

function headings(survey: Survey, code: FieldCode): Found[] {
  const { file, flow } = survey;
  const styles = namedStyles(code);
  const byStyle = hasSwitch(code, 'o') || ![...'acfltu'].some((name) => hasSwitch(code, name));
  const levelOf = (style: string | undefined, paragraph?: Paragraph): number | undefined => {
    const named = namesOfStyle(file, style).find((name) => styles.has(name));
    if (named) return styles.get(named);
    const level =
      paragraph && hasSwitch(code, 'u')
        ? outlineLevel(file, paragraph)
        : byStyle
          ? styleLevel(file, style)
          : undefined;
    return level && inLevels(switchValue(code, 'o'), level) ? level : undefined;
  };
  return flow.flatMap((place) => {
    const { paragraph } = place;
    const { start, end } = paragraph.element;
    const own = levelOf(styleOf(paragraph), paragraph);
    const lead = own ? undefined : leadIn(file, paragraph);
    const level = lead ? levelOf(lead.style) : own;
    if (!level || level > 9) return [];
    return { ...place, level, title: titleIn(survey, place, { start, end: lead?.end ?? end }), at: start };
  });
}

function placeOf({ story, field }: FieldNode): Place {
  return { story, paragraph: story.paragraphs[field.from.paragraph] };
}

/** `\c` lists whole captions, and `\a` their text without the label and number. */
function captions(survey: Survey, code: FieldCode): Found[] {
  const name = (switchValue(code, 'c') ?? switchValue(code, 'a'))?.toLowerCase();
  const numbers = fieldsInBody(survey, 'SEQ').filter(
    (node) => name && codeOf(node).args[0]?.text.toLowerCase() === name,
  );
  return [...new Map(numbers.map((node) => [placeOf(node).paragraph, node])).values()].map((node) => {
    const place = placeOf(node);
    const { start, end } = place.paragraph.element;
    const title = titleIn(survey, place, { start: hasSwitch(code, 'c') ? start : node.field.end, end });
    return {
      ...place,
      level: 1,
      at: start,
      title: hasSwitch(code, 'c') ? title : trimmed(title, /^[\s.:–—-]+/),
    };
  });
}

/** TC fields, which give an entry's words themselves. */
function marked(survey: Survey, code: FieldCode): (Found & { hasPage: boolean })[] {
  if (!hasSwitch(code, 'f') && !hasSwitch(code, 'l')) return [];
  const kindOf = (of: FieldCode): string => (switchValue(of, 'f') ?? 'c').toLowerCase();
  return fieldsInBody(survey, 'TC').flatMap((node) => {
    const mark = codeOf(node);
    const level = Number(switchValue(mark, 'l')) || 1;
    if (kindOf(mark) !== kindOf(code) || !inLevels(switchValue(code, 'l'), level)) return [];
    const title = [{ text: mark.args.map(({ text }) => text).join(' ') }];
    return {
      ...placeOf(node),
      level,
      title,
      at: node.field.start,
      isMarked: true,
      hasPage: !hasSwitch(mark, 'n'),
    };
  });
}

function trimmed(title: Shown[], start = /^\s+/): Shown[] {
  const whole = joined(title);
  const [from, to] = [start.exec(whole)?.[0].length ?? 0, whole.trimEnd().length];
  let at = 0;
  return title
    .map((part) => ({
      ...part,
      text: part.text.slice(
        Math.max(0, from - at),
        Math.max(0, to - (at += part.text.length) + part.text.length),
      ),
    }))
    .filter(({ text }) => text !== '');
}

/** Word keeps one tab, as it may follow a typed number. */
function onOneLine(title: Shown[], code: FieldCode, hasLabel: boolean): Shown[] {
  let tabs = Number(hasLabel);
  const keeps = (character: string): boolean =>
    character === '\t' ? hasSwitch(code, 'w') || tabs++ === 0 : character === '\n' && hasSwitch(code, 'x');
  return title.map((part) => ({
    ...part,
    text: part.text.replace(/[\t\n\r]/g, (found) => (keeps(found) ? found : ' ')),
  }));
}

const selfNumbered = memoized((survey: Survey) => {
  const nodes = ['AUTONUM', 'AUTONUMLGL', 'AUTONUMOUT', 'LISTNUM'].flatMap((type) =>
    fieldsInBody(survey, type),
  );
  return new Set(nodes.map((node) => placeOf(node).paragraph));
});

function labelOf(survey: Survey, { paragraph, isMarked }: Found): string | undefined {
  if (isMarked) return '';
  if (selfNumbered(survey).has(paragraph)) return undefined;
  const { label, suffix } = listItemsOf(survey).get(paragraph) ?? { label: '' };
  return label?.trim() && label.trim() + (suffix === 'tab' ? '\t' : ' ');
}

export function entriesOf(survey: Survey, code: FieldCode): Entry[] {
  const tables = survey.document.body.fields.filter((field) => fieldType(field) === 'TOC');
  const range = survey.bookmarks.get(switchValue(code, 'b')?.toLowerCase() ?? '');
  const isWanted = ({ paragraph: { element, pieces }, title }: Found): boolean =>
    joined(title).trim() !== '' &&
    !tables.some((table) => pieces.some((piece) => piece.kind === 'text' && covers(table, piece.element))) &&
    (!hasSwitch(code, 'b') || (range !== undefined && overlaps(range, element)));
  return [...headings(survey, code), ...captions(survey, code), ...marked(survey, code)]
    .filter(isWanted)
    .sort((a, b) => a.at - b.at)
    .map((found) => {
      const label = labelOf(survey, found);
      const isBare = hasSwitch(code, 'n') && inLevels(switchValue(code, 'n'), found.level);
      const title = onOneLine(trimmed(found.title), code, !!label);
      return { ...found, label, title, hasPage: !isBare && !('hasPage' in found && !found.hasPage) };
    });
}

export function wordsOf({ label = '', title }: Entry): string {
  return label + joined(title);
}
