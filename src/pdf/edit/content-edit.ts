// Edits to content streams, as replacements of byte ranges. All other bytes are copied as they are.
import { concatBytes, latin1Bytes } from '../../core/bytes.ts';
import type { Content, Source, Span } from '../content/types.ts';

interface Splice {
  start: number;
  end: number;
  text: string;
}

/** The pending edits to one page or form, and to the forms that it draws. */
export interface ContentEdit {
  content: Content;
  splices: Map<Source, Splice[]>;
}

export function newEdit(content: Content): ContentEdit {
  return { content, splices: new Map() };
}

/** An empty span inserts. Of two spans of which one holds the other, the outer one wins. */
export function replaceSpan(edit: ContentEdit, { source, start, end }: Span, text: string): void {
  const splices = edit.splices.get(source);
  if (splices) splices.push({ start, end, text });
  else edit.splices.set(source, [{ start, end, text }]);
}

const isSpace = (byte: number): boolean => byte === 0x20 || byte === 0x0a || byte === 0x0d;

export function editedBytes(edit: ContentEdit, source: Source): Uint8Array {
  const { bytes } = source;
  const reach = ({ start, end }: Splice): number => (start === end ? Number.MAX_SAFE_INTEGER : end);
  const splices =
    edit.splices.get(source)?.toSorted((a, b) => a.start - b.start || reach(b) - reach(a)) ?? [];
  const chunks: Uint8Array[] = [];
  let copied = 0;
  let endsInSpace = false;
  for (const { start, end, text } of splices) {
    if (start < copied) continue;
    // White space between deleted operators would tell how many there were.
    const between = bytes.subarray(copied, start);
    if (!between.every(isSpace)) {
      chunks.push(between);
      endsInSpace = isSpace(bytes[start - 1]);
    }
    chunks.push(latin1Bytes(`${endsInSpace ? '' : '\n'}${text && `${text}\n`}`));
    [copied, endsInSpace] = [end, true];
  }
  return concatBytes([...chunks, bytes.subarray(copied)]);
}
