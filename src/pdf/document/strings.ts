import { PDFHexString, PDFString, pdfDocEncodingDecode } from 'pdf-lib';
import { latin1, latin1Bytes, startsWithBytes } from '../../core/bytes.ts';

type AnyString = PDFString | PDFHexString;

export function isString(value: unknown): value is AnyString {
  return value instanceof PDFString || value instanceof PDFHexString;
}

const CHUNK = 8192;

const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

export function hexOf(bytes: Uint8Array, start = 0, end = bytes.length): string {
  let hex = '';
  for (let at = start; at < end; at++) hex += HEX[bytes[at]];
  return hex;
}

export function bytesOfString(value: AnyString): Uint8Array {
  const written = value.asString();
  return value instanceof PDFString && !written.includes('\\') ? latin1Bytes(written) : value.asBytes();
}

/** A string object that holds exactly these bytes. */
export function byteString(bytes: Uint8Array): PDFString {
  return PDFString.of(latin1(bytes).replace(/[\\()\r]/g, (char) => (char === '\r' ? '\\r' : `\\${char}`)));
}

/** A string object that every reader reads as `text`. */
export function textString(text: string): AnyString {
  return /^[\t\n\r -~]*$/.test(text) ? byteString(latin1Bytes(text)) : PDFHexString.fromText(text);
}

const BYTE_ORDER_MARKS = [
  { mark: [0xfe, 0xff], encoding: 'utf-16be' },
  { mark: [0xff, 0xfe], encoding: 'utf-16le' },
  { mark: [0xef, 0xbb, 0xbf], encoding: 'utf-8' },
];

/** The encoding that the bytes announce, if they do. */
export function markedEncoding(bytes: Uint8Array): string | undefined {
  return BYTE_ORDER_MARKS.find(({ mark }) => startsWithBytes(bytes, mark))?.encoding;
}

/** Reads a text string (ISO 32000-2, 7.9.2.2). */
export function decodeText(bytes: Uint8Array): string {
  const encoding = markedEncoding(bytes);
  if (encoding) return new TextDecoder(encoding).decode(bytes);
  const text = latin1(bytes);
  if (/^[\t\n\r -~]*$/.test(text)) return text;
  let decoded = '';
  for (let at = 0; at < bytes.length; at += CHUNK)
    decoded += pdfDocEncodingDecode(bytes.subarray(at, at + CHUNK));
  return decoded;
}
