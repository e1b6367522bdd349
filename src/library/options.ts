// What each public call takes. Whether a value makes sense is the engine's business.
import type { CleanOptions } from '../cleanup/options.ts';
import { EMBEDDED_CHOICES, IMAGE_FITS, LABEL_ALIGNMENTS } from '../core/choices.ts';
import type { CallOptions } from '../core/progress.ts';
import type { ApplyOptions, BoxStyle, MarkEdits, OpenOptions, RedactOptions } from '../redact/pdf/options.ts';
import type { SearchOptions } from '../redact/search/search-pdf.ts';
import type { RedactDocxOptions } from '../redact/word/options.ts';
import type { ReplaceOptions } from '../replace/options.ts';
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
  signal,
  text,
  yesNo,
} from './shapes.ts';

const texts = listOf(text);
const numbers = listOf(number);
const layers: Shape = (value, name) => (value === 'all' || value === 'visible' ? text : texts)(value, name);

export const CALL: Shapes<CallOptions> = { signal, onProgress: callback };
export const OPEN: Shapes<OpenOptions> = { ...CALL, password: text };

export const CLEAN: Shapes<CleanOptions> = {
  ...CALL,
  maxBlank: number,
  values: record,
  resolveToken: callback,
  delimiters: pair,
  blocks: listOf(pair),
  resolveInclude: callback,
  keepIncludedHeaders: yesNo,
  protect: objectOf({ bookmarks: texts, styles: texts, tags: texts }),
  ignoreProtection: yesNo,
  track: yesNo,
  strip: texts,
};

const STYLE: Shapes<BoxStyle> = {
  fill: text,
  label: text,
  labelRepeat: yesNo,
  labelAlign: oneOf(LABEL_ALIGNMENTS),
};

export const APPLY: Shapes<ApplyOptions> = {
  ...OPEN,
  ...STYLE,
  dropEmptyPages: yesNo,
  keepMetadata: yesNo,
  verify: yesNo,
};

/** One object serves to search, mark, redact and verify, so each of these takes the options of the others. */
export const SELECT: Shapes<RedactOptions & RedactDocxOptions & SearchOptions> = {
  text: texts,
  regex: listOf(expression),
  presets: texts,
  between: listOf(pair),
  areas: listOf(objectOf({ page: number, rect: numbers }, ['page', 'rect'])),
  except: texts,
  caseSensitive: yesNo,
  wholeWord: yesNo,
  pages,
  raw: yesNo,
  zOrder: yesNo,
  rtl: yesNo,
  layers,
  keep: listOf((match, name) =>
    listOf(record)((match as { quads?: unknown } | null)?.quads, `${name}.quads`),
  ),
  embedded: oneOf(EMBEDDED_CHOICES),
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
  values: record,
  delimiters: pair,
  textIn: listOf(objectOf({ ...AREA, text }, ['rect', 'text'])),
  imageIn: listOf(objectOf({ ...AREA, image: bytes, fit: oneOf(IMAGE_FITS) }, ['rect', 'image'])),
  font: bytes,
  pages,
  ...OPEN,
};
