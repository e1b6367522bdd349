// A font that holds only the letters that a document uses tells which letters the removed text had.
// Such a font is cut down to the letters that are left. Cutting out just the lost ones would tell as much.
import { PDFDict, type PDFObject, type PDFRawStream } from 'pdf-lib';
import { countChange, type Report, warn } from '../../../core/report.ts';
import { deleteAt, dictAt, entriesOf, nameAt, streamAt } from '../../../pdf/document/index.ts';
import { walkFile } from '../../../pdf/document/walk.ts';
import { readDrawing } from '../drawings.ts';
import type { Removal } from '../removal.ts';
import {
  hasSparseWidths,
  pruneDescendant,
  pruneEncoding,
  pruneToUnicode,
  pruneWidths,
} from './dictionaries.ts';
import { glyphOwner, isComposite, type UsedFont } from './needed-glyphs.ts';
import { isMostlyEmpty, pruneProgram } from './programs.ts';
import { addChars, type CharsByFont, charsOf } from './usage.ts';

const SUBSET_NAME = /^([A-Z]{6}|CIDFont)\+/;

function programOf(font: PDFDict): PDFRawStream | undefined {
  const descriptor = dictAt(glyphOwner(font), 'FontDescriptor');
  return (
    streamAt(descriptor, 'FontFile2') ?? streamAt(descriptor, 'FontFile3') ?? streamAt(descriptor, 'FontFile')
  );
}

function fontsWithLosses(removed: CharsByFont, kept: CharsByFont): PDFDict[] {
  return [...removed]
    .filter(([font, chars]) => [...chars].some((char) => char.text !== ' ' && !kept.get(font)?.has(char)))
    .map(([font]) => font);
}

/** Adds what the pages that nobody has read, and all drawings, still show. Returns every font in the file. */
function surveyRest(removal: Removal, kept: CharsByFont): PDFDict[] {
  const { pdf, reader } = removal;
  const fonts: PDFDict[] = [];
  for (const page of pdf.pages) {
    if (!removal.pages.has(page)) addChars(kept, charsOf(reader.readPage(page.number - 1)).keptChars);
  }
  for (const visit of walkFile(pdf)) {
    const { value, key } = visit;
    const isFont =
      nameAt(value, 'Type') === 'Font' ||
      nameAt(value, 'BaseFont') !== undefined ||
      dictAt(value, 'CharProcs');
    if (value instanceof PDFDict && isFont && key !== 'DescendantFonts') fonts.push(value);
    const content = readDrawing(pdf, reader, visit);
    if (content) addChars(kept, charsOf(content).keptChars);
  }
  return fonts;
}

/** Returns false if the outlines had to stay. */
function pruneFamily(
  fonts: UsedFont[],
  program: PDFRawStream | undefined,
  subsets: ReadonlySet<PDFDict>,
): boolean {
  const isSubset =
    fonts.some(({ dict }) => subsets.has(dict)) || (program !== undefined && isMostlyEmpty(program));
  const isPruned = !program || !isSubset || pruneProgram(program, fonts);
  const cids = new Set(
    fonts.flatMap(({ dict, chars }) => (isComposite(dict) ? chars.map(({ cid }) => cid) : [])),
  );
  for (const font of fonts) {
    const { dict } = font;
    const isPartial = isSubset || nameAt(dict, 'Subtype') === 'Type3';
    pruneToUnicode(font);
    if (isComposite(dict)) pruneDescendant(glyphOwner(dict), cids);
    if (isPartial || hasSparseWidths(dict)) pruneWidths(font);
    if (isPartial) pruneEncoding(font);
    deleteAt(dictAt(glyphOwner(dict), 'FontDescriptor'), 'CharSet', 'CIDSet');
  }
  return isPruned;
}

/** `removed` has the characters that were taken out of drawings. Returns whether any font may have changed. */
export function pruneFonts(removal: Removal, removed: CharsByFont, report: Report): boolean {
  const { pdf } = removal;
  const kept: CharsByFont = new Map();
  const staying = new Set(pdf.pages);
  for (const [page, { keptChars, removedChars }] of removal.pages) {
    addChars(staying.has(page) ? kept : removed, keptChars);
    addChars(removed, removedChars);
  }
  if (fontsWithLosses(removed, kept).length === 0) return false;

  const fonts = surveyRest(removal, kept);
  const isSubsetName = (font: PDFDict): boolean =>
    [font, glyphOwner(font)].some((dict) => SUBSET_NAME.test(nameAt(dict, 'BaseFont') ?? ''));
  const subsets = new Set(fonts.filter(isSubsetName));
  // Whoever fills in a form needs letters that it does not show yet.
  const forTyping = new Set(
    entriesOf(dictAt(dictAt(dictAt(pdf.catalog, 'AcroForm'), 'DR'), 'Font')).map(([, font]) => font),
  );
  const familyOf = (font: PDFDict): PDFObject => programOf(font) ?? glyphOwner(font);
  const families = new Map(
    fontsWithLosses(removed, kept).map((font): [PDFObject, PDFDict[]] => [familyOf(font), []]),
  );
  for (const font of fonts) families.get(familyOf(font))?.push(font);

  for (const family of families.values()) {
    if (family.length === 0 || family.some((font) => forTyping.has(font) && !subsets.has(font))) continue;
    const used = family.map((dict) => ({ dict, chars: [...(kept.get(dict) ?? [])] }));
    countChange(report, 'pruned-fonts');
    if (pruneFamily(used, programOf(family[0]), subsets)) continue;
    warn(report, {
      code: 'font-not-pruned',
      message:
        'An embedded font could not be edited safely. It still has the shapes of letters that only the removed text used.',
    });
  }
  return families.size > 0;
}
