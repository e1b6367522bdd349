// One Word file cleaned many times, with other values each time. What no value affects is done once.
import { addReport, emptyReport, mergeReports, type Result } from '../core/report.ts';
import { createCopyEditor } from '../word/edit/stencil.ts';
import { openPackage } from '../word/package/open.ts';
import { copyPackage, type Package, savePackage } from '../word/package/parts.ts';
import type { WordDocument } from '../word/stories/types.ts';
import { bringInIncludes, finishDraft, openDraft, runRules } from './cleaning.ts';
import { type Draft, readFor } from './draft.ts';
import type { CleanOptions, EngineOptions } from './options.ts';
import type { Rule } from './rule.ts';
import { rulesFor } from './rules.ts';
import { findDirectives } from './rules/includes/directives.ts';

/** The options that may differ from one filling to the next. */
export type Filling = Pick<
  EngineOptions,
  'updateStaleFields' | 'values' | 'resolveToken' | 'resolveInclude' | 'signal' | 'onProgress'
>;

export type Template = (filling: Filling) => Promise<Result>;

/** A draft that is as far as it can get without values, and what is left to do for each filling. */
interface Prepared {
  draft: Draft;
  hasIncludes: boolean;
  rules: Rule[];
}

/** The same rule, with its answer ready for as long as the document has not been read again. */
async function plannedAhead(rule: Rule, template: WordDocument, shared: CleanOptions): Promise<Rule> {
  if (rule.usesValues || !rule.overlooks) return rule;
  const findings = emptyReport();
  const edits = await rule.plan(template, shared, findings);
  return {
    ...rule,
    plan(document, options, report) {
      if (document.stories !== template.stories) return rule.plan(document, options, report);
      addReport(report, findings);
      return edits;
    },
  };
}

async function prepare(file: Package, options: CleanOptions): Promise<Prepared> {
  const draft = await openDraft(copyPackage(file), options);
  const rules = rulesFor(options);
  // A directive's path may hold a token, and then all that follows depends on the values.
  if (findDirectives(draft.document.stories, options).length > 0) return { draft, hasIncludes: true, rules };
  const [first, ...later] = rules.splice(rules.findIndex(({ usesValues }) => usesValues));
  await runRules(draft, rules, options);
  const document = await readFor(draft, first, options);
  draft.editCopy = createCopyEditor(document, options);
  const ahead = await Promise.all(later.map((rule) => plannedAhead(rule, document, options)));
  return { draft, hasIncludes: false, rules: [{ ...first, strippedBefore: [] }, ...ahead] };
}

/** A draft that can go on without affecting the first. It shares all that was parsed and planned. */
function copyOf(draft: Draft): Draft {
  const { document, report } = draft;
  return {
    ...draft,
    document: { ...document, file: copyPackage(document.file) },
    report: mergeReports(report),
  };
}

/** Each call of the result gives what `cleanDocx` gives for `shared` with the filling laid over it. */
export function openTemplate(bytes: Uint8Array, shared: CleanOptions = {}): Template {
  const file = openPackage(bytes);
  let prepared: Prepared | undefined;
  return async (filling) => {
    const options = { ...shared, ...filling };
    prepared ??= await prepare(file, options);
    const draft = copyOf(prepared.draft);
    if (prepared.hasIncludes) await bringInIncludes(draft, options);
    await runRules(draft, prepared.rules, options);
    const report = await finishDraft(draft, options);
    return { bytes: savePackage(draft.document.file), report };
  };
}
