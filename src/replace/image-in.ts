// Replaces the picture that best fits a rectangle.
import { countChange } from '../core/report.ts';
import {
  areaOf,
  type Box,
  intersectBoxes,
  invert,
  type Matrix,
  multiply,
  transformBox,
  UNIT_BOX,
} from '../pdf/content/geometry.ts';
import type { ImagePlacement } from '../pdf/content/types.ts';
import { replaceSpan } from '../pdf/edit/content-edit.ts';
import { addResource, copiesOf } from '../pdf/edit/rewriter.ts';
import { writeNumbers } from '../pdf/edit/syntax.ts';
import type { PageFilling } from './filling.ts';
import type { ImageFit } from './options.ts';
import type { Picture } from '../pdf/images/picture-file.ts';

/** A picture is cropped by clipping it. */
const shownBox = ({ box, state }: ImagePlacement): Box =>
  state.clip ? intersectBoxes(box, state.clip) : box;

/** Higher is better, and 0 is no fit at all. */
function fitOf(image: ImagePlacement, rect: Box, page: Box): number {
  const shown = shownBox(image);
  const shared = areaOf(intersectBoxes(shown, rect));
  if (shared === 0) return 0;
  const likeness = shared / (areaOf(shown) + areaOf(rect) - shared);
  const isAlike = likeness >= 0.5;
  if (isAlike || shared >= 0.9 * areaOf(shown)) return 1 + likeness;
  // Nobody who points at a small part of a page means its background.
  return areaOf(shown) >= 0.9 * areaOf(page) ? 0 : likeness;
}

/** From the unit square to the part of the old picture's that shows, without its mirroring. */
function placeOf(image: ImagePlacement): Matrix {
  const { ctm } = image.state;
  const inverse = invert(ctm);
  const [left, bottom, right, top] = inverse
    ? intersectBoxes(transformBox(inverse, shownBox(image)), UNIT_BOX)
    : UNIT_BOX;
  const [width, height] = [right - left, top - bottom];
  if (ctm[0] * ctm[3] >= ctm[1] * ctm[2]) return [width, 0, 0, height, left, bottom];
  return ctm[0] < 0 ? [-width, 0, 0, height, right, bottom] : [width, 0, 0, -height, left, top];
}

function fitted(fit: ImageFit, aspect: number, [a, b, c, d]: Matrix): Matrix {
  const wider = aspect / (Math.hypot(a, b) / Math.hypot(c, d));
  const pick = fit === 'cover' ? Math.max : Math.min;
  const [width, height] = fit === 'stretch' ? [1, 1] : [pick(1, wider), pick(1, 1 / wider)];
  return [width, 0, 0, height, (1 - width) / 2, (1 - height) / 2];
}

/** Says whether there was a picture to replace. */
export function replaceImageIn(filling: PageFilling, rect: Box, picture: Picture, fit: ImageFit): boolean {
  const { edit, rewriter, replaced } = filling;
  const fits = edit.content.images.map((image) =>
    replaced.has(image) ? 0 : fitOf(image, rect, edit.content.box),
  );
  const best = fits.reduce((most, next) => Math.max(most, next), 0);
  if (best === 0) return false;
  // Of two alike, the one on top is the one that people see.
  const image = edit.content.images[fits.lastIndexOf(best)];
  const place = placeOf(image);
  const within = multiply(picture.upright, fitted(fit, picture.aspect, multiply(place, image.state.ctm)));
  const clip = fit === 'cover' ? ' 0 0 1 1 re W n' : '';
  const name = addResource(rewriter, image.source, 'XObject', picture.ref);
  replaceSpan(edit, image, `q ${writeNumbers(place)} cm${clip} ${writeNumbers(within)} cm ${name} Do Q`);
  if (image.kind === 'xobject') copiesOf(rewriter, image.stream).set('replaced', picture.ref);
  replaced.add(image);
  countChange(filling.report, 'replaced-pictures');
  return true;
}
