import { indexBoxes } from '../../pdf/content/box-index.ts';
import { type Box, intersectBoxes } from '../../pdf/content/geometry.ts';
import { isMarked } from '../../pdf/content/marks.ts';
import { boxesMeet, cornersOf } from '../../pdf/content/region.ts';
import type { Drawn, Paint, Path } from '../../pdf/content/types.ts';
import { dictsAt, nameAt, type PdfPage, rectangleAt } from '../../pdf/document/index.ts';
import type { SearchedPage } from '../search/types.ts';
import { showsOnlyWithin, type Zone } from './zones.ts';

/** A plain shape that takes up this much of the page both ways is its background or its border. */
const BACKGROUND_SHARE = 0.8;
/** In points. A rule or a logo that reaches no further into the body belongs to the header or footer. */
const FRINGE = 12;

function isWhite({ space, components }: Paint): boolean {
  const white = space === 'DeviceCMYK' ? 0 : 1;
  return space.startsWith('Device') && components.every((value) => value === white);
}

export function isBackground(path: Path, page: Box): boolean {
  if (!path.stroked && (!path.filled || isWhite(path.state.fill))) return true;
  const spans = (axis: number): boolean =>
    path.box[axis + 2] - path.box[axis] >= BACKGROUND_SHARE * (page[axis + 2] - page[axis]);
  return path.segments.length <= 6 && path.state.fill.pattern === undefined && spans(0) && spans(1);
}

function isPageFurniture(drawn: Drawn): boolean {
  return isMarked(
    drawn,
    ({ tag, properties }) =>
      tag === 'Artifact' && properties instanceof Map && properties.get('Type') === 'Pagination',
  );
}

/** Whether the page has nothing but running headers and footers once this is removed. In doubt it has more. */
export function isLeftEmpty(
  page: PdfPage,
  searched: SearchedPage,
  removed: ReadonlySet<number>,
  zones: readonly Zone[],
): boolean {
  const { content } = searched;
  const running = searched.runningGlyphs();
  for (let glyph = 0; glyph < content.glyphs.count; glyph++) {
    if (!removed.has(glyph) && !running.has(glyph) && content.glyphs.char[glyph].text.trim()) return false;
  }

  const body = searched.bodyBox();
  const core = body.map((edge, side) =>
    edge === content.box[side] ? edge : edge + (side < 2 ? FRINGE : -FRINGE),
  );
  const zonesNear = indexBoxes(zones);
  const stays = (box: Box, clip?: Box): boolean =>
    boxesMeet(clip ? intersectBoxes(box, clip) : box, core as unknown as Box) &&
    !zonesNear(box, 1).some((zone) => showsOnlyWithin(zone, cornersOf(box), clip));
  const drawn = [
    ...content.images,
    ...content.paths.filter((path) => !isBackground(path, content.box)),
    ...content.shadings.map((shading) => ({ ...shading, box: shading.state.clip ?? content.box })),
  ];
  if (drawn.some((item) => !isPageFurniture(item) && stays(item.box, item.state.clip))) return false;
  return !dictsAt(page.dict, 'Annots').some((annotation) => {
    const rect = rectangleAt(annotation, 'Rect');
    return rect && !['Link', 'Popup'].includes(nameAt(annotation, 'Subtype') ?? '') && stays(rect);
  });
}
