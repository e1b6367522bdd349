// What a PDF carries besides its pages. Much of it cannot be searched, so it is dropped unread.
import { PDFDict, type PDFObject, PDFRawStream } from 'pdf-lib';
import { countChange, type Report } from '../../core/report.ts';
import {
  booleanAt,
  deleteAt,
  dictAt,
  dictOf,
  nameAt,
  nameText,
  type PdfFile,
  resolve,
  textAt,
  valueAt,
} from '../../pdf/document/index.ts';
import { readTree } from '../../pdf/document/trees.ts';
import { type Visit, walkFile } from '../../pdf/document/walk.ts';
import { dropPictureMetadata } from '../../pdf/images/picture-metadata.ts';
import { RESOURCE_KINDS } from './vocabulary.ts';

const METADATA = 'dropped-metadata';
const SCRIPTS = 'dropped-scripts';
const THUMBNAILS = 'dropped-thumbnails';
const PRIVATE_DATA = 'dropped-private-data';
const ATTACHMENTS = 'dropped-attachments';

/** Keys that are dropped from any dictionary, with the rule that reports it. */
const DROPPED_KEYS = new Map([
  ['Thumb', THUMBNAILS],
  ['Alternates', THUMBNAILS],
  ['PieceInfo', PRIVATE_DATA],
  ['SpiderInfo', PRIVATE_DATA],
  ['OPI', PRIVATE_DATA],
  ['DPartRoot', PRIVATE_DATA],
  ['DPart', PRIVATE_DATA],
  ['AF', ATTACHMENTS],
  ['EF', ATTACHMENTS],
  ['RF', ATTACHMENTS],
]);
/** pdfTeX records the path and properties of included files; Preview keeps a second copy of annotations. */
const PRIVATE_KEY = /^(PTEX\.|AAPL:(AK|PPK|Keywords))/;

const DROPPED_NAME_TREES = new Map([
  ['JavaScript', SCRIPTS],
  // Only a script can make a page from a template.
  ['Templates', SCRIPTS],
  ['EmbeddedFiles', ATTACHMENTS],
  ['Renditions', ATTACHMENTS],
  ['AlternatePresentations', ATTACHMENTS],
  ['IDS', PRIVATE_DATA],
  ['URLS', PRIVATE_DATA],
]);

const ATTACHING_ANNOTATIONS = ['FileAttachment', 'Sound', 'Movie', 'Screen', 'RichMedia', '3D'];
const MEDIA_ACTIONS = ['Sound', 'Movie', 'Rendition', 'GoToE', 'GoTo3DView', 'RichMediaExecute'];

function ruleThatDrops(dict: PDFDict): string | undefined {
  const action = valueAt(dict, 'P') ? undefined : nameAt(dict, 'S');
  if (action === 'JavaScript' || /^\s*javascript:/i.test(textAt(dict, 'URI') ?? '')) return SCRIPTS;
  const attaches = valueAt(dict, 'Rect') && ATTACHING_ANNOTATIONS.includes(nameAt(dict, 'Subtype') ?? '');
  return attaches || MEDIA_ACTIONS.includes(action ?? '') ? ATTACHMENTS : undefined;
}

function dropKeys({ value, key: heldAs }: Visit, keepMetadata: boolean, report: Report): void {
  const dict = dictOf(value);
  // Here the keys are names that the producer chose, and "AF" may well be a font or a glyph.
  if (
    !dict ||
    (dict === value && [...RESOURCE_KINDS, 'CharProcs', 'Dests', 'N', 'D', 'RoleMap'].includes(heldAs))
  )
    return;
  for (const entry of dict.keys()) {
    const key = nameText(entry);
    const isMetadata = key === 'Metadata' && !keepMetadata;
    const rule = isMetadata ? METADATA : PRIVATE_KEY.test(key) ? PRIVATE_DATA : DROPPED_KEYS.get(key);
    if (rule) countChange(report, rule, deleteAt(dict, key));
  }
}

function dropFromCatalog({ catalog, context }: PdfFile, keepMetadata: boolean, report: Report): void {
  const names = dictAt(catalog, 'Names');
  for (const [key, rule] of DROPPED_NAME_TREES) {
    countChange(report, rule, readTree(dictAt(names, key), 'Names').length);
    deleteAt(names, key);
  }
  deleteAt(catalog, 'Collection', 'AF');
  if (nameAt(catalog, 'PageMode') === 'UseAttachments') deleteAt(catalog, 'PageMode');
  // Beside ordinary fields, XFA is a second copy of the form with its data, scripts and pictures.
  if (!booleanAt(catalog, 'NeedsRendering'))
    countChange(report, 'dropped-xfa', deleteAt(dictAt(catalog, 'AcroForm'), 'XFA'));
  if (keepMetadata) return;
  if (dictOf(resolve(context, context.trailerInfo.Info))?.keys().length) countChange(report, METADATA);
  context.trailerInfo.Info = undefined;
  deleteAt(dictAt(catalog, 'ViewerPreferences'), 'DisplayDocTitle');
}

/** Drops what is held under a key. Actions and annotations are added to `doomed` instead. */
export function dropExtras(
  pdf: PdfFile,
  keepMetadata: boolean,
  doomed: Set<PDFObject>,
  report: Report,
): void {
  dropFromCatalog(pdf, keepMetadata, report);
  for (const visit of walkFile(pdf)) {
    const { value } = visit;
    const rule = value instanceof PDFDict && ruleThatDrops(value);
    if (rule) {
      doomed.add(value);
      deleteAt(value, 'FS');
      countChange(report, rule);
    }
    dropKeys(visit, keepMetadata, report);
    if (value instanceof PDFRawStream && !keepMetadata && dropPictureMetadata(value))
      countChange(report, METADATA);
  }
}
