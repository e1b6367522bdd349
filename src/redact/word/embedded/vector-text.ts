// The text that a metafile or an SVG picture draws. Previews of embedded objects are metafiles.
import { dataViewOf } from '../../../core/bytes.ts';
import { LIKELY_SPACE, UNLIKELY_SPACE } from '../../../match/joints.ts';
import type { XmlElement } from '../../../word/xml/parse.ts';
import { localName, textOf, walk } from '../../../word/xml/read.ts';
import { asidesIn, type Slot, slotsIn } from '../values/slots.ts';

const EMF_SIGNATURE = 0x464d4520;
const [EMF_TEXT_8_BIT, EMF_TEXT_16_BIT, EMF_COMMENT, EMF_PLUS, EMF_PLUS_STRING] = [
  83, 84, 70, 0x2b464d45, 0x401c,
];
const WMF_PLACEABLE = 0x9ac6cdd7;
const [WMF_TEXT, WMF_EXTENDED_TEXT, WMF_HAS_RECTANGLE] = [0x521, 0xa32, 6];
const SVG_LABEL = /^(id|content|data-.*)$|(label|title|name|ref|src|docbase)$/;
/** Editors sign their files with a version and a web address, which presets would match. */
const SVG_CREDIT = /^\s*(Generator:|Created with )/;

function read(bytes: Uint8Array, start: number, length: number, isWide: boolean): string {
  const text = bytes.subarray(start, start + (isWide ? 2 * length : length));
  return new TextDecoder(isWide ? 'utf-16le' : 'windows-1252').decode(text);
}

function emfPlusStrings(comment: Uint8Array): string[] {
  const view = dataViewOf(comment);
  const strings: string[] = [];
  for (let at = 16; at + 40 <= comment.length; at += Math.max(12, view.getUint32(at + 4, true))) {
    if (view.getUint16(at, true) === EMF_PLUS_STRING)
      strings.push(read(comment, at + 40, view.getUint32(at + 20, true), true));
  }
  return strings;
}

function emfStrings(bytes: Uint8Array): string[] {
  const view = dataViewOf(bytes);
  const word = (at: number): number => (at + 4 <= bytes.length ? view.getUint32(at, true) : 0);
  const strings: string[] = [];
  for (let at = 0; at < bytes.length; at += Math.max(8, word(at + 4))) {
    const [type, record] = [word(at), bytes.subarray(at, at + word(at + 4))];
    if (type === EMF_TEXT_8_BIT || type === EMF_TEXT_16_BIT)
      strings.push(read(record, word(at + 48), word(at + 44), type === EMF_TEXT_16_BIT));
    if (type === EMF_COMMENT && word(at + 12) === EMF_PLUS)
      strings.push(emfPlusStrings(record).join(LIKELY_SPACE));
  }
  return strings;
}

function wmfStrings(bytes: Uint8Array, headerStart: number): string[] {
  const view = dataViewOf(bytes);
  const strings: string[] = [];
  for (let at = headerStart + 18; at + 14 <= bytes.length; at += 2 * Math.max(3, view.getUint32(at, true))) {
    const half = (offset: number): number => view.getUint16(at + offset, true);
    if (half(4) === WMF_TEXT) strings.push(read(bytes, at + 8, half(6), false));
    if (half(4) === WMF_EXTENDED_TEXT)
      strings.push(read(bytes, at + (half(12) & WMF_HAS_RECTANGLE ? 22 : 14), half(10), false));
  }
  return strings;
}

function metafileStrings(bytes: Uint8Array): string[] | undefined {
  if (bytes.length < 44) return undefined;
  const view = dataViewOf(bytes);
  if (view.getUint32(40, true) === EMF_SIGNATURE) return emfStrings(bytes);
  if (view.getUint32(0, true) === WMF_PLACEABLE) return wmfStrings(bytes, 22);
  return [0x90001, 0x90002].includes(view.getUint32(0, true)) ? wmfStrings(bytes, 0) : undefined;
}

/** A word may be drawn in pieces, so there are two readings. */
function readingsOf(strings: string[]): string[] {
  const pieces = strings.map((text) => text.trim()).filter(Boolean);
  return [pieces.join(LIKELY_SPACE), pieces.join(UNLIKELY_SPACE)];
}

/** Undefined if it is not a metafile. */
export function metafileText(bytes: Uint8Array): string[] | undefined {
  const strings = metafileStrings(bytes);
  return strings && readingsOf(strings);
}

/** As opposed to the numbers and keywords that draw the picture. */
function isWritten({ attribute, element, value }: Slot): boolean {
  if (!attribute) return localName(element) !== 'style';
  return SVG_LABEL.test(localName(attribute)) && !value.startsWith('data:');
}

export function svgText(root: XmlElement): string[] {
  const strings: string[] = [];
  walk(root, (element) => {
    if (!/^(text|flowRoot|title|desc|metadata|foreignObject)$/.test(localName(element))) return true;
    strings.push(textOf(element));
    return false;
  });
  const values = slotsIn(root, true).filter(isWritten);
  // A program that draws letters as outlines may leave the words in a comment.
  const asides = asidesIn(root.scope.source).filter(({ text }) => !SVG_CREDIT.test(text));
  return [...readingsOf(strings), ...values.map(({ value }) => value), ...asides.map(({ text }) => text)];
}
