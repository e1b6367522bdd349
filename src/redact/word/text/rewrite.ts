// Writes cuts into the source. The runs that a match filled go too: their number would hint at its length.
import { addToGroup } from '../../../core/groups.ts';
import { escapeText } from '../../../core/xml-text.ts';
import { UNLIKELY_SPACE } from '../../../match/joints.ts';
import { textElement } from '../../../word/edit/run-text.ts';
import { isContent } from '../../../word/stories/content.ts';
import type { XmlElement } from '../../../word/xml/parse.ts';
import {
  attributes,
  child,
  childrenNamed,
  closest,
  findAll,
  innerXml,
  outerXml,
  startTag,
} from '../../../word/xml/read.ts';
import {
  applySplices,
  endTag,
  insertAt,
  removeElement,
  replaceContent,
  replaceElement,
  setAttribute,
  type Splice,
} from '../../../word/xml/splice.ts';
import type { Cut, Insertion } from './cuts.ts';
import { isInFlow } from './flows.ts';

const GOES_WHEN_EMPTY = /^w:(ins|del|moveFrom|moveTo|hyperlink|smartTag)$/;

/** What is left of one element's text, with the insertions in their places. */
function remainsOf(cuts: Cut[]): (string | Insertion)[] {
  const { text } = cuts[0].stretch;
  const remains: (string | Insertion)[] = [];
  let at = 0;
  const keepUpTo = (end: number): void => {
    const kept = text.slice(at, end);
    if (kept !== '') remains.push(kept);
  };
  for (const { start, end, insertion } of cuts) {
    keepUpTo(start);
    if (insertion) remains.push(insertion);
    at = end;
  }
  keepUpTo(text.length);
  return remains;
}

/** For field codes, equations, charts and sheets, where the placeholder is plain text in the same element. */
function rewriteInPlace(element: XmlElement, cuts: Cut[]): Splice[] {
  const text = remainsOf(cuts)
    .map((piece) => (typeof piece === 'string' ? piece : (piece.replacement ?? piece.placeholder.text)))
    .join('')
    .replaceAll(UNLIKELY_SPACE, '');
  if (element.contentStart === element.end) return [];
  const keepsSpaces = element.name === 'a:t' || text === text.trim();
  const attribute = keepsSpaces ? [] : [setAttribute(element, 'xml:space', 'preserve')];
  return [...attribute, replaceContent(element, escapeText(text))];
}

/** Spaces that Word ignored go back into elements of their own, where it ignores them still. */
function keptText(name: string, text: string, original: XmlElement): string {
  const edge = (isKept: boolean, space: RegExp): string =>
    isKept ? `<${name}>${space.exec(innerXml(original))?.[0] ?? ' '}</${name}>` : '';
  return (
    edge(text.length > 1 && text.startsWith(UNLIKELY_SPACE), /^[ \t\r\n]+/) +
    textElement(name, text.replaceAll(UNLIKELY_SPACE, '')) +
    edge(text.endsWith(UNLIKELY_SPACE), /(?<![ \t\r\n])[ \t\r\n]+$/)
  );
}

/** A tracked change of formatting that is copied needs an id of its own. */
function copyOfProperties(run: XmlElement, nextId: () => number): string {
  const properties = child(run, 'w:rPr');
  if (!properties) return '';
  const ids = findAll(properties, 'w:rPrChange', 'w:ins', 'w:del').map((change) =>
    setAttribute(change, 'w:id', String(nextId())),
  );
  return applySplices(run.scope.source, ids, properties.start, properties.end);
}

