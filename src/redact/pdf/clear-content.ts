// Removes from one page all that is under its zones, also inside its patterns and soft masks.
import type { PDFDict, PDFRef, PDFStream } from 'pdf-lib';
import { checkLimit } from '../../core/limits.ts';
import { indexBoxes } from '../../pdf/content/box-index.ts';
import { type Box, invert, type Matrix, multiply } from '../../pdf/content/geometry.ts';
import { runBox } from '../../pdf/content/glyphs.ts';
import type { ContentReader } from '../../pdf/content/reader.ts';
import { cornersOf } from '../../pdf/content/region.ts';
import { resourceDict } from '../../pdf/content/resources.ts';
import type { Drawn, SoftMaskSetting, Source } from '../../pdf/content/types.ts';
import { dictAt, setAt, streamAt } from '../../pdf/document/index.ts';
import { type ContentEdit, newEdit, replaceSpan } from '../../pdf/edit/content-edit.ts';
import { clearDescriptions } from '../../pdf/edit/marked-content.ts';
import { removeGlyphs } from '../../pdf/edit/remove-glyphs.ts';
import { addResource, type Rewriter, writeForm } from '../../pdf/edit/rewriter.ts';
import { blankPattern, hasPattern, patternUsesUnder, shiftToOnlyTile, switchPatterns } from './patterns.ts';
import { paintedBox, removeArt } from './remove-art.ts';
import { removeFromPicture } from './remove-picture.ts';
import { glyphsUnder, isHidden, moveZone, showsOnlyWithin, type Zone } from './zones.ts';

interface Clearing {
  rewriter: Rewriter;
  reader: ContentReader;
  /** For messages. */
  page: number;
  /** The patterns and soft masks that are being cleared, which may lead back to themselves. */
  within: PDFStream[];
}

interface Cleared {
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

async function clearPatterns(
  clearing: Clearing,
  edit: ContentEdit,
  covered: Map<Drawn, Zone[]>,
  removed: ReadonlySet<number>,
): Promise<void> {
  const { rewriter } = clearing;
  const switched = new Map<Source, Map<string, string>>();
  for (const use of patternUsesUnder(edit.content, covered, removed)) {
    const { source, name, pattern, zones } = use;
    const shift = shiftToOnlyTile(use);
    const copy = use.isAllCovered
      ? blankPattern(rewriter, pattern)
      : shift &&
        (await clearNested(clearing, pattern, source.resources, multiply(shift, source.matrix), zones));
    if (!copy) continue;
    const newNames = switched.get(source) ?? new Map<string, string>();
    switched.set(source, newNames.set(name, addResource(rewriter, source, 'Pattern', copy)));
  }
  for (const [source, newNames] of switched) switchPatterns(edit, source, newNames);
}

/** A mask that is on when a form is drawn holds for all of a group, even if the form switches masks off. */
function softMasksOver(drawn: Drawn): SoftMaskSetting[] {
  const settings: SoftMaskSetting[] = [];
  for (let at: Drawn | undefined = drawn; at; at = at.source.invocation) {
    if (at.state.softMask) settings.push(at.state.softMask);
  }
  return settings;
}

function showsOtherContent(drawn: Drawn): boolean {
  return hasPattern(drawn) || softMasksOver(drawn).length > 0;
}

async function clearSoftMasks(
  clearing: Clearing,
  edit: ContentEdit,
  covered: Map<Drawn, Zone[]>,
): Promise<void> {
  const { context } = clearing.rewriter.pdf;
  const zonesBySetting = new Map<SoftMaskSetting, Set<Zone>>();
  for (const [drawn, zones] of covered) {
    for (const setting of softMasksOver(drawn)) {
      const all = zonesBySetting.get(setting) ?? new Set();
      for (const zone of zones) all.add(zone);
      zonesBySetting.set(setting, all);
    }
  }
  for (const [setting, zones] of zonesBySetting) {
    const { resources } = setting.source;
    const state = resourceDict(setting.source, 'ExtGState', setting.name)?.clone();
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
  const zonesNear = indexBoxes(zones);
  const covered = new Map<Drawn, Zone[]>();
  function zonesOver(drawn: Drawn, box: Box): Zone[] {
    const over = zonesNear(box).filter(({ hiddenOnly }) => !hiddenOnly || isHidden(drawn));
    if (over.length > 0) covered.set(drawn, over);
    return over;
  }

  for (const image of content.images) {
    const over = zonesOver(image, image.box);
    if (await removeFromPicture(clearing.rewriter, edit, image, over, clearing.page))
      cleared.pictures.push(image);
  }
  for (const path of content.paths) {
    const over = zonesOver(path, showsOtherContent(path) ? paintedBox(path) : path.box);
    if (over.length > 0 && removeArt(edit, path, over)) cleared.art.push(path);
  }
  for (const shading of content.shadings) {
    const box = shading.state.clip ?? content.box;
    if (!zonesOver(shading, box).some((zone) => showsOnlyWithin(zone, cornersOf(box), undefined))) continue;
    replaceSpan(edit, shading, '');
    cleared.art.push(shading);
  }
  // Letters go by identity, but what they are painted with or masked by goes by place.
  for (const run of content.runs) {
    if (run.endGlyph > run.firstGlyph && showsOtherContent(run)) zonesOver(run, runBox(content, run));
  }
  await clearPatterns(clearing, edit, covered, cleared.glyphs);
  await clearSoftMasks(clearing, edit, covered);

  removeGlyphs(edit, cleared.glyphs);
  const runs = Array.from(cleared.glyphs, (glyph) => content.runs[content.glyphs.run[glyph]]);
  clearDescriptions(clearing.rewriter, edit, [...runs, ...cleared.pictures, ...cleared.art]);
  return cleared;
}
