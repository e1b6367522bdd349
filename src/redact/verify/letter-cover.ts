// Whether a person can see one letter. All that is painted under and over it is worked out at points spread over it.
import type { Box } from '../../pdf/content/geometry.ts';
import { type Brush, type Coat, holdsPoint } from '../../pdf/paint/coats.ts';
import { brightnessOf, differenceOf, type Rgb, WHITE } from '../../pdf/paint/colours.ts';
import type { Piece } from '../../pdf/paint/shapes.ts';

export interface Letter {
  /** Where most of its ink is. */
  box: Box;
  /** `none` for recognised text, which stands for the letters in a scan. */
  ink: Rgb | 'unknown' | 'none';
}

/** A coat of paint near a letter. */
export interface Layer {
  coat: Coat;
  brush: Brush;
  isOver: boolean;
  /** A picture so large that it may be the page itself, and show the very text that lies under it. */
  isScan: boolean;
}

export interface Hiding {
  piece: Piece;
  /** From 0 for black to 1 for white, if it is known. */
  brightness: number | undefined;
  /** It was told from a picture's pixels, which recognised text fits only loosely. */
  isInPicture?: boolean;
}

/** How far colours that look alike may differ: in any channel, and if both are dark, also in brightness alone. */
const ALIKE = { light: 0.08, dark: 0.18, brightness: 0.06 };
export const PAPER = 0.95;
const DARK = 0.3;
/** How much of its contrast a letter may keep under a cover. The eye tells light greys apart more easily. */
const FAINT = { underDark: 0.25, underLight: 0.05 };
/** A cover often leaves out the tops of tall letters, and a scribble has gaps. */
const HIDDEN_SHARE = 0.6;
/** Letters that are drawn as shapes over their own invisible text can fill that much. */
const HIDDEN_SHARE_WITHOUT_INK = 0.85;
const WASH = 0.5;
const BLANK_SHARE = 0.92;
const SAME_SHADE = 0.12;

/** Evenly spread over the unit square, but on no grid that hatching could fall in step with. */
const spread = (count: number): number[][] =>
  Array.from({ length: count }, (_, at) => [(0.5 + at * 0.754878) % 1, (0.5 + at * 0.56984) % 1]);
const [ONE_POINT, POINTS, CLOSE_POINTS] = [1, 30, 120].map(spread);

interface Spot {
  /** Just under the letter, and of the finished page without the letter. */
  ground: Rgb | undefined;
  colour: Rgb | undefined;
  /** The share of the letter's contrast that is left. */
  contrast: number;
  /** The last that was painted, but for a light wash over something stronger. */
  top?: { piece: Piece; layer: Layer };
}

export function looksAlike(one: Rgb, other: Rgb): boolean {
  const [first, second] = [brightnessOf(one), brightnessOf(other)];
  if (first >= DARK || second >= DARK) return differenceOf(one, other) < ALIKE.light;
  return differenceOf(one, other) < ALIKE.dark || Math.abs(first - second) < ALIKE.brightness;
}

function mixed(under: Rgb, over: Rgb, alpha: number, darkens: boolean): Rgb {
  const mix = (at: number): number => under[at] + alpha * ((darkens ? under[at] : 1) * over[at] - under[at]);
  return [mix(0), mix(1), mix(2)];
}

