// What a recipe may say. Scalars arrive as the text that was typed, so `007` stays "007" unless a number is due.
import * as z from 'zod';
import {
  CONVERTERS,
  EMBEDDED_CHOICES,
  IMAGE_FITS,
  LABEL_ALIGNMENTS,
  PRESET_NAMES,
  STRIPPABLE,
} from '../../core/choices.ts';
import type { TokenValue } from '../../core/values.ts';

const YES = /^(true|yes|on)$/i;
const NO = /^(false|no|off)$/i;

function toBoolean(value: unknown): unknown {
  if (typeof value !== 'string') return value;
  if (YES.test(value)) return true;
  return NO.test(value) ? false : value;
}

const toNumber = (value: unknown): unknown =>
  typeof value === 'string' && /^\d+(\.0+)?$/.test(value) ? Number(value) : value;
const toList = (value: unknown): unknown => (typeof value === 'string' ? [value] : value);
const toPairs = (value: unknown): unknown =>
  Array.isArray(value) && typeof value[0] === 'string' ? [value] : value;

const text = z.string().min(1);
const pair = z.tuple([text, text]);
const yesNo = z.preprocess(toBoolean, z.boolean());
const texts = z.preprocess(toList, z.array(text));
const pairs = z.preprocess(toPairs, z.array(pair));

const values = z
  .record(z.string(), z.unknown() as z.ZodType<TokenValue>)
  .describe('Values for tokens, by name.');
const data = text.describe('A file of values: JSON, YAML, CSV or .xlsx.');
const each = text.describe('A file of rows: one output is made for each.');
const pages = text.describe('Only these pages, such as "1-3,7".');
const area = text.describe('PAGE:X0,Y0,X1,Y1 in PDF user space.');

const clean = z.strictObject({
  maxBlank: z.preprocess(toNumber, z.int().min(0)).describe('The most blank paragraphs in a row.'),
  values,
  data,
  each,
  delimiters: pair.describe('What opens and closes a token.'),
  blocks: pairs.describe('Pairs of markers; everything from the first to the second is removed.'),
  includeDirs: texts.describe('Folders that included files may come from.'),
  keepIncludedHeaders: yesNo.describe('Included files keep their own pages, headers and footers.'),
  protect: z
    .strictObject({ bookmarks: texts, styles: texts, tags: texts })
    .partial()
    .describe('Bookmarks, styles and content control tags that are never edited.'),
  ignoreProtection: yesNo.describe('Edit a document although it is protected against editing.'),
  track: yesNo.describe('Write edits as tracked changes.'),
  strip: z.preprocess(toList, z.array(z.enum(STRIPPABLE))).describe('Hidden content to remove.'),
});

const exportSection = z.strictObject({
  converter: z.enum(CONVERTERS).describe('What turns Word files into PDFs.'),
});

const redact = z.strictObject({
  text: texts.describe('Literal text to remove.'),
  regex: texts.describe('Regular expressions.'),
  terms: texts.describe('Files with one term a line.'),
  presets: z.preprocess(toList, z.array(z.enum(PRESET_NAMES))).describe('Kinds of personal data.'),
  between: pairs.describe('Pairs of markers; everything from the first to the second is removed.'),
  areas: z.preprocess(toList, z.array(area)).describe('Rectangles to remove.'),
  except: texts.describe('Text to leave, although a selector matches it.'),
  caseSensitive: yesNo.describe('Match letter case exactly.'),
  wholeWord: yesNo.describe('Do not match inside longer words.'),
  pages,
  raw: yesNo.describe('Do not read line ends as spaces.'),
  zOrder: yesNo.describe('Read text in drawing order, not by layout.'),
  rtl: yesNo.describe('Read lines from right to left.'),
  layers: text.describe('"all", "visible", or layer names with commas between them.'),
  fill: text.describe('The colour of the boxes, or "none".'),
  label: text.describe('Text to show in place of what is removed.'),
  labelRepeat: yesNo.describe('Repeat the label to fill each box.'),
  labelAlign: z.enum(LABEL_ALIGNMENTS).describe('Where the label sits in its box.'),
  dropEmptyPages: yesNo.describe('Drop pages that are left with only headers and footers.'),
  keepMetadata: yesNo.describe('Keep document metadata, scrubbed.'),
  verify: yesNo.describe('Re-read the result before it is written. On by default.'),
  embedded: z
    .enum(EMBEDDED_CHOICES)
    .describe('What to do about parts of a Word file that cannot be redacted.'),
  concealLength: yesNo.describe('Redact the Word file before layout, so that no width is betrayed.'),
});

const replace = z.strictObject({
  values,
  data,
  each,
  delimiters: pair.describe('What opens and closes a token.'),
  pages,
  textIn: z.array(z.strictObject({ area, text: z.string() })).describe('New text for rectangles.'),
  imageIn: z
    .array(z.strictObject({ area, file: text, fit: z.enum(IMAGE_FITS).optional() }))
    .describe('New pictures for rectangles.'),
  fit: z.enum(IMAGE_FITS).describe('How a new picture fills the place of the old.'),
  font: text.describe('A font file for letters that the PDF lacks.'),
});

export const SECTIONS = { clean, export: exportSection, redact, replace };

export const recipeSchema = z
  .strictObject({
    $schema: z.string().optional(),
    version: z.preprocess(toNumber, z.literal(1)),
    clean: clean.partial().optional(),
    export: exportSection.partial().optional(),
    redact: redact.partial().optional(),
    replace: replace.partial().optional(),
  })
  .meta({ title: 'cleancopy recipe' });

export type Recipe = z.output<typeof recipeSchema>;
export type CleanSection = NonNullable<Recipe['clean']>;
export type RedactSection = NonNullable<Recipe['redact']>;
export type ReplaceSection = NonNullable<Recipe['replace']>;

export function recipeJsonSchema(): object {
  return z.toJSONSchema(recipeSchema, { target: 'draft-7' });
}
