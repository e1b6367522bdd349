// How new entries look: like the table's own entries of that level, or else as Word would make them.
import { escapeAttribute } from '../../../core/xml-text.ts';
import { sectionsOf } from '../../stories/document.ts';
import { covers } from '../../stories/places.ts';
import { styleChain, stylesOf } from '../../styles.ts';
import type { XmlElement } from '../../xml/parse.ts';
import { attribute, child, childrenNamed, closest, outerXml, valueOf } from '../../xml/read.ts';
import { type FieldCode, hasSwitch } from '../code.ts';
import { sectionAt } from '../pages.ts';
import type { Shown } from '../shown.ts';
import { namesOfStyle, outlineLevel, paragraphAt, type Survey } from '../survey.ts';
import type { FieldNode } from '../tree.ts';
import { type Entry, wordsOf } from './entries.ts';
import { bare, type StoredEntry } from './stored.ts';

export interface Look {
  /** A whole `w:pPr`. */
  paragraph: string;
  /** The content of a `w:rPr`, for the words and for the page number. */
  words(part?: Shown): string;
  page: string;
}

const RUN_ORDER = 'rStyle rFonts b bCs i iCs caps smallCaps noProof color sz szCs u vertAlign rtl lang'
  .split(' ')
  .map((name) => `w:${name}`);
/** What belongs to a word of a heading, and not to the table. */
const EMPHASIS = /^w:(i|iCs|vertAlign|rtl)$/;
const BEFORE_TABS = /^w:(pStyle|keepNext|keepLines|widowControl|suppressLineNumbers|pBdr|shd)$/;
const NOT_INHERITED = /^w:(sectPr|pPrChange|rPr|pageBreakBefore|tabs|numPr|outlineLvl|framePr)$/;
/** In twentieths of a point, as in Word's own styles. */
const [INDENT, NUMBER_WIDTH, LETTER_WIDTH] = [220, 200, 120];

function textWidth({ document: { body } }: Survey, { field }: FieldNode): number {
  const cell = child(closest(field.marks[0], 'w:tc'), 'w:tcPr', 'w:tcW');
  if (attribute(cell, 'w:type') === 'dxa' && Number(attribute(cell, 'w:w')) > 0)
    return Number(attribute(cell, 'w:w')) - 216;
  const sections = sectionsOf(body);
  const section = sections[sectionAt(sections, field.start)];
  const size = (name: string, key: string, usual: number): number => {
    const value = attribute(child(section, name), key) ?? '';
    return /^[\d.]+(pt)?$/.test(value) ? parseFloat(value) * (value.endsWith('pt') ? 20 : 1) : usual;
  };
  const margins =
    size('w:pgMar', 'w:left', 1440) + size('w:pgMar', 'w:right', 1440) + size('w:pgMar', 'w:gutter', 0);
  const columns = size('w:cols', 'w:num', 1) || 1;
  return (
    Math.floor(
      (size('w:pgSz', 'w:w', 12240) - margins - (columns - 1) * size('w:cols', 'w:space', 720)) / columns,
    ) - 10
  );
}

const isRight = (stop: XmlElement): boolean => /^(right|end)$/.test(valueOf(stop) ?? '');
const isLeft = (stop: XmlElement): boolean => /^(left|start)$/.test(valueOf(stop) ?? '');
const stopsOf = (holder: XmlElement | undefined): XmlElement[] =>
  childrenNamed(child(holder, 'w:pPr', 'w:tabs'), 'w:tab');

function runLook(model: XmlElement | undefined, heading?: XmlElement): string {
  const own =
    child(model, 'w:rPr')?.children.filter(({ name }) => RUN_ORDER.includes(name) && !EMPHASIS.test(name)) ??
    [];
  const carried = child(heading, 'w:rPr')?.children.filter(({ name }) => EMPHASIS.test(name)) ?? [];
  return [...own, ...carried]
    .sort((a, b) => RUN_ORDER.indexOf(a.name) - RUN_ORDER.indexOf(b.name))
    .map(outerXml)
    .join('');
}

