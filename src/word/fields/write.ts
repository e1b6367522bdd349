// Changes to one field, as splices of its part.
import { runContent, textElement } from '../edit/run-text.ts';
import { isContent } from '../stories/content.ts';
import { isRangeMarker } from '../stories/ranges.ts';
import { OBJECT, type Span } from '../stories/types.ts';
import type { XmlElement } from '../xml/parse.ts';
import { child, closest, findAll, outerXml, textOf } from '../xml/read.ts';
import { insertAt, removeElement, replaceContent, replaceElement, type Splice } from '../xml/splice.ts';
import { type FieldNode, piecesBetween } from './tree.ts';

export function fieldMark(type: 'begin' | 'separate' | 'end'): string {
  return `<w:fldChar w:fldCharType="${type}"/>`;
}

/** A raw non-breaking hyphen would make Word change the font. */
export function resultContent(text: string): string {
  return text.split('\u2011').map(runContent).join('<w:noBreakHyphen/>');
}

/** A run that holds nothing else goes with its elements. */
function removeFromRuns(elements: XmlElement[]): Splice[] {
  const going = new Set(elements);
  const isEmptied = (run: XmlElement | undefined): run is XmlElement =>
    run?.name === 'w:r' && run.children.every((next) => going.has(next) || !isContent(next));
  return [...new Set(elements.map((element) => (isEmptied(element.parent) ? element.parent : element)))].map(
    removeElement,
  );
}

function firstResult({ field: { marks }, result }: FieldNode, content: string): Splice[] {
  const [first, last] = [marks[0], marks[marks.length - 1]];
  if (first.name === 'w:fldSimple') return [replaceContent(first, `<w:r>${content}</w:r>`)];
  const look = child(last.parent, 'w:rPr');
  // Readers differ over a run that holds both marks and text.
  const newRun = `</w:r><w:r>${look ? outerXml(look) : ''}`;
  return [insertAt(last.start, `${result ? '' : fieldMark('separate')}${newRun}${content}${newRun}`)];
}

/** Whether the old result and the new one are both plain text within a paragraph. */
export function canTakeResult({ story, result, inner }: FieldNode, text: string): boolean {
  if (inner.length > 0 || text.includes('\r') || text.includes(OBJECT)) return false;
  const lines = result ? piecesBetween(story, result) : [];
  return lines.length <= 1 && lines.every(([, pieces]) => pieces.every(({ kind }) => kind !== 'object'));
}

/** Stores a new result. What it has in common with the old one, at either end, keeps its formatting. */
export function writeResult(node: FieldNode, text: string): Splice[] {
  const contentOf = (words: string): string =>
    node.isInCode ? textElement('w:instrText', words) : resultContent(words);
  const old = (node.result ? piecesBetween(node.story, node.result) : []).flatMap(([paragraph, pieces]) =>
    pieces
      .map(({ element, start, end }) => ({
        element,
        text: element.name === 'w:instrText' ? textOf(element) : paragraph.text.slice(start, end),
      }))
      .filter((piece) => piece.text !== ''),
  );
  if (old.length === 0) return text === '' ? [] : firstResult(node, contentOf(text));
  let [from, to, rest] = [0, old.length - 1, text];
  while (from < to && rest.startsWith(old[from].text)) rest = rest.slice(old[from++].text.length);
  while (from < to && rest.endsWith(old[to].text)) rest = rest.slice(0, -old[to--].text.length);
  const others = old.slice(from + 1, to + 1).map(({ element }) => element);
  return [replaceElement(old[from].element, contentOf(rest)), ...removeFromRuns(others)];
}

/** The paragraph ends inside a code are part of it. Undefined if they are not all in one body or cell. */
function joinAcross(first: XmlElement, last: XmlElement): Splice | undefined {
  if (first === last || first.parent !== last.parent) return undefined;
  const span: Span = { start: first.contentEnd, end: child(last, 'w:pPr')?.end ?? last.contentStart };
  const between =
    first.parent?.children.filter(({ start }) => start >= first.end && start < last.start) ?? [];
  if ([first, ...between, last].some((block) => findAll(block, 'w:sectPr').length > 0)) return undefined;
  const markers = between.flatMap((block) => [block, ...block.children]).filter(isRangeMarker);
  return { ...span, xml: markers.map(outerXml).join('') };
}

/** Leaves nothing of it. */
export function removeField(node: FieldNode): Splice[] {
  const [first] = node.field.marks;
  return first.name === 'w:fldSimple' ? [removeElement(first)] : unlinkField({ ...node, result: undefined });
}

/** Leaves the stored result as ordinary content. */
export function unlinkField({ field, story, result }: FieldNode): Splice[] {
  const { marks } = field;
  const [first] = marks;
  if (first.name === 'w:fldSimple') {
    const data = child(first, 'w:fldData');
    if (first.children.length === 0) return [removeElement(first)];
    return [
      { start: first.start, end: data?.end ?? first.contentStart, xml: '' },
      { start: first.contentEnd, end: first.end, xml: '' },
    ];
  }
  const lines = piecesBetween(story, { start: field.start, end: result?.start ?? field.end });
  const inCode = lines.flatMap(([, pieces]) =>
    pieces.filter(({ kind }) => kind !== 'comment').map(({ element }) => element),
  );
  const simple = inCode
    .flatMap((element) => closest(element, 'w:fldSimple') ?? [])
    .filter(({ start }) => start > field.start);
  const join = lines.length > 1 && joinAcross(lines[0][0].element, lines[lines.length - 1][0].element);
  return [...removeFromRuns([...new Set([...marks, ...inCode, ...simple])]), ...(join ? [join] : [])];
}
