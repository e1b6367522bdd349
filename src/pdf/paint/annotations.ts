// What an annotation paints on its page: its appearance, or what viewers draw for one that has none.
import { type PDFDict, PDFRawStream, type PDFStream } from 'pdf-lib';
import { latin1Bytes } from '../../core/bytes.ts';
import { HIDDEN_FLAGS, placementOf } from '../content/annotations.ts';
import type { Box } from '../content/geometry.ts';
import type { ContentReader } from '../content/reader.ts';
import type { Content } from '../content/types.ts';
import { boxesOfAnnotation } from '../document/annotations.ts';
import { unlessDamaged } from '../document/damage.ts';
import {
  arrayAt,
  dictAt,
  itemsOf,
  nameAt,
  numberAt,
  numbersAt,
  rectangleAt,
  streamAt,
} from '../document/index.ts';
import { writeNumbers } from '../edit/syntax.ts';
import { deviceColour } from './colours.ts';

/** Icons that stand for a note or a file, and lie wherever the reader clicked. */
const ICONS = ['Text', 'FileAttachment', 'Sound', 'Popup'];

const boxPath = ([left, bottom, right, top]: Box): string =>
  `${writeNumbers([left, bottom, right - left, top - bottom])} re`;

function linePath(points: number[] = []): string {
  const pairs = Array.from({ length: points.length >> 1 }, (_, at) => points.slice(2 * at, 2 * at + 2));
  return pairs.map((pair, at) => `${writeNumbers(pair)} ${at ? 'l' : 'm'}`).join(' ');
}

function ovalPath([left, bottom, right, top]: Box): string {
  const angles = Array.from({ length: 24 }, (_, step) => (step * Math.PI) / 12);
  const between = (low: number, high: number, share: number): number =>
    (low + high + (high - low) * share) / 2;
  return `${linePath(angles.flatMap((angle) => [between(left, right, Math.cos(angle)), between(bottom, top, Math.sin(angle))]))} h`;
}

function standInFor(annotation: PDFDict, rect: Box): string {
  function paint(path: string, colour: number[] | undefined, how: 'f' | 'S'): string {
    const rgb = deviceColour(colour ?? []);
    return rgb ? `${writeNumbers(rgb)} ${how === 'f' ? 'rg' : 'RG'} ${path} ${how}\n` : '';
  }
  const width = numberAt(dictAt(annotation, 'BS'), 'W') ?? numberAt(arrayAt(annotation, 'Border'), 2) ?? 1;
  const own = numbersAt(annotation, 'C');
  const line = (path: string): string => `${writeNumbers([width])} w ${paint(path, own ?? [0], 'S')}`;
  const shape = (path: string): string => paint(path, numbersAt(annotation, 'IC'), 'f') + line(path);
  const quads = boxesOfAnnotation(annotation).map(boxPath).join(' ');
  const strokes = arrayAt(annotation, 'InkList');
  const looks: Record<string, (() => string) | undefined> = {
    Square: () => paint(quads, numbersAt(annotation, 'IC'), 'f'),
    Circle: () => paint(ovalPath(rect), numbersAt(annotation, 'IC'), 'f'),
    Polygon: () => shape(`${linePath(numbersAt(annotation, 'Vertices'))} h`),
    PolyLine: () => line(linePath(numbersAt(annotation, 'Vertices'))),
    Line: () => line(linePath(numbersAt(annotation, 'L'))),
    Ink: () =>
      `1 J ${line(
        itemsOf(strokes)
          .map((_, at) => linePath(numbersAt(strokes, at)))
          .join(' '),
      )}`,
    Highlight: () => paint(quads, own, 'f'),
    FreeText: () => paint(boxPath(rect), own, 'f'),
    Widget: () => paint(boxPath(rect), numbersAt(dictAt(annotation, 'MK'), 'BG'), 'f'),
    Redact: () => paint(quads, [0], 'f'),
  };
  return looks[nameAt(annotation, 'Subtype') ?? '']?.() ?? '';
}

function appearanceOf(annotation: PDFDict): PDFStream | undefined {
  const looks = dictAt(annotation, 'AP');
  return streamAt(looks, 'N') ?? streamAt(dictAt(looks, 'N'), nameAt(annotation, 'AS') ?? '');
}

/** In the page's space. A mark for redaction counts as the box that it asks for. */
export function paintOfAnnotation(reader: ContentReader, annotation: PDFDict): Content | undefined {
  const { context } = annotation;
  const [subtype, rect] = [nameAt(annotation, 'Subtype') ?? '', rectangleAt(annotation, 'Rect')];
  const isMark = subtype === 'Redact';
  if (ICONS.includes(subtype) || (!isMark && (!rect || (numberAt(annotation, 'F') ?? 0) & HIDDEN_FLAGS)))
    return undefined;
  const appearance = isMark ? undefined : appearanceOf(annotation);
  const drawing =
    appearance && rect
      ? `${writeNumbers(placementOf(appearance, rect))} cm /Look Do`
      : standInFor(annotation, rect ?? [0, 0, 0, 0]);
  if (!drawing) return undefined;
  const alpha = isMark ? 1 : (numberAt(annotation, 'CA') ?? 1);
  const blend = subtype === 'Highlight' ? 'Multiply' : (nameAt(annotation, 'BM') ?? 'Normal');
  const group = PDFRawStream.of(context.obj({ Group: {} }), latin1Bytes(drawing));
  const resources = context.obj({
    ExtGState: { Own: { CA: alpha, ca: alpha, BM: blend } },
    XObject: { Group: group, Look: appearance },
  });
  const form = PDFRawStream.of(context.obj({}), latin1Bytes('/Own gs /Group Do'));
  return unlessDamaged(() => reader.readForm(form, resources));
}
