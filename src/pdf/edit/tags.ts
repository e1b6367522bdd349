// The structure tree of a tagged PDF, whose elements may repeat or describe what the pages show.
import { PDFArray, PDFDict, PDFNumber, type PDFObject } from 'pdf-lib';
import type { Drawn, Source } from '../content/types.ts';
import {
  arrayAt,
  deleteAt,
  dictAt,
  dictsAt,
  listAt,
  nameAt,
  numberAt,
  type PdfFile,
  rawAt,
  setAt,
  valueAt,
} from '../document/index.ts';
import { readTree, treeKey, writeTree } from '../document/trees.ts';

/** The identifiers of marked content that was edited, by the page or form that holds it. */
export type EditedContent = Map<PDFObject, Set<number>>;

/** Adds the marked content around something that is being removed or replaced. */
export function noteEditedContent(edited: EditedContent, page: PDFDict, drawn: Drawn): void {
  function add(holder: PDFObject, identifier: number): void {
    edited.set(holder, (edited.get(holder) ?? new Set<number>()).add(identifier));
  }
  for (let mark = drawn.mark; mark; mark = mark.parent) {
    if (mark.mcid === undefined) continue;
    const form = mark.source.stream;
    if (form) add(form, mark.mcid);
    // Some producers number the content of a form along with that of its page.
    if (!form || numberAt(form, 'StructParents') === undefined) add(page, mark.mcid);
  }
  // A form or a picture can also be tagged as a whole.
  if ('stream' in drawn)
    edited.set(drawn.stream as PDFObject, edited.get(drawn.stream as PDFObject) ?? new Set());
  for (let source: Source | undefined = drawn.source; source?.stream; source = source.invocation?.source) {
    if (!edited.has(source.stream)) edited.set(source.stream, new Set());
  }
}

interface Element {
  dict: PDFDict;
  parent: Element | undefined;
  page: PDFDict | undefined;
}

function isElement(kid: PDFObject): kid is PDFDict {
  return kid instanceof PDFDict && !valueAt(kid, 'MCID') && !valueAt(kid, 'Obj');
}

/** Parents come before their kids. */
function elementsOf({ catalog }: PdfFile): Element[] {
  const root = dictAt(catalog, 'StructTreeRoot');
  const elements: Element[] = root ? [{ dict: root, parent: undefined, page: undefined }] : [];
  const seen = new Set([root]);
  for (const parent of elements) {
    for (const dict of listAt(parent.dict, 'K').filter(isElement)) {
      if (!seen.has(dict)) elements.push({ dict, parent, page: dictAt(dict, 'Pg') ?? parent.page });
      seen.add(dict);
    }
  }
  return elements;
}

function refersToEdited(kid: PDFObject, element: Element, edited: EditedContent): boolean {
  if (kid instanceof PDFNumber) return !!element.page && !!edited.get(element.page)?.has(kid.asNumber());
  if (!(kid instanceof PDFDict)) return false;
  const object = valueAt(kid, 'Obj');
  if (object) return edited.has(object);
  const holder = valueAt(kid, 'Stm') ?? dictAt(kid, 'Pg') ?? element.page;
  return !!holder && !!edited.get(holder)?.has(numberAt(kid, 'MCID') ?? NaN);
}

/** Readers find an element from its content through the parent tree, which may disagree with the kids. */
function ownersByParentTree({ catalog }: PdfFile, edited: EditedContent): Set<PDFObject | undefined> {
  const entries = readTree(dictAt(dictAt(catalog, 'StructTreeRoot'), 'ParentTree'), 'Nums');
  const byNumber = new Map(entries.map(([key, value]) => [treeKey(key), value]));
  const owners = new Set<PDFObject | undefined>();
  for (const [holder, identifiers] of edited) {
    const list = catalog.context.lookup(byNumber.get(numberAt(holder as PDFDict, 'StructParents') ?? NaN));
    if (list instanceof PDFArray) for (const identifier of identifiers) owners.add(valueAt(list, identifier));
  }
  return owners;
}

/** Clears the stand-in texts of the elements around edited content. Returns how many there were. */
export function clearStandInTexts(pdf: PdfFile, edited: EditedContent): number {
  if (edited.size === 0) return 0;
  const owners = ownersByParentTree(pdf, edited);
  const cleared = new Set<Element>();
  let count = 0;
  for (const element of elementsOf(pdf)) {
    const kids = listAt(element.dict, 'K');
    if (!owners.has(element.dict) && !kids.some((kid) => refersToEdited(kid, element, edited))) continue;
    count += deleteAt(element.dict, 'T');
    for (let around: Element | undefined = element; around && !cleared.has(around); around = around.parent) {
      count += deleteAt(around.dict, 'ActualText', 'Alt', 'E', 'Phoneme');
      cleared.add(around);
    }
  }
  return count;
}

/** Takes pages and annotations that are going out of the tree, and dooms the elements that this empties. */
export function pruneTags(pdf: PdfFile, doomed: Set<PDFObject>): void {
  const root = dictAt(pdf.catalog, 'StructTreeRoot');
  if (!root || doomed.size === 0) return;
  const isDoomed = (value: PDFObject | undefined): boolean => value !== undefined && doomed.has(value);
  function isLost(kid: PDFObject, page: PDFDict | undefined): boolean {
    if (isElement(kid))
      return isDoomed(kid) || (isDoomed(dictAt(kid, 'Pg')) && listAt(kid, 'K').length === 0);
    if (!(kid instanceof PDFDict)) return isDoomed(page);
    return isDoomed(valueAt(kid, 'Obj')) || isDoomed(dictAt(kid, 'Pg') ?? page);
  }

  for (const { dict, page } of elementsOf(pdf).reverse()) {
    const array = arrayAt(dict, 'K');
    const stored = array?.asArray() ?? [rawAt(dict, 'K')].filter((kid) => kid !== undefined);
    const kept = stored.filter((kid) => !isLost(pdf.context.lookup(kid) ?? kid, page));
    if (kept.length === stored.length) continue;
    setAt(dict, 'K', pdf.context.obj(kept));
    if (nameAt(dict, 'S') === 'Link' || kept.length === 0 || isDoomed(page))
      deleteAt(dict, 'ActualText', 'Alt', 'E');
    if (kept.length === 0 && dict !== root) doomed.add(dict);
  }

  const keysOf = (value: PDFObject): (number | undefined)[] =>
    value instanceof PDFDict ? [numberAt(value, 'StructParents'), numberAt(value, 'StructParent')] : [];
  const lostKeys = new Set<unknown>([...doomed].flatMap(keysOf));
  for (const [tree, kind] of [
    ['ParentTree', 'Nums'],
    ['IDTree', 'Names'],
  ] as const) {
    for (const node of dictsAt(root, tree)) {
      const entries = readTree(node, kind);
      const kept = entries.filter(
        ([key, value]) => !lostKeys.has(treeKey(key)) && !isDoomed(pdf.context.lookup(value)),
      );
      if (kept.length < entries.length) writeTree(node, kind, kept);
    }
  }
}