/** The splices for one run, or none if nothing is left of it. What it keeps stays in place, for other splices. */
function rewriteRun(
  run: XmlElement,
  cutsOf: Map<XmlElement, Cut[]>,
  nextId: () => number,
): Splice[] | undefined {
  const properties = child(run, 'w:rPr');
  const isDeleted = closest(run, 'w:del') !== undefined && child(run, 'w:t') === undefined;
  let [isOpen, opened, hasPlaceholder] = [false, 0, false];
  const open = (): string => {
    if (isOpen) return '';
    isOpen = true;
    return (
      startTag(run) + (opened++ === 0 && properties ? outerXml(properties) : copyOfProperties(run, nextId))
    );
  };
  const close = (): string => {
    const xml = isOpen ? endTag(run) : '';
    isOpen = false;
    return xml;
  };

  const splices: Splice[] = [{ start: run.start, end: run.contentStart, xml: '' }];
  for (const element of run.children) {
    const cuts = cutsOf.get(element);
    if (element === properties || element.name === 'w:lastRenderedPageBreak') {
      splices.push(removeElement(element));
    } else if (!cuts) {
      splices.push(insertAt(element.start, open()));
    } else {
      const name = element.name === 'w:delText' || isDeleted ? 'w:delText' : 'w:t';
      const xml = remainsOf(cuts).map((piece) => {
        if (typeof piece === 'string') return open() + keptText(name, piece, element);
        hasPlaceholder = true;
        const look = piece.placeholder.properties(piece.neighbour, piece.isHidden);
        return `${close()}<w:r>${look}${textElement(name, piece.placeholder.text)}</w:r>`;
      });
      splices.push(replaceElement(element, xml.join('')));
    }
  }
  splices.push({ start: run.contentEnd, end: run.end, xml: close() });
  return opened > 0 || hasPlaceholder ? splices : undefined;
}

function withEmptiedWrappers(runs: XmlElement[]): XmlElement[] {
  const removed = new Set(runs);
  for (const { parent } of removed) {
    const goes = (element: XmlElement): boolean =>
      removed.has(element) || (!isContent(element) && !/(Start|End)$/.test(element.name));
    if (parent && GOES_WHEN_EMPTY.test(parent.name) && parent.children.every(goes)) removed.add(parent);
  }
  return [...removed];
}

/** What else would give the text away: the date behind a date picker, the reading printed above a name. */
function echoesOf(run: XmlElement): XmlElement[] {
  const base = closest(run, 'w:rubyBase');
  const date = child(closest(run, 'w:sdt'), 'w:sdtPr', 'w:date');
  const reading = child(base?.parent, 'w:rt')?.children ?? [];
  return [...(date ? [date] : []), ...reading, ...childrenNamed(closest(run, 'w:p'), 'w:proofErr')];
}

function removeEcho(element: XmlElement): Splice[] {
  if (element.name !== 'w:date') return [removeElement(element)];
  const stored = attributes(element).filter(({ name }) => name === 'w:fullDate');
  return stored.map(({ start, end }) => ({ start, end, xml: '' }));
}

export function cutSplices(
  cuts: readonly Cut[],
  isFieldCode: (cut: Cut) => boolean,
  nextId: () => number,
): Splice[] {
  const inRuns = new Map<XmlElement, Cut[]>();
  const inPlace = new Map<XmlElement, Cut[]>();
  for (const cut of cuts) {
    const isOwnRun = cut.element.parent?.name === 'w:r' && !isFieldCode(cut);
    const byElement = isOwnRun || !isInFlow(cut.element) ? inRuns : inPlace;
    addToGroup(byElement, cut.element, cut);
  }
  const runs = [...new Set([...inRuns.keys()].flatMap(({ parent }) => parent ?? []))];
  const rewritten = runs.map((run) => rewriteRun(run, inRuns, nextId));
  return [
    ...rewritten.flatMap((splices) => splices ?? []),
    ...withEmptiedWrappers(runs.filter((_, index) => !rewritten[index])).map(removeElement),
    ...[...new Set(runs.flatMap(echoesOf))].flatMap(removeEcho),
    ...[...inPlace].flatMap(([element, own]) => rewriteInPlace(element, own)),
  ];
}
