// Reads a part as flows of text. Unlike a story, a flow holds all there is: deleted, hidden and spare text too.
import { UNLIKELY_SPACE } from '../../../match/joints.ts';
import { LINE_BREAK } from '../../../match/line-ends.ts';
import { isTextBoxContent, shownText } from '../../../word/stories/content.ts';
import type { XmlElement } from '../../../word/xml/parse.ts';
import { attribute, child, textOf } from '../../../word/xml/read.ts';

/** Each bit is a reason why a reader may not see a stretch of text. */
export const LAYERS = { deleted: 1, inserted: 2, hidden: 4, choice: 8, fallback: 16 } as const;

/** A stretch of a flow. One without an element stands for a paragraph's end or an object, and is never cut. */
export interface Stretch {
  text: string;
  start: number;
  end: number;
  layers: number;
  element?: XmlElement;
}

export interface Flow {
  root: XmlElement;
  isFieldCode: boolean;
  stretches: Stretch[];
}

const SHEET = /^\{.*\/spreadsheetml\/(?:2006\/)?main\}(\w+)$/;
const FLOW_ROOTS = new Set(
  'body footnote endnote comment txbxContent docPartBody rt'.split(' ').map((name) => `w:${name}`),
);
const LAYER_OF = new Map<string, number>([
  ['w:del', LAYERS.deleted],
  ['w:moveFrom', LAYERS.deleted],
  ['w:ins', LAYERS.inserted],
  ['w:moveTo', LAYERS.inserted],
  ['mc:Choice', LAYERS.choice],
  ['mc:Fallback', LAYERS.fallback],
]);
const CHARACTERS = new Map([
  ['w:tab', '\t'],
  ['w:ptab', '\t'],
  ['w:br', LINE_BREAK],
  ['w:cr', LINE_BREAK],
  ['w:noBreakHyphen', '\u2011'],
  ['w:softHyphen', '\u00ad'],
]);
const OBJECT = /^w:(drawing|pict|object|footnoteReference|endnoteReference)$/;
const TEXT = new Set(['w:t', 'w:delText', 'm:t', 'a:t']);
const CODE = new Set(['w:instrText', 'w:delInstrText']);

/** The name of an element of a worksheet, without its namespace. */
export function sheetName({ name }: XmlElement): string | undefined {
  return name[0] === '{' ? SHEET.exec(name)?.[1] : undefined;
}

/** Whether the element's text is read as part of a flow, and not as a value of its own. */
export function isInFlow(element: XmlElement): boolean {
  return TEXT.has(element.name) || CODE.has(element.name) || sheetName(element) === 't';
}

function startsFlow(element: XmlElement): boolean {
  if (element.name.startsWith('w:')) return FLOW_ROOTS.has(element.name);
  if (isTextBoxContent(element)) return true;
  return /^(si|is|text|rPh)$/.test(sheetName(element) ?? '') || child(element, 'a:p') !== undefined;
}

/** Word ignores spaces at the edge of a `w:t` that does not preserve them, but other readers show them. */
function textIn(element: XmlElement): string {
  const text = textOf(element);
  const shown = element.name === 'w:t' ? shownText(element) : text;
  const edge = (space: RegExp): string => (shown !== text && space.test(text) ? UNLIKELY_SPACE : '');
  // XML reads any line end as a line feed.
  return edge(/^[ \t\r\n]/) + shown.replace(/\r\n?/g, '\n') + edge(/[ \t\r\n]$/);
}

function characterOf(element: XmlElement): string | undefined {
  if (element.parent?.name !== 'w:r') return undefined;
  if (element.name !== 'w:sym') return CHARACTERS.get(element.name);
  const code = parseInt(attribute(element, 'w:char') ?? '', 16);
  return code > 0 ? String.fromCharCode(code >> 8 === 0xf0 ? code & 0xff : code) : undefined;
}

function add({ stretches }: Flow, text: string, layers: number, element?: XmlElement): void {
  const start = stretches.at(-1)?.end ?? 0;
  stretches.push({ text, start, end: start + text.length, layers, element });
}

export function readFlows(root: XmlElement, isHidden: (run: XmlElement) => boolean): Flow[] {
  const flows: Flow[] = [];
  const open = (element: XmlElement, isFieldCode: boolean): Flow =>
    flows[flows.push({ root: element, isFieldCode, stretches: [] }) - 1];

  function readFlow(top: XmlElement): void {
    const flow = open(top, false);
    // The first takes the code that no field has begun.
    const codes = [open(top, true)];

    function readFieldMark(mark: XmlElement): void {
      const type = attribute(mark, 'w:fldCharType');
      if (type === 'begin') codes.push(open(mark, true));
      else if (type === 'separate') add(codes[codes.length - 1], '\n', 0);
      else if (codes.length > 1) codes.pop();
    }

    function read(element: XmlElement, outer: number): void {
      const { name } = element;
      if (CODE.has(name)) return add(codes[codes.length - 1], textOf(element), outer, element);
      if (isInFlow(element)) return add(flow, textIn(element), outer, element);
      if (name === 'w:rPr' || name === 'w:pPr') return;
      if (name === 'w:fldChar') return readFieldMark(element);
      if (name === 'a:br') return add(flow, LINE_BREAK, outer);
      if (element !== top && startsFlow(element)) return readFlow(element);
      const character = characterOf(element);
      if (character !== undefined) return add(flow, character, outer, element);
      if (OBJECT.test(name)) add(flow, UNLIKELY_SPACE, outer);

      const layers =
        outer | (name === 'w:r' && isHidden(element) ? LAYERS.hidden : (LAYER_OF.get(name) ?? 0));
      for (const next of element.children) read(next, layers);
      if (name !== 'w:p' && name !== 'a:p') return;
      const marks = child(element, 'w:pPr', 'w:rPr')?.children ?? [];
      const markLayers = marks.reduce((all, mark) => all | (LAYER_OF.get(mark.name) ?? 0), layers);
      add(flow, '\n', markLayers);
    }
    read(top, 0);
  }

  readFlow(root);
  return flows.filter(({ stretches }) => stretches.some(({ element }) => element));
}
