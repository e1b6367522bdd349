import { PDFArray, PDFRawStream } from 'pdf-lib';
import { nameAt, numberAt, valueAt } from '../../pdf/document/index.ts';
import type { Visit } from '../../pdf/document/walk.ts';

/**
 * `page` and `drawing` hold operators, `markup` is XML, and `coded` is numbers that a page needs, such as
 * a font or a colour profile. What is `unknown` may hold anything.
 */
type StreamKind = 'page' | 'drawing' | 'picture' | 'markup' | 'coded' | 'unknown';

const CODED_KEYS = new Set(
  `FontFile FontFile2 FontFile3 ToUnicode Encoding UseCMap CIDToGIDMap CIDSet JBIG2Globals DestOutputProfile`.split(
    ' ',
  ),
);
const CODED_MARKERS = ['FunctionType', 'ShadingType', 'HalftoneType'];

export function kindOfStream({ value, key, parent }: Visit): StreamKind | undefined {
  if (!(value instanceof PDFRawStream)) return undefined;
  const subtype = nameAt(value, 'Subtype');
  const holder = parent?.value instanceof PDFArray ? parent.parent?.value : parent?.value;
  if (subtype === 'Image' || key === 'Thumb') return 'picture';
  if (key === 'Contents' && nameAt(holder, 'Type') === 'Page') return 'page';
  const isAppearance = parent?.key === 'AP' || parent?.parent?.key === 'AP';
  if (subtype === 'Form' || isAppearance || numberAt(value, 'PatternType') === 1) return 'drawing';
  if (parent?.key === 'CharProcs') return 'drawing';
  if (key === 'Metadata' || key === 'XFA' || nameAt(value, 'Type') === 'Metadata') return 'markup';
  const isColourData = ['ICCBased', 'Indexed', 'I'].includes(nameAt(parent?.value, 0) ?? '');
  return CODED_KEYS.has(key) || isColourData || CODED_MARKERS.some((marker) => valueAt(value, marker))
    ? 'coded'
    : 'unknown';
}
