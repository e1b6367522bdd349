// Carries edits into the document. Forms and pictures may be drawn elsewhere too, so none is ever
// changed: the edited placement gets a copy, and `pruneResources` drops what is then drawn nowhere.
import { type PDFDict, type PDFRef, PDFStream } from 'pdf-lib';
import { concatBytes, latin1Bytes } from '../../core/bytes.ts';
import { memoized } from '../../core/memo.ts';
import { readOperations } from '../content/lexer.ts';
import type { ResourceKind } from '../content/resources.ts';
import type { Source } from '../content/types.ts';
import { dictAt, newStream, type PdfFile, type PdfPage, rawAt, setAt } from '../document/index.ts';
import type { Packer } from '../document/packer.ts';
import { type ContentEdit, editedBytes, replaceSpan } from './content-edit.ts';
import { writeName } from './syntax.ts';

export interface Rewriter {
  pdf: PdfFile;
  /** For each form, pattern or picture that lost a placement, its copies by what was done to them. */
  copies: Map<PDFStream, Map<string, PDFRef>>;
  /** The names that new resources go by. */
  names: Map<PDFRef, string>;
}

export function newRewriter(pdf: PdfFile): Rewriter {
  return { pdf, copies: new Map(), names: new Map() };
}

/** The copies made of a stream so far. Asking also notes that a placement no longer draws it. */
export function copiesOf(rewriter: Rewriter, stream: PDFStream): Map<string, PDFRef> {
  const copies = rewriter.copies.get(stream) ?? new Map<string, PDFRef>();
  rewriter.copies.set(stream, copies);
  return copies;
}

/** Saving writes an object once, however many references lead to it, so one that it has need not be searched for. */
export const referenceTo = memoized((dict: PDFDict) => dict.context.register(dict));

/** The dictionary at `key`, which is made if it is missing. */
function ensureDict(holder: PDFDict, key: string): PDFDict {
  const dict = dictAt(holder, key) ?? holder.context.obj({});
  if (!dictAt(holder, key)) setAt(holder, key, dict);
  return dict;
}

/** Lists an object in the resources, and returns its name as an operand. Others may share the list unharmed. */
export function addResource(
  { names, pdf }: Rewriter,
  source: Source,
  kind: ResourceKind,
  ref: PDFRef,
): string {
  // Content with no resources at all gets some here, which go into the file when it is written.
  source.resources ??= pdf.context.obj({});
  const list = ensureDict(source.resources, kind);
  let name = names.get(ref) ?? `cc${names.size + 1}`;
  names.set(ref, name);
  while ((rawAt(list, name) ?? ref) !== ref) name += 'x';
  setAt(list, name, ref);
  return writeName(name);
}

/** The same edit of the same form, such as a letterhead on every page, makes one copy. */
function copyOfForm(rewriter: Rewriter, edit: ContentEdit, source: Source, stream: PDFStream): PDFRef {
  const { context } = rewriter.pdf;
  const copies = copiesOf(rewriter, stream);
  const key = JSON.stringify(edit.splices.get(source));
  const known = copies.get(key);
  // A form with no resources takes those of what draws it, and they may differ from page to page.
  if (known && dictAt(context.lookup(known, PDFStream), 'Resources') === source.resources) return known;
  const form = newStream(context, editedBytes(edit, source), stream.dict);
  if (source.resources && !dictAt(form, 'Resources')) setAt(form, 'Resources', referenceTo(source.resources));
  const copy = context.register(form);
  copies.set(key, copy);
  return copy;
}

/** Points each edited form's `Do` at a copy, which in turn edits what holds that `Do`. */
function copyInnerForms(rewriter: Rewriter, edit: ContentEdit): void {
  const depthOf = ({ invocation }: Source): number => (invocation ? 1 + depthOf(invocation.source) : 0);
  for (const source of edit.content.sources.toSorted((one, other) => depthOf(other) - depthOf(one))) {
    const { stream, invocation } = source;
    if (!stream || !invocation || !edit.splices.has(source)) continue;
    const copy = copyOfForm(rewriter, edit, source, stream);
    replaceSpan(edit, invocation, `${addResource(rewriter, invocation.source, 'XObject', copy)} Do`);
  }
}

/** An edited copy of the form or pattern whose content this is, or nothing if there are no edits. */
export function writeForm(rewriter: Rewriter, edit: ContentEdit): PDFRef | undefined {
  const [root] = edit.content.sources;
  copyInnerForms(rewriter, edit);
  return root.stream && edit.splices.has(root) ? copyOfForm(rewriter, edit, root, root.stream) : undefined;
}

/** A `Q` with no `q` would close the `q` that is put around the page. */
function dropStrayRestores(edit: ContentEdit, source: Source): void {
  let depth = 0;
  for (const { operator, start, end } of readOperations(source.bytes)) {
    if (operator === 'q') depth++;
    else if (operator === 'Q' && depth > 0) depth--;
    else if (operator === 'Q') replaceSpan(edit, { source, start, end }, '');
  }
}

/** Gives the page its edited content, and draws `overlay` over it in the page's default state. */
export function writePage(
  rewriter: Rewriter,
  page: PdfPage,
  edit: ContentEdit,
  overlay = '',
  packer?: Packer,
): void {
  const { context } = rewriter.pdf;
  const [root] = edit.content.sources;
  copyInnerForms(rewriter, edit);
  if (!overlay && !edit.splices.has(root)) return;
  if (overlay && root.strayRestores > 0) dropStrayRestores(edit, root);
  let bytes = editedBytes(edit, root);
  if (overlay) {
    const restores = 'Q\n'.repeat(root.unclosedSaves + 1);
    bytes = concatBytes([latin1Bytes('q\n'), bytes, latin1Bytes(`\n${restores}${overlay}\n`)]);
  }
  if (root.resources && !page.resources) setAt(page.dict, 'Resources', root.resources);
  setAt(page.dict, 'Contents', context.register(packer?.newStream(bytes) ?? newStream(context, bytes)));
}
