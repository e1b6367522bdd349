import { CleancopyError, refusal } from '../../core/errors.ts';
import { transformQuad, UNIT_BOX } from '../../pdf/content/geometry.ts';
import { overlaps } from '../../pdf/content/region.ts';
import type { ImagePlacement } from '../../pdf/content/types.ts';
import { type ContentEdit, replaceSpan } from '../../pdf/edit/content-edit.ts';
import { addResource, copiesOf, type Rewriter } from '../../pdf/edit/rewriter.ts';
import { destroyPixels } from '../../pdf/images/destroy-pixels.ts';
import { inlineImageStream } from '../../pdf/images/inline-image.ts';
import { showsOnlyWithin, type Zone } from './zones.ts';

/** Takes one placement of a picture off the page. */
function dropPicture(rewriter: Rewriter, edit: ContentEdit, image: ImagePlacement): void {
  if (image.kind === 'xobject') copiesOf(rewriter, image.stream);
  replaceSpan(edit, image, '');
}

function refuseUnreadable(page: number, error: unknown): never {
  if (error instanceof CleancopyError && error.code !== 'damaged-stream') throw error;
  throw refusal(
    'unreadable-image',
    `A picture under a mark on page ${page} cannot be decoded, so the marked part cannot be destroyed. ` +
      'Cover the whole picture with an area to remove it.',
  );
}

/** Destroys what the zones cover of one placement of a picture, and says whether they cover any. */
export async function removeFromPicture(
  rewriter: Rewriter,
  edit: ContentEdit,
  image: ImagePlacement,
  nearby: readonly Zone[],
  page: number,
): Promise<boolean> {
  const { context } = rewriter.pdf;
  const { state, source } = image;
  const corners = transformQuad(state.ctm, UNIT_BOX);
  const zones = nearby.filter((zone) => overlaps(zone, corners));
  if (zones.length === 0) return false;
  if (zones.some((zone) => showsOnlyWithin(zone, corners, state.clip))) {
    dropPicture(rewriter, edit, image);
    return true;
  }

  const stream = image.kind === 'xobject' ? image.stream : inlineImageStream(context, image);
  const key = JSON.stringify([state.ctm, zones.map((zone) => zone.corners)]);
  let copy = rewriter.copies.get(stream)?.get(key);
  if (!copy) {
    const edited = await destroyPixels(stream, state.ctm, zones).catch((error) =>
      refuseUnreadable(page, error),
    );
    if (!edited) return false;
    copy = context.register(edited);
    copiesOf(rewriter, stream).set(key, copy);
  }
  replaceSpan(edit, image, `${addResource(rewriter, source, 'XObject', copy)} Do`);
  return true;
}
