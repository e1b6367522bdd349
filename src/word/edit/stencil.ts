// The rows of a template mostly make the same edits, with other words. Such edits are made once, with a
// placeholder for each new text, and each row then only writes its own texts into the result.
import { emptyReport, type Report } from '../../core/report.ts';
import { escapeText } from '../../core/xml-text.ts';
import { gappedPart } from '../package/gapped-part.ts';
import { copyPackage, type Package, type Part, putPart, xmlOf } from '../package/parts.ts';
import type { WordDocument } from '../stories/types.ts';
import { applyEdits, type ApplyOptions } from './apply.ts';
import { mayHaveBindings } from './bindings.ts';
import { PLAIN_STRETCH } from './run-text.ts';
import type { Edit, Step } from './types.ts';

/** Does what `applyEdits` does, to a copy of one document that nothing has changed yet. */
export type CopyEditor = (copy: WordDocument, edits: readonly Edit[], report: Report) => void;

interface Stencil {
  file: Package;
  /** For each edited part, what makes it from a row's texts. */
  parts: ((texts: readonly string[]) => Part)[];
  /** Characters of XML that it holds. */
  size: number;
}

/** Random, so that no document holds it. It never reaches an output. */
const PLACEHOLDER = `text${Math.random().toString(36).slice(2)}${Math.random().toString(36).slice(2)}`;
const NUMBERED_PLACEHOLDER = new RegExp(`${PLACEHOLDER}-(\\d+)-`);
/** Each mix of empty values and line breaks needs a stencil of its own. They may hold this many characters. */
const MOST_KEPT = 16_000_000;

function withPlaceholders(edits: readonly Edit[]): Edit[] {
  let count = 0;
  const generalize = (step: Step): Step =>
    step.type === 'replace-text'
      ? { ...step, text: step.text.replace(PLAIN_STRETCH, () => `${PLACEHOLDER}-${count++}-`) }
      : step;
  return edits.map((edit) => ({ ...edit, steps: edit.steps.map(generalize) }));
}

/** The texts in the order of their placeholders, and a key that edits share if only those texts differ. */
function shapeOf(edits: readonly Edit[]): { key: string; texts: string[] } {
  const texts: string[] = [];
  const takeOut = (text: string): string => {
    texts.push(escapeText(text));
    return '_';
  };
  let key = '';
  for (const { story, steps } of edits) {
    key += story;
    for (const step of steps) {
      key +=
        step.type === 'replace-text'
          ? `[${step.paragraph} ${step.start} ${step.end} ${step.text.replace(PLAIN_STRETCH, takeOut)}]`
          : JSON.stringify(step);
    }
  }
  return { key, texts };
}

function cutAtPlaceholders(part: Part): Stencil['parts'][number] {
  const pieces = xmlOf(part).split(NUMBERED_PLACEHOLDER);
  const numbers = pieces.filter((_, index) => index % 2 === 1).map(Number);
  const fill = gappedPart(
    part.name,
    pieces.filter((_, index) => index % 2 === 0),
  );
  return (texts) => fill(numbers.map((number) => texts[number]));
}

function cutStencil(document: WordDocument, edits: Edit[], options: ApplyOptions): Stencil {
  const file = copyPackage(document.file);
  // Only bound controls give `applyEdits` anything to report, and they get no stencil.
  applyEdits({ ...document, file }, edits, options, emptyReport());
  const unedited = new Set(document.file.parts.values());
  const edited = [...file.parts.values()].filter((part) => !unedited.has(part));
  const size = edited.reduce((sum, part) => sum + xmlOf(part).length, 0);
  return { file, parts: edited.map(cutAtPlaceholders), size };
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
    const { key, texts } = shapeOf(edits);
    let stencil = stencils.get(key);
    if (!stencil) {
      stencil = cutStencil(document, withPlaceholders(edits), options);
      kept += stencil.size + key.length;
      if (kept <= MOST_KEPT) stencils.set(key, stencil);
    }
    Object.assign(copy.file, copyPackage(stencil.file));
    for (const partOf of stencil.parts) putPart(copy.file, partOf(texts));
  };
}
