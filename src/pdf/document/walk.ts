import { PDFArray, type PDFContext, PDFDict, type PDFObject, PDFStream } from 'pdf-lib';
import { dictOf, resolve } from './objects.ts';
import type { PdfFile } from './open.ts';

export type Container = PDFDict | PDFStream | PDFArray;

/** How a walk first came to a container: through `key` of `parent`. Items share their array's key. */
export interface Visit {
  value: Container;
  key: string;
  parent: Visit | undefined;
}

function isContainer(value: PDFObject | undefined): value is Container {
  return value instanceof PDFDict || value instanceof PDFArray || value instanceof PDFStream;
}

/**
 * Visits, once each and nearest first, the containers that the roots lead to. A container's
 * children are looked up after its visit, so what the caller deletes is not followed.
 */
export function* walkFrom(
  context: PDFContext,
  roots: [key: string, value: PDFObject | undefined][],
  seen = new Set<Container>(),
): Generator<Visit> {
  const queue: Visit[] = [];
  function add(stored: PDFObject | undefined, key: string, parent?: Visit): void {
    const value = resolve(context, stored);
    if (!isContainer(value) || seen.has(value)) return;
    seen.add(value);
    queue.push({ value, key, parent });
  }
  for (const [key, value] of roots) add(value, key);
  for (const visit of queue) {
    yield visit;
    const { value } = visit;
    if (value instanceof PDFArray) for (const item of value.asArray()) add(item, visit.key, visit);
    else for (const [key, item] of dictOf(value)?.entries() ?? []) add(item, key.asString().slice(1), visit);
  }
}

/** Visits all that saving the file would write. */
export function walkFile({ context, catalog }: PdfFile, seen?: Set<Container>): Generator<Visit> {
  return walkFrom(
    context,
    [
      ['Root', catalog],
      ['Info', context.trailerInfo.Info],
    ],
    seen,
  );
}
