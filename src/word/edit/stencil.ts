// The rows of a template mostly make the same edits, with other words. Such edits are made once, with a
// placeholder for each new text, and each row then only writes its own texts into the result.
import { emptyReport, type Report } from '../../core/report.ts';
import { copyPackage, type Package, putXml, xmlOf } from '../package/parts.ts';
import type { WordDocument } from '../stories/types.ts';
import { escapeText } from '../xml/splice.ts';
import { applyEdits, type ApplyOptions } from './apply.ts';
import { mayHaveBindings } from './bindings.ts';
import { PLAIN_STRETCH } from './run-text.ts';
import type { Edit, Step } from './types.ts';

/** Does what `applyEdits` does, to a copy of one document that nothing has changed yet. */
export type CopyEditor = (copy: WordDocument, edits: readonly Edit[], report: Report) => void;

interface Stencil {
  file: Package;
  /** The XML of each edited part, cut at its placeholders. Every second piece is the number of a text. */
  cuts: { name: string; pieces: string[] }[];
}

/** Random, so that no document holds it. It never reaches an output. */
const PLACEHOLDER = `text${Math.random().toString(36).slice(2)}${Math.random().toString(36).slice(2)}`;
const NUMBERED_PLACEHOLDER = new RegExp(`${PLACEHOLDER}-(\\d+)-`);
/** Each mix of empty values and line breaks needs a stencil of its own. They may hold this many characters. */
const MOST_KEPT = 16_000_000;

function withPlaceholders(edits: readonly Edit[]): { general: Edit[]; texts: string[] } {
  const texts: string[] = [];
  const placeholderFor = (text: string): string => `${PLACEHOLDER}-${texts.push(escapeText(text)) - 1}-`;
  const generalize = (step: Step): Step =>
    step.type === 'replace-text' ? { ...step, text: step.text.replace(PLAIN_STRETCH, placeholderFor) } : step;
  return { general: edits.map((edit) => ({ ...edit, steps: edit.steps.map(generalize) })), texts };
}

function cutStencil(document: WordDocument, edits: Edit[], options: ApplyOptions): Stencil {
  const file = copyPackage(document.file);
  // Only bound controls give `applyEdits` anything to report, and they get no stencil.
  applyEdits({ ...document, file }, edits, options, emptyReport());
  const unedited = new Set(document.file.parts.values());
  const cuts = [...file.parts.values()]
    .filter((part) => !unedited.has(part))
    .map((part) => ({ name: part.name, pieces: xmlOf(part).split(NUMBERED_PLACEHOLDER) }));
  return { file, cuts };
}

function fillStencil(file: Package, stencil: Stencil, texts: string[]): void {
  Object.assign(file, copyPackage(stencil.file));
  for (const { name, pieces } of stencil.cuts) {
    putXml(file, name, pieces.map((piece, index) => (index % 2 ? texts[Number(piece)] : piece)).join(''));
  }
}

function changesAddress({ steps }: Edit): boolean {
  return steps.some(({ type }) => type === 'replace-link' || type === 'replace-field-code');
}

export function createCopyEditor(document: WordDocument, options: ApplyOptions): CopyEditor {
  // A tracked change carries the time, and what happens to a bound control's data depends on its new text.
  const isAlikeForAnyText = !options.track && !document.stories.some(({ part }) => mayHaveBindings(part));
  const stencils = new Map<string, Stencil>();
  let kept = 0;

  return (copy, edits, report) => {
    if (!isAlikeForAnyText || edits.some(changesAddress)) return applyEdits(copy, edits, options, report);
    const { general, texts } = withPlaceholders(edits);
    const key = JSON.stringify(general);
    let stencil = stencils.get(key);
    if (!stencil) {
      stencil = cutStencil(document, general, options);
      kept += stencil.cuts.reduce((sum, { pieces }) => sum + pieces.join('').length, key.length);
      if (kept <= MOST_KEPT) stencils.set(key, stencil);
    }
    fillStencil(copy.file, stencil, texts);
  };
}
