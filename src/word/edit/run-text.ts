import { escapeText } from '../../core/xml-text.ts';
import type { Content, TextChange } from './outcome.ts';

export function textElement(name: string, text: string): string {
  return text === '' ? '' : `<${name} xml:space="preserve">${escapeText(text)}</${name}>`;
}

const BREAKS_AND_TAB = String.raw`\n\r\v\f\u0085\u2028\u2029\t`;
const LINE_BREAK_OR_TAB = new RegExp(String.raw`(\r\n|[${BREAKS_AND_TAB}])`);
/** What `runContent` keeps together in one element, less the spaces at its ends. */
export const WORDS_OF_LINE = new RegExp(
  String.raw`\P{White_Space}(?:[^${BREAKS_AND_TAB}]*\P{White_Space})?`,
  'gu',
);

/** New text as the content of a run: Word shows a raw newline or tab in a `w:t` as a space. */
export function runContent(text: string): string {
  if (!LINE_BREAK_OR_TAB.test(text)) return textElement('w:t', text);
  const xmlOf = (piece: string, index: number): string => {
    if (index % 2 === 0) return textElement('w:t', piece);
    return piece === '\t' ? '<w:tab/>' : '<w:br/>';
  };
  return text.split(LINE_BREAK_OR_TAB).map(xmlOf).join('');
}

export function contentXml({ text, xml }: Content): string {
  return xml ?? runContent(text);
}

export interface Segment extends Content {
  state: 'kept' | 'deleted' | 'inserted';
}

export function segmentsOf(text: string, changes: readonly TextChange[]): Segment[] {
  const segments: Segment[] = [];
  let at = 0;
  for (const change of changes) {
    segments.push(
      { state: 'kept', text: text.slice(at, change.start) },
      { state: 'deleted', text: text.slice(change.start, change.end) },
      { state: 'inserted', text: change.text, xml: change.xml },
    );
    at = change.end;
  }
  segments.push({ state: 'kept', text: text.slice(at) });
  return segments.filter((segment) => segment.text !== '');
}

export function changedText(text: string, changes: readonly TextChange[]): string {
  let result = '';
  let at = 0;
  for (const change of changes) {
    result += text.slice(at, change.start) + change.text;
    at = change.end;
  }
  return result + text.slice(at);
}
