import { PDFNumber, type PDFRawStream } from 'pdf-lib';
import { concatBytes } from '../../../core/bytes.ts';
import { setAt, setStreamData, tryDecodeStream, valueAt } from '../../../pdf/document/index.ts';
import { readCharacterMaps } from '../../../pdf/fonts/character-map.ts';
import { type CompactGlyph, keepCompactGlyphs } from './compact.ts';
import { isComposite, isExpertEncoded, neededNames, neededNumbers, type UsedFont } from './needed-glyphs.ts';
import { readTables, type Tables, writeTables } from './sfnt.ts';
import { keepOutlines, readOutlines } from './true-type.ts';
import { keepType1Glyphs } from './type1.ts';

function anyNeeds(fonts: UsedFont[]): (glyph: CompactGlyph) => boolean {
  const tests = fonts.map((font): ((glyph: CompactGlyph) => boolean) => {
    const cids = new Set(font.chars.map(({ cid }) => cid));
    if (isComposite(font.dict)) return ({ cid }) => cids.has(cid);
    const needsName = neededNames(font);
    return ({ name }) => name === undefined || needsName(name);
  });
  return (glyph) => tests.some((needs) => needs(glyph));
}

function pruneTables(tables: Tables, fonts: UsedFont[]): boolean {
  const compact = tables.get('CFF ');
  if (compact) {
    const pruned = keepCompactGlyphs(compact, anyNeeds(fonts));
    if (pruned) tables.set('CFF ', pruned);
    return pruned !== undefined;
  }
  const outlines = readOutlines(tables);
  const maps = readCharacterMaps(tables.get('cmap'));
  const needed = fonts.map((font) => neededNumbers(font, maps));
  if (!outlines || !needed.every((glyphs) => glyphs !== undefined)) return false;
  keepOutlines(tables, outlines, needed.flat());
  return true;
}

function prunedParts(font: Uint8Array, fonts: UsedFont[]): Uint8Array[] | undefined {
  const tables = readTables(font);
  if (tables) return pruneTables(tables, fonts) ? [writeTables(font, tables)] : undefined;
  const needs = anyNeeds(fonts);
  if (font[0] !== 1)
    return fonts.some(({ dict }) => isComposite(dict))
      ? undefined
      : keepType1Glyphs(font, (name) => needs({ cid: 0, name }));
  const compact = keepCompactGlyphs(font, needs);
  return compact && [compact];
}

/** Some producers do not say in a font's name that it is a subset. */
export function isMostlyEmpty(program: PDFRawStream): boolean {
  const tables = readTables(tryDecodeStream(program) ?? new Uint8Array());
  const outlines = (tables && readOutlines(tables)) ?? [];
  return outlines.filter((outline) => outline.length === 0).length > outlines.length / 2;
}

/** Keeps only the glyphs that these fonts still show. Returns false, and changes nothing, if that is not safe. */
export function pruneProgram(program: PDFRawStream, fonts: UsedFont[]): boolean {
  const font = fonts.some(({ dict }) => isExpertEncoded(dict)) ? undefined : tryDecodeStream(program);
  const parts = font && prunedParts(font, fonts);
  if (!parts) return false;
  setStreamData(program, concatBytes(parts));
  if (valueAt(program, 'Length1'))
    parts.forEach((part, index) => setAt(program, `Length${index + 1}`, PDFNumber.of(part.length)));
  return true;
}
