// What form fields and annotations add to a page.
import type { PDFDict, PDFStream } from 'pdf-lib';
import { unlessDamaged } from '../document/damage.ts';
import { fieldType } from '../document/fields.ts';
import {
  dictAt,
  dictsAt,
  listAt,
  matrixAt,
  nameAt,
  numberAt,
  ownerOf,
  rectangleAt,
  streamAt,
  textAt,
} from '../document/objects.ts';
import { bytesOfString, decodeText, isString } from '../document/strings.ts';
import { type Box, IDENTITY, type Matrix, transformBox } from './geometry.ts';
import type { Content } from './types.ts';

export interface Annotation {
  dict: PDFDict;
  box: Box;
  isField: boolean;
  /** A field's value, or the text of a note. */
  value: string;
  /** Whether readers draw the value on the page. A comment opens in a window of its own. */
  showsValue: boolean;
  isHidden: boolean;
  /** A field's names and tooltip, which say what it is for. */
  captions: string[];
  /** What it draws, in the page's space. */
  appearance?: { stream: PDFStream; placement: Matrix; content: Content };
}

type FormReader = (stream: PDFStream, resources: PDFDict | undefined, placement: Matrix) => Content;

const SILENT = ['Link', 'Popup', 'Redact'];
/** Hidden and NoView. */
export const HIDDEN_FLAGS = 2 | 32;

/** Fits an appearance to its annotation's rectangle (ISO 32000-2, 12.5.5). */
export function placementOf(stream: PDFStream, [left, bottom, right, top]: Box): Matrix {
  const own = rectangleAt(stream, 'BBox');
  if (!own) return [1, 0, 0, 1, left, bottom];
  const from = transformBox(matrixAt(stream, 'Matrix') ?? IDENTITY, own);
  const [across, up] = [(right - left) / (from[2] - from[0]), (top - bottom) / (from[3] - from[1])].map(
    (scale) => (scale > 0 && scale < Infinity ? scale : 1),
  );
  return [across, 0, 0, up, left - across * from[0], bottom - up * from[1]];
}

function valueOf(field: PDFDict): string {
  if (fieldType(field) === 'Btn') return '';
  const owner = ownerOf(field, 'V');
  const chosen = (): string[] => listAt(owner, 'V').filter(isString).map(bytesOfString).map(decodeText);
  return textAt(owner, 'V') ?? chosen().join('\n');
}

function captionsOf(widget: PDFDict): string[] {
  const field = ownerOf(widget, 'T');
  // The parts of one number are often the children of a field that names it.
  const names = [textAt(field, 'T'), textAt(dictAt(field, 'Parent'), 'T')];
  return [...names, textAt(ownerOf(widget, 'TU'), 'TU')].filter((caption) => caption !== undefined);
}

export function defaultResources(catalog: PDFDict): PDFDict | undefined {
  return dictAt(dictAt(catalog, 'AcroForm'), 'DR');
}

/** Those that have any text. */
export function readAnnotations(catalog: PDFDict, page: PDFDict, readForm: FormReader): Annotation[] {
  return [...new Set(dictsAt(page, 'Annots'))].flatMap((dict) => {
    const subtype = nameAt(dict, 'Subtype') ?? '';
    const box = rectangleAt(dict, 'Rect');
    if (!box || SILENT.includes(subtype)) return [];
    const isField = subtype === 'Widget';
    const annotation: Annotation = {
      dict,
      box,
      isField,
      value: isField ? valueOf(dict) : (textAt(dict, 'Contents') ?? ''),
      showsValue: isField || subtype === 'FreeText',
      isHidden: ((numberAt(dict, 'F') ?? 0) & HIDDEN_FLAGS) !== 0,
      captions: isField ? captionsOf(dict) : [],
    };
    const stream = streamAt(dictAt(dict, 'AP'), 'N');
    if (stream) {
      const placement = placementOf(stream, box);
      const content = unlessDamaged(() => readForm(stream, defaultResources(catalog), placement));
      if (content) annotation.appearance = { stream, placement, content };
    }
    return annotation.value.trim() !== '' || annotation.appearance?.content.glyphs.count ? [annotation] : [];
  });
}
