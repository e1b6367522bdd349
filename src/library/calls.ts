// The public calls: the engine's own, with their arguments checked first.
import { cleanDocx as clean } from '../cleanup/clean-docx.ts';
import type { CleanOptions, CombineOptions } from '../cleanup/options.ts';
import type { IncludeResolver } from '../cleanup/rules/includes/resolver.ts';
import { badInput } from '../core/errors.ts';
import type { Result } from '../core/report.ts';
import type { Verification } from '../core/traces.ts';
import type { TextSelectors } from '../match/selectors.ts';
import { type FileLog, formatLog as format, type RedactionResult } from '../redact/log.ts';
import { applyRedactions as apply } from '../redact/marks/apply-redactions.ts';
import { editMarks as edit, listMarks as list, markPdf as mark } from '../redact/marks/mark-pdf.ts';
import type {
  ApplyOptions,
  Mark,
  MarkEdits,
  MarkOptions,
  OpenOptions,
  RedactOptions,
} from '../redact/pdf/options.ts';
import { redactPdf as redactPages } from '../redact/pdf/redact-pdf.ts';
import { type PdfSearch, type SearchOptions, searchPdf as search } from '../redact/search/search-pdf.ts';
import { suggest as suggestFor } from '../redact/suggest/suggest.ts';
import type { Suggestions, SuggestOptions } from '../redact/suggest/types.ts';
import { type VerifyOptions, verifyRedaction as verify } from '../redact/verify/verify-redaction.ts';
import type { RedactDocxOptions } from '../redact/word/options.ts';
import { redactDocx as redactWord } from '../redact/word/redact-docx.ts';
import type { ReplaceOptions } from '../replace/options.ts';
import { replaceInPdf as replace } from '../replace/replace-pdf.ts';
import type { Shape } from '../settings/shapes.ts';
import { checkCall, checkIncludeAnswer, checkOptions } from './arguments.ts';
import { APPLY, CLEAN, COMBINE, EDIT_MARKS, FILE_LOGS, OPEN, REPLACE, SELECT, SUGGEST } from './options.ts';

function checked<Options, Answer>(
  name: string,
  shapes: Record<string, Shape>,
  call: Call<Options, Answer>,
): CallWithDefaults<Options, Answer> {
  return async (bytes, options = {} as Options) => {
    checkCall(name, bytes, options, shapes);
    return call(bytes, options);
  };
}

type Call<Options, Answer = Result> = (bytes: Uint8Array, options: Options) => Promise<Answer>;
type CallWithDefaults<Options, Answer = Result> = (bytes: Uint8Array, options?: Options) => Promise<Answer>;

function withCheckedFiles(options: CleanOptions): CleanOptions {
  const checking = (resolve: IncludeResolver | undefined): IncludeResolver | undefined =>
    resolve &&
    (async (path, from) => {
      const answer = await resolve(path, from);
      checkIncludeAnswer(answer);
      return answer;
    });
  return {
    ...options,
    resolveInclude: checking(options.resolveInclude),
    resolvePicture: checking(options.resolvePicture),
  };
}

/** Cleans up a Word file: sections, includes, marked blocks, tokens and blank paragraphs. */
export const cleanDocx: CallWithDefaults<CleanOptions> = checked('cleanDocx', CLEAN, (bytes, options) =>
  clean(bytes, withCheckedFiles(options)),
);

/** Fills a Word template for each of `rows`, and gives one file in which each starts a page. */
export const combineDocx: Call<CombineOptions> = checked(
  'combineDocx',
  COMBINE,
  async (bytes, { rows = [], ...options }) =>
    (await import('../cleanup/combine.ts')).combineDocx(bytes, rows, withCheckedFiles(options)),
);

/** Puts one fixed placeholder for each match, wherever a Word file keeps text, and checks the result. */
export const redactDocx: Call<RedactDocxOptions, RedactionResult> = checked('redactDocx', SELECT, redactWord);

/** Removes the selected text and areas from a PDF, and refuses to return a file with a trace of them. */
export const redactPdf: Call<RedactOptions, RedactionResult> = checked('redactPdf', SELECT, redactPages);

/** Adds a Redact annotation for each match and area. It removes nothing. */
export const markPdf: Call<MarkOptions> = checked('markPdf', SELECT, mark);

/** Carries out the Redact annotations in a PDF, whoever made them. */
export const applyRedactions: CallWithDefaults<ApplyOptions, RedactionResult> = checked(
  'applyRedactions',
  APPLY,
  apply,
);

/** The Redact annotations of a PDF. */
export const listMarks: CallWithDefaults<OpenOptions, Mark[]> = checked('listMarks', OPEN, list);

/** Adds, changes and deletes Redact annotations. */
export const editMarks: Call<MarkEdits> = checked('editMarks', EDIT_MARKS, edit);

/** Looks for the selected text anywhere in a PDF or a Word file, and in a PDF for any text under a cover. */
export const verifyRedaction: CallWithDefaults<VerifyOptions, Verification> = checked(
  'verifyRedaction',
  SELECT,
  verify,
);

/** Lists the people, organisations, places and preset matches in a PDF or a Word file. It misses some names. */
export const suggest: CallWithDefaults<SuggestOptions, Suggestions> = checked('suggest', SUGGEST, suggestFor);

/** The logs of some files as one CSV. Whatever the selectors match in a file's name is left out. */
export function formatLog(files: readonly FileLog[], selectors: TextSelectors = {}): string {
  FILE_LOGS(files, 'files');
  checkOptions('formatLog', selectors, SELECT);
  return format(files, selectors);
}

/** Fills a PDF template: its tokens, the text in rectangles, and pictures. */
export const replaceInPdf: Call<ReplaceOptions> = checked('replaceInPdf', REPLACE, replace);

const noAreas: Shape = (areas) => {
  if (Array.isArray(areas) && areas.length === 0) return;
  throw badInput('bad-option', 'searchPdf finds text, and cannot take "areas".');
};
const SEARCH = { ...SELECT, areas: noAreas };

/**
 * Finds text in a PDF.
 *
 * ```ts
 * for await (const { page, context } of searchPdf(bytes, { text: ['Ann Lee'] })) console.log(page, context);
 * ```
 */
export function searchPdf(bytes: Uint8Array, options: SearchOptions): PdfSearch {
  const found = search(bytes, options ?? {});
  const unchecked = { ...found };
  let isChecked = false;
  // Like a fault in the file, a fault in the arguments comes out when the first match is asked for.
  found.next = async () => {
    if (!isChecked) checkCall('searchPdf', bytes, options ?? {}, SEARCH);
    isChecked = true;
    return unchecked.next();
  };
  found.change = (changes) => {
    checkOptions('change', changes, SEARCH);
    unchecked.change(changes);
  };
  return found;
}
