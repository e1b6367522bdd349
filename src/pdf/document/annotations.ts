import type { PDFDict } from 'pdf-lib';
import { boundsOf, type Box } from '../content/geometry.ts';
import { numbersAt, rectangleAt } from './objects.ts';

/** Where an annotation is: around each of its quads, or else its rectangle. */
export function boxesOfAnnotation(annotation: PDFDict): Box[] {
  const points = numbersAt(annotation, 'QuadPoints') ?? [];
  const quads = Array.from({ length: points.length >> 3 }, (_, index) =>
    boundsOf(points.slice(8 * index, 8 * index + 8)),
  );
  return quads.length > 0 ? quads : [rectangleAt(annotation, 'Rect')].filter((box) => box !== undefined);
}
