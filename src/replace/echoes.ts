// Bookmarks and the document's properties repeat text from its pages, so they get the new text too.
import type { PDFDict } from 'pdf-lib';
import { foldKey } from '../core/values.ts';
import { escapeText } from '../core/xml-text.ts';
import {
  dictOf,
  entriesOf,
  resolve,
  setAt,
  setStreamData,
  streamAt,
  textAt,
  textString,
  tryDecodeStream,
} from '../pdf/document/index.ts';
import { bookmarksOf } from '../pdf/edit/navigation.ts';
import type { Filling } from './filling.ts';
import { withTokensFilled } from './tokens.ts';

function updateMetadata(filling: Filling, changed: Map<string, string>): void {
  const stream = streamAt(filling.rewriter.pdf.catalog, 'Metadata');
  const bytes = stream && changed.size > 0 ? tryDecodeStream(stream) : undefined;
  if (!stream || !bytes) return;
  const xml = new TextDecoder().decode(bytes);
  const escaped = new Map([...changed].map(([old, text]) => [escapeText(old), escapeText(text)]));
  const updated = xml.replace(/(?<=>)[^<]+/g, (text) => escaped.get(text) ?? text);
  if (updated !== xml) setStreamData(stream, new TextEncoder().encode(updated));
}

export function updateEchoes(filling: Filling): void {
  const { pdf } = filling.rewriter;
  const retitled = new Map(
    [...filling.retitled].map(([old, text]) => [foldKey(old), text.replaceAll('\n', ' ')]),
  );
  const changed = new Map<string, string>();
  const update = (holder: PDFDict, key: string): void => {
    const old = textAt(holder, key);
    if (!old?.trim()) return;
    const text = retitled.get(foldKey(old)) ?? withTokensFilled(filling, old);
    if (text === old) return;
    setAt(holder, key, textString(text));
    changed.set(old, text);
  };
  for (const { dict } of bookmarksOf(pdf)) update(dict, 'Title');
  const info = dictOf(resolve(pdf.context, pdf.context.trailerInfo.Info));
  if (info) for (const [key] of entriesOf(info)) update(info, key);
  updateMetadata(filling, changed);
}
