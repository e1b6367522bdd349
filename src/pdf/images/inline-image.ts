import { type PDFContext, type PDFDict, PDFNull, type PDFObject, PDFRawStream } from 'pdf-lib';
import type { Operand, OperandDict } from '../content/types.ts';
import { byteString, dictAt, FILTER_ABBREVIATIONS, name, rawAt, setAt } from '../document/index.ts';

const KEYS = new Map([
  ['BPC', 'BitsPerComponent'],
  ['CS', 'ColorSpace'],
  ['D', 'Decode'],
  ['DP', 'DecodeParms'],
  ['F', 'Filter'],
  ['H', 'Height'],
  ['I', 'Interpolate'],
  ['IM', 'ImageMask'],
  ['L', 'Length'],
  ['W', 'Width'],
]);

const NAMES = new Map([
  ['G', 'DeviceGray'],
  ['RGB', 'DeviceRGB'],
  ['CMYK', 'DeviceCMYK'],
  ['I', 'Indexed'],
  ...FILTER_ABBREVIATIONS,
]);

function objectOf(context: PDFContext, operand: Operand, colourSpaces?: PDFDict): PDFObject {
  if (typeof operand === 'string') {
    const full = NAMES.get(operand);
    return full ? name(full) : (rawAt(colourSpaces, operand) ?? name(operand));
  }
  if (operand instanceof Uint8Array) return byteString(operand);
  if (Array.isArray(operand))
    return context.obj(operand.map((item) => objectOf(context, item, colourSpaces)));
  if (operand instanceof Map) {
    const dict = context.obj({});
    for (const [key, value] of operand) setAt(dict, key, objectOf(context, value));
    return dict;
  }
  if (operand === null) return PDFNull;
  return typeof operand === 'number' ? context.obj(operand) : context.obj(operand);
}

/** Makes an image XObject of it, with the abbreviations spelled out. */
export function inlineImageStream(
  context: PDFContext,
  { dict, data }: { dict: OperandDict; data: Uint8Array },
  resources: PDFDict | undefined,
): PDFRawStream {
  const entries = context.obj({ Type: 'XObject', Subtype: 'Image' });
  for (const [written, value] of dict) {
    const key = KEYS.get(written) ?? written;
    setAt(entries, key, objectOf(context, value, key === 'ColorSpace' ? dictAt(resources, key) : undefined));
  }
  return PDFRawStream.of(entries, data);
}
