// Reads the paragraphs and fields of one story.
import type { XmlElement } from '../xml/parse.ts';
import { attribute, findAll, localName, startTag, textOf } from '../xml/read.ts';
import { type Field, OBJECT, type Paragraph, type PieceKind, type Position } from './types.ts';

export interface StoryContent {
  paragraphs: Paragraph[];
  fields: Field[];
  /** The content of each text box that is anchored in it. */
  textBoxes: XmlElement[];
}

interface Reading extends StoryContent {
  /** The complex fields that have begun and not ended: they may span paragraphs. */
  openFields: Field[];
}

/** Inside a paragraph these only wrap runs. */
export const WRAPPERS = new Set(
  'hyperlink smartTag customXml sdt sdtContent fldSimple ins moveTo del moveFrom dir bdo'
    .split(' ')
    .map((name) => `w:${name}`),
);
const DELETIONS = new Set(['w:del', 'w:moveFrom']);
const NOT_CONTENT =
  /Pr$|Range(Start|End)$|^w:(bookmark|perm)(Start|End)$|^w:(proofErr|lastRenderedPageBreak)$/;
const CHARACTERS = new Map([
  ['w:tab', '\t'],
  ['w:ptab', '\t'],
  ['w:cr', '\n'],
  ['w:noBreakHyphen', '\u2011'],
  ['w:softHyphen', ''],
]);

/** False for properties, range markers and proofing marks. */
export function isContent({ name }: { name: string }): boolean {
  return !NOT_CONTENT.test(name);
}

/** By its local name, since a Strict file has it in another namespace. */
export function isTextBoxContent(element: { name: string }): boolean {
  return localName(element) === 'txbxContent';
}

/** The text of a `w:t` as Word shows it: spaces at its edges count only if it says to preserve them. */
export function shownText(element: XmlElement): string {
  const text = textOf(element);
  const hasSpaceAtEdge = text.charCodeAt(0) <= 32 || text.charCodeAt(text.length - 1) <= 32;
  if (!hasSpaceAtEdge || startTag(element).includes('preserve')) return text;
  for (let outer = element.parent; outer; outer = outer.parent) {
    if (startTag(outer).includes('xml:space') && attribute(outer, 'xml:space') === 'preserve') return text;
  }
  return text.replace(/^[ \t\r\n]+|(?<![ \t\r\n])[ \t\r\n]+$/g, '');
}

function addPiece(paragraph: Paragraph, kind: PieceKind, element: XmlElement, text = ''): void {
  const start = paragraph.text.length;
  paragraph.pieces.push({ kind, element, start, end: start + text.length });
  paragraph.text += text;
}

function endOf(paragraph: Paragraph): Position {
  return { paragraph: paragraph.index, offset: paragraph.text.length };
}

function beginField(reading: Reading, paragraph: Paragraph, mark: XmlElement): Field {
  const from = endOf(paragraph);
  const field = {
    start: mark.start,
    end: mark.end,
    code: '',
    codeElements: [],
    marks: [mark],
    from,
    to: from,
  };
  reading.fields.push(field);
  return field;
}

function readFieldMark(reading: Reading, paragraph: Paragraph, mark: XmlElement): void {
  const type = attribute(mark, 'w:fldCharType');
  if (type === 'begin') {
    reading.openFields.push(beginField(reading, paragraph, mark));
    return;
  }
  const field = type === 'end' ? reading.openFields.pop() : reading.openFields.at(-1);
  if (!field) return;
  field.marks.push(mark);
  field.end = mark.end;
  field.to = endOf(paragraph);
}

function readRunContent(reading: Reading, paragraph: Paragraph, element: XmlElement): void {
  const { name } = element;
  if (name === 'w:t') return addPiece(paragraph, 'text', element, shownText(element));
  if (name === 'w:rPr' || name === 'w:lastRenderedPageBreak') return;
  if (name === 'w:commentReference') return addPiece(paragraph, 'comment', element);
  if (name === 'w:delText' || name === 'w:delInstrText') return addPiece(paragraph, 'deleted', element);
  if (name === 'w:fldChar') {
    readFieldMark(reading, paragraph, element);
    return addPiece(paragraph, 'field', element);
  }
  if (name === 'w:instrText') {
    const field = reading.openFields.at(-1);
    if (field?.marks.length === 1) {
      field.code += textOf(element);
      field.codeElements.push(element);
    }
    return addPiece(paragraph, 'field', element);
  }
  const isLineBreak = name === 'w:br' && (attribute(element, 'w:type') ?? 'textWrapping') === 'textWrapping';
  const character = isLineBreak ? '\n' : CHARACTERS.get(name);
  if (character !== undefined) return addPiece(paragraph, 'character', element, character);
  addPiece(paragraph, 'object', element, OBJECT);
  collectTextBoxes(reading, element);
}

function collectTextBoxes(reading: Reading, element: XmlElement): void {
  if (isTextBoxContent(element)) reading.textBoxes.push(element);
  else for (const next of element.children) collectTextBoxes(reading, next);
}

function readDeletion(reading: Reading, paragraph: Paragraph, deletion: XmlElement): void {
  // A field may be only partly deleted, so its marks still count.
  for (const mark of findAll(deletion, 'w:fldChar')) readFieldMark(reading, paragraph, mark);
  addPiece(paragraph, 'deleted', deletion);
}

function readInline(reading: Reading, paragraph: Paragraph, element: XmlElement): void {
  const { name } = element;
  if (name === 'w:r') {
    for (const next of element.children) readRunContent(reading, paragraph, next);
  } else if (DELETIONS.has(name)) {
    readDeletion(reading, paragraph, element);
  } else if (WRAPPERS.has(name)) {
    const field = name === 'w:fldSimple' ? beginField(reading, paragraph, element) : undefined;
    for (const next of element.children) readInline(reading, paragraph, next);
    if (field) Object.assign(field, { code: attribute(element, 'w:instr') ?? '', to: endOf(paragraph) });
  } else if (isContent(element)) {
    addPiece(paragraph, 'object', element, OBJECT);
    collectTextBoxes(reading, element);
  }
}

function readBlocks(reading: Reading, container: XmlElement): void {
  for (const element of container.children) {
    if (element.name !== 'w:p') {
      readBlocks(reading, element);
      continue;
    }
    const paragraph: Paragraph = { element, index: reading.paragraphs.length, text: '', pieces: [] };
    reading.paragraphs.push(paragraph);
    for (const next of element.children) readInline(reading, paragraph, next);
  }
}

export function readContent(root: XmlElement): StoryContent {
  const reading: Reading = { paragraphs: [], fields: [], textBoxes: [], openFields: [] };
  readBlocks(reading, root);
  // Nobody can say where a field without an end stops, so it is taken to reach as far as it could.
  for (const field of reading.openFields) {
    field.end = root.end;
    field.to = endOf(reading.paragraphs[reading.paragraphs.length - 1]);
  }
  const { paragraphs, fields, textBoxes } = reading;
  return { paragraphs, fields, textBoxes };
}
