// Edits the strings and names that hold a secret, so that all that refers to them keeps working.
import { PDFArray, type PDFDict, PDFName, PDFNull, type PDFObject } from 'pdf-lib';
import { latin1, latin1Bytes } from '../../core/bytes.ts';
import {
  bytesAt,
  byteString,
  decodeText,
  dictAt,
  dictOf,
  isString,
  name,
  nameText,
  type PdfFile,
  setAt,
  textString,
} from '../../pdf/document/index.ts';
import { readTree, writeTree } from '../../pdf/document/trees.ts';
import type { Visit } from '../../pdf/document/walk.ts';
import type { Secrets } from './secrets.ts';
import { type Slot, slotsOf } from './slots.ts';
import { neutralName, neutralNumber } from './vocabulary.ts';

export interface Renamer {
  /** The same identifier always gets the same new name. */
  rename: (identifier: string) => string;
  renamed: Map<string, string>;
}

/** A file that was redacted before has neutral names already. */
function highestNeutralNumber(visits: readonly Visit[]): number {
  let highest = 0;
  for (const { value } of visits) {
    for (const item of value instanceof PDFArray
      ? value.asArray()
      : (dictOf(value)?.entries().flat() ?? [])) {
      const text = item instanceof PDFName ? nameText(item) : isString(item) ? item.asString() : '';
      highest = Math.max(highest, neutralNumber(text) ?? 0);
    }
  }
  return highest;
}

export function createRenamer(visits: readonly Visit[]): Renamer {
  const renamed = new Map<string, string>();
  let highest: number | undefined;
  function rename(identifier: string): string {
    highest ??= highestNeutralNumber(visits);
    const fresh = renamed.get(identifier) ?? neutralName(++highest);
    renamed.set(identifier, fresh);
    return fresh;
  }
  return { rename, renamed };
}

/** The slot's new value, or nothing if it is to go. */
function replacementOf(
  { kind, value, bytes, at }: Slot,
  secrets: Secrets,
  { rename }: Renamer,
): PDFObject | undefined {
  if (kind === 'identifier') {
    const fresh = rename(latin1(bytes));
    return value instanceof PDFName ? name(fresh) : textString(fresh);
  }
  // Readers take ActualText in place of the glyphs, so a scrubbed one would hide text that stays.
  if (kind === 'note' || at === name('ActualText')) return undefined;
  const scrubbed = textString(secrets.scrub(decodeText(bytes)));
  return secrets.inBytes(scrubbed.asBytes()) ? textString('') : scrubbed;
}

function replaceSlot(
  { value: container }: Visit,
  { at, isKey }: Slot,
  replacement: PDFObject | undefined,
): void {
  if (typeof at === 'number') return (container as PDFArray).set(at, replacement ?? PDFNull);
  const dict = dictOf(container);
  const held = dict?.get(at);
  if (isKey || !replacement) dict?.delete(at);
  if (isKey && held && replacement instanceof PDFName) dict?.set(replacement, held);
  else if (!isKey && replacement) dict?.set(at, replacement);
}

/** A field's default appearance names its font in a string of operators. */
function renameInDefaultAppearance(dict: PDFDict | undefined, { renamed }: Renamer): void {
  const appearance = bytesAt(dict, 'DA');
  if (!dict || !appearance) return;
  const operators = latin1(appearance).replace(
    /(?<=\/)[^\s/<>[\]()]+/g,
    (font) => renamed.get(nameText(PDFName.of(font))) ?? font,
  );
  setAt(dict, 'DA', byteString(latin1Bytes(operators)));
}

/** Returns the entries that changed, as their dictionary and key. */
export function scrubStrings(
  pdf: PdfFile,
  visits: readonly Visit[],
  secrets: Secrets,
  renamer: Renamer,
): { holder: Visit; key: string }[] {
  const changed: { holder: Visit; key: string }[] = [];
  for (const visit of visits) {
    for (const slot of slotsOf(visit, pdf.context)) {
      if (!secrets.inBytes(slot.bytes)) continue;
      replaceSlot(visit, slot, replacementOf(slot, secrets, renamer));
      const isItem = typeof slot.at === 'number';
      changed.push({
        holder: (isItem && visit.parent) || visit,
        key: slot.at instanceof PDFName ? nameText(slot.at) : visit.key,
      });
    }
  }
  if (renamer.renamed.size === 0) return changed;
  for (const { value } of visits) renameInDefaultAppearance(dictOf(value), renamer);
  // Readers search these trees by halves, so renamed keys must be sorted again.
  const { catalog } = pdf;
  for (const tree of [
    dictAt(dictAt(catalog, 'Names'), 'Dests'),
    dictAt(dictAt(catalog, 'StructTreeRoot'), 'IDTree'),
  ]) {
    if (tree) writeTree(tree, 'Names', readTree(tree, 'Names'));
  }
  return changed;
}