export function looksFor(
  survey: Survey,
  table: FieldNode,
  code: FieldCode,
  stored: StoredEntry[],
  entries: Entry[],
): Look[] {
  const { file, bookmarks } = survey;
  const isFigures = hasSwitch(code, 'c') || hasSwitch(code, 'a');
  const listed = new Map(entries.map((entry) => [bare(wordsOf(entry)), entry.level]));
  // LibreOffice names its styles in its own language, and its links need not lead to a bookmark.
  const levelOf = ({ level, bookmark, words }: StoredEntry): number => {
    const target = bookmarks.get(bookmark ?? '');
    const paragraph = target && paragraphAt(target.story, target.start);
    return (
      level ??
      (isFigures ? 1 : (listed.get(bare(words)) ?? (paragraph && outlineLevel(file, paragraph)) ?? 0))
    );
  };
  // A prompt such as "Right-click to update" is no model.
  const models = stored.filter(({ bookmark, level, words }) => bookmark ?? level ?? listed.has(bare(words)));
  const levels = models.map(levelOf);
  const rightStop = models.flatMap(({ paragraph }) => stopsOf(paragraph.element)).find(isRight);
  const styleIds = new Map([...stylesOf(file).keys()].map((id) => [namesOfStyle(file, id)[0], id]));
  const [start, end] = table.story.root.scope.namespaces.get('w')?.includes('purl')
    ? ['start', 'end']
    : ['left', 'right'];
  const pageStop = rightStop
    ? outerXml(rightStop)
    : `<w:tab w:val="${end}" w:leader="dot" w:pos="${textWidth(survey, table)}"/>`;
  const isNumbered = (words: string): boolean => words.trim().includes('\t');

  function lookOf(level: number, numbered: boolean): Look {
    const ofLevel = models.filter((_, index) => levels[index] === level);
    const model = ofLevel.find(({ words }) => isNumbered(words) === numbered) ?? ofLevel.at(0);
    const element = model?.paragraph.element;
    const style = model
      ? valueOf(element, 'w:pPr', 'w:pStyle')
      : styleIds.get(isFigures ? 'table of figures' : `toc ${level}`);
    const chain = styleChain(file, style);
    const kept = child(element, 'w:pPr')?.children.filter(({ name }) => !NOT_INHERITED.test(name)) ?? [];
    const indent = [element, ...chain]
      .map((holder) => attribute(child(holder, 'w:pPr', 'w:ind'), `w:${start}`))
      .find(Boolean);
    const stops = [element, ...chain].flatMap(stopsOf);
    const widest = entries.reduce(
      (most, next) => (next.level === level ? Math.max(most, wordsOf(next).indexOf('\t')) : most),
      0,
    );
    const numberEnd =
      (Number(indent) || (model || style ? 0 : (level - 1) * INDENT)) + NUMBER_WIDTH + widest * LETTER_WIDTH;
    const tabs = [
      numbered && !stops.some(isLeft) ? `<w:tab w:val="${start}" w:pos="${numberEnd}"/>` : '',
      ...stopsOf(element)
        .filter((stop) => numbered || !isLeft(stop))
        .map(outerXml),
      stops.some(isRight) ? '' : pageStop,
    ].join('');
    const side = (before: boolean): string =>
      kept
        .filter(({ name }) => BEFORE_TABS.test(name) === before)
        .map(outerXml)
        .join('');
    const head = model || !style ? side(true) : `<w:pStyle w:val="${escapeAttribute(style)}"/>`;
    const plain = `${models.length > 0 ? '' : '<w:spacing w:after="100"/>'}<w:ind w:${start}="${(level - 1) * INDENT}"/>`;
    const texts = (model ?? models.at(0))?.pieces.filter(({ kind }) => kind === 'text') ?? [];
    const page = (model ?? models.at(0))?.page;
    const wordsRun = texts.findLast((piece) => !page || !covers(page.field, piece.element))?.element.parent;
    const borrowed = (run: XmlElement | undefined, heading?: XmlElement): string =>
      model || !style ? runLook(run, heading) : runLook(undefined, heading);
    return {
      paragraph: `<w:pPr>${head}${tabs && `<w:tabs>${tabs}</w:tabs>`}${model || style ? side(false) : plain}</w:pPr>`,
      words: (part) => borrowed(wordsRun, part?.piece?.element.parent),
      page: borrowed(texts.at(-1)?.element.parent),
    };
  }

  const known = new Map<string, Look>();
  return entries.map((entry) => {
    const numbered = isNumbered(wordsOf(entry));
    const look = known.get(`${entry.level} ${numbered}`) ?? lookOf(entry.level, numbered);
    known.set(`${entry.level} ${numbered}`, look);
    return look;
  });
}
