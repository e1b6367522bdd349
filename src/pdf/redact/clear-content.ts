// Removes from one page all that is under its zones, also inside its patterns and soft masks.
import { type PDFDict, type PDFRef, PDFStream } from 'pdf-lib';
import { checkLimit } from '../../core/limits.ts';
import { IDENTITY, invert, type Matrix, multiply, transformBox } from '../content/geometry.ts';
import type { ContentReader } from '../content/reader.ts';
import type { Drawn, Path, Span } from '../content/types.ts';
import { dictAt, numberAt, numbersAt, rectangleAt, setAt, streamAt } from '../document/index.ts';
import { type ContentEdit, insertAround, newEdit, replaceSpan } from './content-edit.ts';
import { clearDescriptions } from './marked-content.ts';
import { cornersOf } from './region.ts';
import { removeArt } from './remove-art.ts';
import { removeGlyphs } from './remove-glyphs.ts';
import { removeFromPicture } from './remove-picture.ts';
import { addResource, type Rewriter, writeForm } from './rewriter.ts';
import { writeNumbers, writeOperation } from './syntax.ts';
import { glyphsUnder, indexZones, isHidden, moveZone, showsOnlyWithin, type Zone } from './zones.ts';

export interface Clearing {
  rewriter: Rewriter;
  reader: ContentReader;
  /** For messages. */
  page: number;
  /** The patterns and soft masks that are being cleared, which may lead back to themselves. */
  within: PDFStream[];
}

export interface Cleared {
  glyphs: Set<number>;
  pictures: Drawn[];
  art: Drawn[];
}

/** A cleared copy of a pattern's cell or a soft mask's group, if the zones cover any of it. */
async function clearNested(
  clearing: Clearing,
  stream: PDFStream,
  resources: PDFDict | undefined,
  toPage: Matrix,
  zones: readonly Zone[],
): Promise<PDFRef | undefined> {
  const fromPage = invert(toPage);
  if (!fromPage || clearing.within.includes(stream)) return undefined;
  checkLimit('nesting', clearing.within.length);
  const edit = newEdit(clearing.reader.readForm(stream, resources));
  const moved = zones.map((zone) => moveZone(fromPage, zone));
  await clearContent({ ...clearing, within: [...clearing.within, stream] }, edit, [], moved);
  return writeForm(clearing.rewriter, edit);
}

/** The part of a tile, at most, that a shape may reach into the next one without repeating the pattern. */
const TILE_OVERLAP = 0.02;

/**
 * Some producers draw a picture or a whole page as one tile of a pattern. This finds the shift to
 * that tile. A pattern that repeats has none: what it shows under a mark it also shows beside it.
 */
function shiftToOnlyTile(pattern: PDFStream, path: Path): Matrix | undefined {
  const matrix = numbersAt(pattern, 'Matrix');
  const toPage = multiply(
    matrix?.length === 6 ? (matrix as unknown as Matrix) : IDENTITY,
    path.source.matrix,
  );
  const [fromPage, cell] = [invert(toPage), rectangleAt(pattern, 'BBox')];
  if (!fromPage || !cell) return undefined;
  const painted = transformBox(fromPage, path.box);
  const [x, y] = ['XStep', 'YStep'].map((key, axis) => {
    const step = Math.abs(numberAt(pattern, key) || Infinity);
    const slack = TILE_OVERLAP * (cell[axis + 2] - cell[axis]);
    const first = Math.ceil((painted[axis] + slack - cell[axis + 2]) / step);
    const last = Math.floor((painted[axis + 2] - slack - cell[axis]) / step);
    return first === last ? first && first * step : undefined;
  });
  if (x === undefined || y === undefined) return undefined;
  return multiply(multiply(fromPage, [1, 0, 0, 1, x, y]), toPage);
}

async function clearPattern(clearing: Clearing, edit: ContentEdit, path: Path, zones: Zone[]): Promise<void> {
  const { source, state } = path;
  const { pattern: name, components } = state.fill;
  if (!path.filled || name === undefined) return;
  const pattern = streamAt(dictAt(source.resources, 'Pattern'), name);
  const shift = pattern && shiftToOnlyTile(pattern, path);
  const copy =
    shift && (await clearNested(clearing, pattern, source.resources, multiply(source.matrix, shift), zones));
  if (!copy) return;
  const chosen = `${writeNumbers(components)} ${addResource(clearing.rewriter, source, 'Pattern', copy)} scn`;
  insertAround(edit, path, chosen, writeOperation('scn', [...components, name]));
}

async function clearSoftMasks(
  clearing: Clearing,
  edit: ContentEdit,
  masked: Map<Drawn, Zone[]>,
): Promise<void> {
  const { context } = clearing.rewriter.pdf;
  const zonesBySetting = new Map<Span & { name: string; ctm: Matrix }, Set<Zone>>();
  for (const [{ state }, zones] of masked) {
    const setting = state.softMask && state.softMaskSetting;
    if (setting) zonesBySetting.set(setting, new Set([...(zonesBySetting.get(setting) ?? []), ...zones]));
  }
  for (const [setting, zones] of zonesBySetting) {
    const { resources } = setting.source;
    const state = dictAt(dictAt(resources, 'ExtGState'), setting.name)?.clone();
    const mask = dictAt(state, 'SMask')?.clone();
    const group = streamAt(mask, 'G');
    const copy = group && (await clearNested(clearing, group, resources, setting.ctm, [...zones]));
    if (!state || !mask || !copy) continue;
    setAt(mask, 'G', copy);
    setAt(state, 'SMask', mask);
    replaceSpan(
      edit,
      setting,
      `${addResource(clearing.rewriter, setting.source, 'ExtGState', context.register(state))} gs`,
    );
  }
}

/** Removes these glyphs, and whatever the zones call for. */
export async function clearContent(
  clearing: Clearing,
  edit: ContentEdit,
  matched: Iterable<number>,
  zones: readonly Zone[],
): Promise<Cleared> {
  const { content } = edit;
  const areas = zones.filter(({ kind }) => kind === 'area');
  const cleared: Cleared = {
    glyphs: new Set([...matched, ...glyphsUnder(content, areas)]),
    pictures: [],
    art: [],
  };
  const zonesNear = indexZones(zones);
  const masked = new Map<Drawn, Zone[]>();
  function zonesOver(drawn: Drawn, box = content.box): Zone[] {
    const over = zonesNear(box).filter(({ hiddenOnly }) => !hiddenOnly || isHidden(drawn));
    if (over.length > 0 && drawn.state.softMask) masked.set(drawn, over);
    return over;
  }

  for (const image of content.images) {
    const over = zonesOver(image, image.box);
    if (await removeFromPicture(clearing.rewriter, edit, image, over, clearing.page))
      cleared.pictures.push(image);
  }
  for (const path of content.paths) {
    const over = zonesOver(path, path.box);
    if (over.length === 0) continue;
    if (removeArt(edit, path, over)) cleared.art.push(path);
    await clearPattern(clearing, edit, path, over);
  }
  for (const shading of content.shadings) {
    const box = shading.state.clip ?? content.box;
    if (!zonesOver(shading, box).some((zone) => showsOnlyWithin(zone, cornersOf(box), undefined))) continue;
    replaceSpan(edit, shading, '');
    cleared.art.push(shading);
  }
  await clearSoftMasks(clearing, edit, masked);

  removeGlyphs(edit, cleared.glyphs);
  const runs = Array.from(cleared.glyphs, (glyph) => content.runs[content.glyphs.run[glyph]]);
  clearDescriptions(clearing.rewriter, edit, [...runs, ...cleared.pictures, ...cleared.art]);
  return cleared;
}
