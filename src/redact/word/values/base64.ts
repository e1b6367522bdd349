// Word keeps some binary data in its XML: the spare copy of a shape, a citation manager's record.
import { latin1Bytes, startsWithBytes } from '../../../core/bytes.ts';
import { ZIP } from '../../../core/signatures.ts';
import type { TextMatch } from '../../../match/types.ts';
import { readPackage } from '../../../word/package/open.ts';
import { rootOf } from '../../../word/package/parts.ts';
import { textOf } from '../../../word/xml/read.ts';
import type { Found, Pass } from '../pass.ts';
import { unlessUnreadable } from '../unreadable.ts';
import { slotsIn } from './slots.ts';

export function isBase64(value: string): boolean {
  return (
    value.length >= 200 && /^[\w+/\r\n]+={0,2}\s*$/.test(value) && /[a-z]/.test(value) && /\d/.test(value)
  );
}

function decode(value: string): Uint8Array | undefined {
  try {
    return latin1Bytes(atob(value));
  } catch {
    return undefined;
  }
}

function findInZip({ secrets }: Pass, bytes: Uint8Array): TextMatch | undefined {
  const parts = [...readPackage(bytes).parts.values()].filter(({ name }) => /\.(xml|rels)$/.test(name));
  return parts
    .map(rootOf)
    .flatMap((root) => [
      textOf(root),
      ...slotsIn(root, false).flatMap(({ kind, value }) => (/^(text|name|target)$/.test(kind) ? value : [])),
    ])
    .flatMap((text) => secrets.inValue(text))
    .at(0);
}

function findInData(pass: Pass, bytes: Uint8Array): TextMatch | undefined {
  if (startsWithBytes(bytes, ZIP)) return unlessUnreadable(() => findInZip(pass, bytes));
  const text = new TextDecoder().decode(bytes);
  return text.includes('\ufffd')
    ? pass.secrets.inBytes(bytes)
    : pass.secrets.inValue(text.replaceAll('\0', '')).at(0);
}

/** Such data cannot be edited, so a match takes all of it. */
export function findInBase64(pass: Pass, value: string): Found[] {
  const bytes = decode(value);
  const isLong = ({ start, end }: TextMatch): boolean => !bytes || end - start >= 12;
  const match = (bytes && findInData(pass, bytes)) ?? pass.secrets.inText(value).find(isLong);
  return match ? [{ selector: match.selector, start: 0, end: value.length, replacement: '' }] : [];
}
