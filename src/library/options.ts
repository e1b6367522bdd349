// What each public call takes: its settings, and what only code can give.
// Whether a value makes sense is the engine's business.
import type { CleanOptions, CombineOptions } from '../cleanup/options.ts';
import { IMAGE_FITS } from '../core/choices.ts';
import type { CallOptions } from '../core/progress.ts';
import type { SelectorLists } from '../match/selectors.ts';
import type { ApplyOptions, BoxStyle, MarkEdits, OpenOptions, RedactOptions } from '../redact/pdf/options.ts';
import type { SearchOptions } from '../redact/search/search-pdf.ts';
import type { SuggestOptions } from '../redact/suggest/types.ts';
import type { RedactDocxOptions } from '../redact/word/options.ts';
import type { ReplaceOptions } from '../replace/options.ts';
import { CLEANUP, REPLACEMENT } from '../settings/filling.ts';
import { BOXES, MATCHING, REMOVAL, SELECTORS, WORD_REDACTION } from '../settings/redaction.ts';
import {
  bytes,
  callback,
  expression,
  listOf,
  number,
  objectOf,
  oneOf,
  pages,
  pair,
  record,
  type Shape,
  type Shapes,
  shapesOf,
  signal,
  text,
  yesNo,
} from '../settings/shapes.ts';

const texts = listOf(text);
const numbers = listOf(number);
const layers: Shape = (value, name) => (value === 'all' || value === 'visible' ? text : texts)(value, name);

export const CALL: Shapes<CallOptions> = { signal, onProgress: callback };
export const OPEN: Shapes<OpenOptions> = { ...CALL, password: text };

export const CLEAN: Shapes<CleanOptions> = {
  ...CALL,
  ...shapesOf(CLEANUP),
  resolveToken: callback,
  resolveInclude: callback,
  resolvePicture: callback,
};

export const COMBINE: Shapes<CombineOptions> = { ...CLEAN, rows: listOf(record) };

const STYLE: Shapes<BoxStyle> = shapesOf(BOXES);

export const SUGGEST: Shapes<SuggestOptions> = {
  ...OPEN,
  ...shapesOf({ ocr: MATCHING.ocr, ocrLanguage: MATCHING.ocrLanguage }),
  pages,
};

export const APPLY: Shapes<ApplyOptions> = { ...OPEN, ...STYLE, ...shapesOf(REMOVAL) };

const LISTS: Shapes<SelectorLists> = {
  text: texts,
  names: texts,
  regex: listOf(expression),
  // The matcher has an error of its own for a name that it does not know.
  presets: texts,
  between: listOf(pair),
};

/** One object serves to search, mark, redact and verify, so each of these takes the options of the others. */
export const SELECT: Shapes<RedactOptions & RedactDocxOptions & SearchOptions> = {
  ...shapesOf({ ...SELECTORS, ...MATCHING, ...WORD_REDACTION }),
  // Code gives as values what a recipe gives as text.
  ...LISTS,
  groups: listOf(objectOf({ ...LISTS, label: text, fill: text })),
  areas: listOf(objectOf({ page: number, rect: numbers }, ['page', 'rect'])),
  pages,
  layers,
  keep: listOf((match, name) =>
    listOf(record)((match as { quads?: unknown } | null)?.quads, `${name}.quads`),
  ),
  reverse: yesNo,
  context: objectOf({ lettersBefore: number, wordsBefore: number, lettersAfter: number, wordsAfter: number }),
  onPageEnd: callback,
  ...APPLY,
};

const MARK = { id: text, page: number, quads: listOf(numbers), ...STYLE };

export const EDIT_MARKS: Shapes<MarkEdits> = {
  add: listOf(objectOf(MARK, ['page', 'quads'])),
  change: listOf(objectOf(MARK, ['id'])),
  remove: texts,
  ...OPEN,
};

const AREA = { page: number, rect: numbers };

export const REPLACE: Shapes<ReplaceOptions> = {
  ...shapesOf(REPLACEMENT),
  textIn: listOf(objectOf({ ...AREA, text }, ['rect', 'text'])),
  imageIn: listOf(objectOf({ ...AREA, image: bytes, fit: oneOf(IMAGE_FITS) }, ['rect', 'image'])),
  font: bytes,
  pages,
  ...OPEN,
};

export const FILE_LOGS: Shape = listOf(objectOf({ file: text, log: listOf(record) }, ['file', 'log']));
