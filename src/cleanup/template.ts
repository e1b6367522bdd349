// One Word file cleaned many times, with other values each time. Rows that differ only in their words share
// one cleanup: see recording.ts.
import { checkpoint } from '../core/progress.ts';
import { mergeReports, type Report, type Result } from '../core/report.ts';
import { mayHaveBindings } from '../word/edit/bindings.ts';
import { openPackage } from '../word/package/open.ts';
import { copyPackage, type Package, savePackage } from '../word/package/parts.ts';
import { cutStencil, hasPlaceholder, type Stencil } from '../word/package/stencil.ts';
import { cleanPackage } from './clean-docx.ts';
import { expandDraft, finishDraft, openDraft, runRules, settleDraft } from './cleaning.ts';
import { type Draft, readAgain } from './draft.ts';
import type { CleanOptions, EngineOptions } from './options.ts';
import { follow, type Fork, keep, record } from './recording.ts';
import type { Rule } from './rule.ts';
import { rulesFor, stagesFor } from './rules.ts';
import { tokens } from './rules/tokens/rule.ts';
import { type Data, dataOf } from './tags/data.ts';
import { withSource } from './tags/source.ts';

/** The options that may differ from one filling to the next. */
export type Filling = Pick<
  EngineOptions,
  | 'updateStaleFields'
  | 'values'
  | 'resolveToken'
  | 'resolveInclude'
  | 'resolvePicture'
  | 'signal'
  | 'onProgress'
>;

export type Template = (filling: Filling) => Promise<Result>;

export interface Filled {
  file: Package;
  report: Report;
}

/** A settled draft with placeholders, and the rules that are left because they read the words. */
interface Pattern {
  draft: Draft;
  stencil: Stencil;
  rules: Rule[];
}

/** Each mix of conditions, empty values and line breaks needs a pattern. They may hold this many characters. */
const MOST_KEPT = 8_000_000;

/** Undefined if what the cleanup did depends on the words themselves. */
async function makePattern(file: Package, options: CleanOptions): Promise<Pattern | undefined> {
  const rules = await rulesFor(options);
  const later = options.tidy?.length ? rules.splice(rules.indexOf(tokens) + 1) : [];
  const draft = await openDraft(copyPackage(file), options);
  await expandDraft(draft, options);
  // The data behind a bound control changes with its text.
  if (draft.document.stories.some(({ part }) => mayHaveBindings(part))) return undefined;
  await runRules(draft, rules, options);
  settleDraft(draft, options);
  if (hasPlaceholder(JSON.stringify(draft.report))) return undefined;
  return { draft, stencil: cutStencil(draft.document.file), rules: later };
}

async function fillPattern(
  { draft: model, stencil, rules }: Pattern,
  words: string[],
  options: CleanOptions,
): Promise<Filled> {
  const file = stencil.fill(words);
  const draft = { ...model, document: { ...model.document, file }, report: mergeReports(model.report) };
  if (rules.length > 0) {
    readAgain(draft);
    await runRules(draft, rules, options);
    settleDraft(draft, options);
  }
  return { file, report: await finishDraft(draft, options) };
}

/** Each call of the result gives what `cleanPackage` makes of `shared` with the filling laid over it. */
export function openFiller(bytes: Uint8Array, shared: CleanOptions): (filling: Filling) => Promise<Filled> {
  const file = openPackage(bytes);
  const patterns: Fork<Pattern> = { branches: [] };
  // A tracked change carries the time.
  let room = shared.track ? 0 : MOST_KEPT;

  async function patternFor(data: Data): Promise<{ made?: Pattern; words: string[] }> {
    const found = await follow(patterns, data);
    if (found.made || room <= 0) return found;
    const recording = record(data);
    const { source, words } = recording;
    const resolveInclude: CleanOptions['resolveInclude'] =
      data.options.resolveInclude &&
      ((path, from) => source.fetch(async ({ options }) => options.resolveInclude?.(path, from)));
    const made = await makePattern(file, withSource({ ...data.options, resolveInclude }, source));
    room -= made?.stencil.size ?? room;
    if (made) keep(patterns, recording, made);
    return { made, words };
  }

  return async (filling) => {
    const options = { ...shared, ...filling };
    await checkpoint(options, { stage: 'clean', done: 0, total: (await stagesFor(options)).length });
    // Whatever fails here fails again below, where the error can quote the real words.
    const found = options.resolveToken
      ? undefined
      : await patternFor(dataOf(file, options)).catch(() => undefined);
    if (found?.made) return fillPattern(found.made, found.words, options);
    const copy = copyPackage(file);
    return { file: copy, report: await cleanPackage(copy, options) };
  };
}

/** Each call of the result gives what `cleanDocx` gives for `shared` with the filling laid over it. */
export function openTemplate(bytes: Uint8Array, shared: CleanOptions = {}): Template {
  const fill = openFiller(bytes, shared);
  return async (filling) => {
    const { file, report } = await fill(filling);
    return { bytes: savePackage(file), report };
  };
}
