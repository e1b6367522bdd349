// Bookmarks, comments, permissions and moves are each a pair of empty elements that share an id.
import { memoized } from '../../core/memo.ts';
import type { XmlElement } from '../xml/parse.ts';
import { attribute, walk } from '../xml/read.ts';

export interface MarkedRange {
  /** The markers' name without its ending: `w:bookmark`, `w:commentRange`, `w:perm` and so on. */
  kind: string;
  id: string;
  opening?: XmlElement;
  closing?: XmlElement;
}

const MARKER = /^(w:bookmark|w:perm|w(?:14)?:\w+Range)(Start|End)$/;

export function isRangeMarker({ name }: XmlElement): boolean {
  return (name.endsWith('Start') || name.endsWith('End')) && MARKER.test(name);
}

/** Every range under `root`, in the order of their first markers. */
export const rangesIn = memoized((root: XmlElement): MarkedRange[] => {
  const ranges: MarkedRange[] = [];
  const unpaired = new Map<string, MarkedRange>();
  walk(root, (element) => {
    if (element.children.length > 0 || !isRangeMarker(element)) return;
    const [, kind, side] = MARKER.exec(element.name) ?? [];
    const id = attribute(element, 'w:id') ?? '';
    const end = side === 'Start' ? 'opening' : 'closing';
    const range = unpaired.get(`${kind} ${id}`);
    if (range && !range[end]) {
      range[end] = element;
      unpaired.delete(`${kind} ${id}`);
    } else {
      ranges.push({ kind, id, [end]: element });
      unpaired.set(`${kind} ${id}`, ranges[ranges.length - 1]);
    }
  });
  return ranges;
});

export function bookmarkName({ kind, opening }: MarkedRange): string | undefined {
  return kind === 'w:bookmark' ? attribute(opening, 'w:name') : undefined;
}
