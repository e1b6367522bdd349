// Where the objects of a PDF hold words: in any string, and in the names that an author can choose.
import { PDFArray, type PDFDict, PDFName, type PDFObject } from 'pdf-lib';
import { latin1 } from '../../core/bytes.ts';
import {
  bytesOfString,
  dictAt,
  dictOf,
  isString,
  nameAt,
  nameText,
  resolve,
  textAt,
  valueAt,
} from '../../pdf/document/index.ts';
import type { Visit } from '../../pdf/document/walk.ts';
import { isFormatName, isNeutralName, RESOURCE_KINDS } from './vocabulary.ts';

export interface Slot {
  /**
   * `text` is for people and can be edited. An `identifier` is referred to from elsewhere, so it can
   * only be renamed. A `note` has a syntax of its own, but the file works without it.
   */
  kind: 'text' | 'identifier' | 'note';
  /** A string or a name. */
  value: PDFObject;
  bytes: Uint8Array;
  /** Where the container holds it. */
  at: PDFName | number;
  /** The slot is the key `at` itself. */
  isKey?: boolean;
}

/** Strings that are codes, operators or binary data. */
const CODED = new Set(['Registry', 'Ordering', 'DA', 'NS', 'Panose', 'CharSet']);
const LANGUAGE = /^([a-z]{2,3}|[ix])(-[a-z\d]{1,8})*$/i;
const NOTES = new Set([
  'RC',
  'RV',
  'DS',
  'M',
  'CreationDate',
  'ModDate',
  'LastModified',
  'FontFamily',
  'Base',
  'NM',
]);
const IDENTIFIERS = new Set(['Dest', 'D', 'ID', 'Headers', 'OpenAction']);
const NAME_VALUES = new Set(['Dest', 'D', 'OpenAction', 'AS', 'V', 'DV']);
const NAME_KEYED = new Set([
  ...RESOURCE_KINDS,
  'Dests',
  'RoleMap',
  'RoleMapNS',
  'ClassMap',
  'Colorants',
  'Solidities',
]);

function isField(dict: PDFDict | undefined, { key }: Visit): boolean {
  return ['Fields', 'Kids'].includes(key) || nameAt(dict, 'Subtype') === 'Widget' || !!nameAt(dict, 'FT');
}

function isStructureElement(dict: PDFDict | undefined): boolean {
  return valueAt(dict, 'S') !== undefined && valueAt(dict, 'P') !== undefined;
}

/** A font that is not embedded is found by its name, so that name has to stay. */
function isEmbeddedFont(dict: PDFDict | undefined): boolean {
  const descendants = valueAt(dict, 'DescendantFonts');
  const font = descendants instanceof PDFArray ? dictAt(descendants, 0) : dict;
  const descriptor = dictAt(font, 'FontDescriptor') ?? font;
  return ['FontFile', 'FontFile2', 'FontFile3'].some((key) => valueAt(descriptor, key));
}

function hasChosenKeys({ value, key, parent }: Visit): boolean {
  if (key === 'Info') return parent === undefined;
  if (['N', 'D', 'R'].includes(key)) return parent?.key === 'AP' && dictOf(value) === value;
  const isObjectItself = ['Type', 'ShadingType', 'PatternType'].some((own) => valueAt(value, own));
  return NAME_KEYED.has(key) && !isObjectItself && dictOf(value) === value;
}

function kindOfString(visit: Visit, key: string, at: PDFName | number): Slot['kind'] | undefined {
  const { value: container } = visit;
  if (container instanceof PDFArray) {
    if (nameAt(container, 0) === 'Indexed' || nameAt(container, 0) === 'I') return undefined;
    if (key === 'Limits' || (key === 'Names' && Number(at) % 2 === 0)) return 'identifier';
  }
  if (CODED.has(key)) return undefined;
  if (key === 'Lang')
    return LANGUAGE.test(textAt(container, typeof at === 'number' ? at : key) ?? '') ? undefined : 'note';
  if (NOTES.has(key)) return 'note';
  return IDENTIFIERS.has(key) || (key === 'T' && isField(dictOf(container), visit)) ? 'identifier' : 'text';
}

function kindOfName(visit: Visit, key: string, at: PDFName | number): Slot['kind'] | undefined {
  const { value: container, parent } = visit;
  if (container instanceof PDFArray) {
    const isInk = nameAt(container, 0) === 'Separation' && at === 1;
    const listsInks = nameAt(parent?.value, 0) === 'DeviceN' && valueAt(parent?.value, 1) === container;
    return isInk || listsInks || key === 'PrintingOrder' || key === 'C' ? 'identifier' : undefined;
  }
  const dict = dictOf(container);
  if (visit.key === 'RoleMap' || NAME_VALUES.has(key)) return 'identifier';
  if (key === 'S' || key === 'C') return isStructureElement(dict) ? 'identifier' : undefined;
  if (key === 'BaseFont' || key === 'FontName') return isEmbeddedFont(dict) ? 'identifier' : undefined;
  return key === 'Name' || (visit.key === 'Info' && !parent && key !== 'Trapped') ? 'identifier' : undefined;
}

/** The strings and chosen names that a container holds directly. */
export function slotsOf(visit: Visit, context: PDFDict['context']): Slot[] {
  const slots: Slot[] = [];
  const { value: container } = visit;
  const entries =
    container instanceof PDFArray ? container.asArray().entries() : (dictOf(container)?.entries() ?? []);
  const chosenKeys = !(container instanceof PDFArray) && hasChosenKeys(visit);
  for (const [at, stored] of entries) {
    const value = resolve(context, stored);
    const key = typeof at === 'number' ? visit.key : nameText(at);
    if (isString(value)) {
      const kind = kindOfString(visit, key, at);
      const bytes = bytesOfString(value);
      if (kind && !isNeutralName(latin1(bytes.subarray(0, 32)))) slots.push({ kind, value, bytes, at });
    } else if (value instanceof PDFName && !isFormatName(nameText(value))) {
      const kind = kindOfName(visit, key, at);
      if (kind) slots.push({ kind, value, bytes: value.asBytes(), at });
    }
    if (chosenKeys && typeof at !== 'number' && !isFormatName(key)) {
      slots.push({ kind: 'identifier', value: at, bytes: at.asBytes(), at, isKey: true });
    }
  }
  return slots;
}
