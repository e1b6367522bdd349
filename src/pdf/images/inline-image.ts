import { type PDFContext, PDFNull, type PDFObject, PDFRawStream } from 'pdf-lib';
import { listWith } from '../content/resources.ts';
import type { Operand, OperandDict, Source } from '../content/types.ts';
import { byteString, FILTER_ABBREVIATIONS, name, rawAt, setAt } from '../document/index.ts';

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

/** With a `source`, a name may be that of one of its colour spaces. */
function objectOf(context: PDFContext, operand: Operand, source?: Source): PDFObject {
  if (typeof operand === 'string') {
    const full = NAMES.get(operand);
    return full
      ? name(full)
      : ((source && rawAt(listWith(source, 'ColorSpace', operand), operand)) ?? name(operand));
  }
  if (operand instanceof Uint8Array) return byteString(operand);
  if (Array.isArray(operand)) return context.obj(operand.map((item) => objectOf(context, item, source)));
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
  { dict, data, source }: { dict: OperandDict; data: Uint8Array; source: Source },
): PDFRawStream {
  const entries = context.obj({ Type: 'XObject', Subtype: 'Image' });
  for (const [written, value] of dict) {
    const key = KEYS.get(written) ?? written;
    setAt(entries, key, objectOf(context, value, key === 'ColorSpace' ? source : undefined));
  }
  return PDFRawStream.of(entries, data);
}