function spotAt(layers: readonly Layer[], box: Box, [u, v]: number[]): Spot {
  const [x, y] = [box[0] + u * (box[2] - box[0]), box[1] + v * (box[3] - box[1])];
  const spot: Spot = { ground: WHITE, colour: WHITE, contrast: 1 };
  let lastGroup: Coat['group'];
  for (const layer of layers) {
    const { box: reach, blend, group } = layer.coat;
    const dab = holdsPoint(reach, x, y) && (!group || group !== lastGroup) ? layer.brush(x, y) : undefined;
    if (!dab || dab.alpha < 0.02) continue;
    lastGroup = group;
    const { alpha, colour, piece } = dab;
    const under = spot.colour ?? (alpha > PAPER && blend === 'normal' ? WHITE : undefined);
    spot.colour =
      under && colour && blend !== 'other' ? mixed(under, colour, alpha, blend === 'darken') : undefined;
    const clearness = blend === 'normal' ? 0 : blend === 'darken' && colour ? brightnessOf(colour) : 1;
    const letThrough = 1 - alpha * (1 - clearness);
    if (!layer.isOver) spot.ground = spot.colour;
    else spot.contrast *= letThrough;
    if (!spot.top || letThrough < WASH || (spot.contrast <= FAINT.underDark && !spot.top.layer.isOver))
      spot.top = { piece, layer };
  }
  return spot;
}

function isHiddenAt({ ground, colour, contrast }: Spot, ink: Letter['ink']): boolean {
  if (contrast <= (colour && brightnessOf(colour) < DARK ? FAINT.underDark : FAINT.underLight)) return true;
  // White text on white is common in forms and templates, and hides under nothing.
  return typeof ink !== 'string' && !!ground && brightnessOf(ground) < PAPER && looksAlike(ink, ground);
}

/** Whether the page has one shade all over the box, and so shows no letter there. */
function isBlank(layers: readonly Layer[], box: Box, shade: number, share: number): boolean {
  let allowed = (1 - share) * CLOSE_POINTS.length;
  return CLOSE_POINTS.every((point) => {
    const { colour } = spotAt(layers, box, point);
    return (colour && Math.abs(brightnessOf(colour) - shade) < SAME_SHADE) || --allowed >= 0;
  });
}

/** A box that is part of a scan, or that lies between the scan and its recognised text. */
function blankedOut(layers: readonly Layer[], { box, ink }: Letter): Hiding | undefined {
  const { colour, top } = spotAt(layers, box, ONE_POINT[0]);
  if (!colour || !top) return undefined;
  const brightness = brightnessOf(colour);
  const height = box[3] - box[1];
  // Recognised text may miss its place on white paper, so there it takes more to be sure.
  const isHidden =
    brightness < DARK
      ? isBlank(layers, box, brightness, BLANK_SHARE)
      : top.layer.isOver &&
        (ink !== 'none' || !top.layer.isScan) &&
        isBlank(layers, [box[0] - height, box[1], box[2] + height, box[3]], brightness, 1);
  const piece: Piece = top.layer.isScan ? { kind: 'picture', box } : top.piece;
  return isHidden ? { piece, brightness, isInPicture: true } : undefined;
}

const holds = (outer: Box, inner: Box): boolean =>
  holdsPoint(outer, inner[0], inner[1]) && holdsPoint(outer, inner[2], inner[3]);

/** `layers` are in the order in which they are painted. */
export function whatHides(letter: Letter, layers: readonly Layer[]): Hiding | undefined {
  const { box, ink } = letter;
  const points = layers.every(({ coat }) => holds(coat.box, box) && coat.isEven()) ? ONE_POINT : POINTS;
  let allowed = (1 - (ink === 'none' ? HIDDEN_SHARE_WITHOUT_INK : HIDDEN_SHARE)) * points.length;
  let hiding: Hiding | undefined;
  let isUnderScan = false;
  for (const point of points) {
    const spot = spotAt(layers, box, point);
    const { top, colour } = spot;
    const mayShowIt = top?.layer.isScan || (ink === 'none' && top?.piece.kind === 'picture');
    const isHidden = top && isHiddenAt(spot, ink);
    isUnderScan ||= !!isHidden && !!mayShowIt;
    if (isHidden && !mayShowIt) hiding ??= { piece: top.piece, brightness: colour && brightnessOf(colour) };
    else if (--allowed < 0) return ink === 'none' || isUnderScan ? blankedOut(layers, letter) : undefined;
  }
  return hiding;
}
