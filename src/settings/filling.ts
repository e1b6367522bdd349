// The settings that clean up a Word file or fill a PDF.
import { IMAGE_FITS, STRIPPABLE, TIDYINGS } from '../core/choices.ts';
import {
  listOf,
  objectOf,
  oneOf,
  pair,
  path,
  QUOTE_IT,
  REPEAT_IT,
  type Table,
  text,
  textOrNothing,
  values,
  wholeNumber,
  yesNo,
} from './setting.ts';

/** Word files and PDFs are filled alike, from different sections of the recipe. */
const TOKENS = {
  values: {
    kind: values,
    flag: '--set KEY=VALUE',
    help: 'values for tokens',
    strayWord: QUOTE_IT,
    starter: '{ client: Acme Ltd }',
  },
  data: {
    kind: path,
    flag: '--data FILE',
    help: 'values from JSON, YAML, CSV or .xlsx',
    once: true,
    runnerOnly: true,
    starter: 'values.csv',
  },
  each: {
    kind: path,
    flag: '--each FILE',
    help: "one output for each row: -o 'letters/{name}.pdf'",
    once: true,
    runnerOnly: true,
  },
} satisfies Table;

export const CLEANUP = {
  maxBlank: {
    kind: wholeNumber,
    default: 2,
    flag: '--max-blank N',
    help: 'blank paragraphs allowed in a row',
    starter: '2',
    label: 'Most blank paragraphs in a row',
  },
  ...TOKENS,
  combine: {
    kind: yesNo,
    flag: '--combine',
    help: 'with --each: one file for all the rows',
    runnerOnly: true,
  },
  delimiters: {
    kind: pair,
    flag: '--delimiters OPEN CLOSE',
    help: 'what encloses a token, in place of { } and {{ }}',
  },
  locale: {
    kind: text,
    default: 'en',
    flag: '--locale TAG',
    help: 'for formats, and for reading dates and numbers',
    starter: 'en-GB',
    label: 'Locale for dates and numbers',
  },
  missing: {
    kind: oneOf(['keep', 'empty'] as const),
    default: 'keep' as const,
    flag: '--missing HOW',
    help: 'what a name with no value does',
    label: 'A name with no value',
  },
  dropEmptyLines: {
    kind: yesNo,
    flag: '--drop-empty-lines',
    help: 'remove a line whose tokens all come out empty',
    label: 'Remove lines whose tokens are all empty',
  },
  blocks: {
    kind: listOf(pair),
    default: [['#START#', '#END#']] as [string, string][],
    flag: '--block START END',
    help: 'markers of blocks to remove',
    strayWord: QUOTE_IT,
    starter: "[['#START#', '#END#']]",
  },
  includeDirs: {
    kind: listOf(path),
    flag: '--include-dir DIR',
    help: 'more folders for includes and pictures',
    runnerOnly: true,
    starter: '[clauses]',
  },
  keepIncludedHeaders: {
    kind: yesNo,
    flag: '--keep-included-headers',
    help: 'included files keep their own headers and footers',
  },
  protect: {
    kind: objectOf({ bookmarks: listOf(text), styles: listOf(text), tags: listOf(text) }),
    help: 'never edit these, besides tables of contents and locked controls',
    starter: '{ bookmarks: [Signature], styles: [Code], tags: [legal] }',
  },
  tidy: {
    kind: listOf(oneOf(TIDYINGS)),
    flag: '--tidy RULES',
    help: 'tidy any of',
    strayWord: REPEAT_IT,
    starter: '[spaces, quotes, dashes]',
  },
  updateFields: {
    kind: yesNo,
    flag: '--update-fields',
    help: 'update tables of contents, references and caption numbers',
    label: 'Update tables of contents and references',
    starter: 'true',
  },
  track: { kind: yesNo, flag: '--track', help: 'write the edits as tracked changes', starter: 'true' },
  ignoreProtection: {
    kind: yesNo,
    flag: '--ignore-protection',
    help: 'edit a document that is protected against it',
  },
  strip: {
    kind: listOf(oneOf(STRIPPABLE)),
    flag: '--strip KINDS',
    help: 'remove any of',
    strayWord: REPEAT_IT,
    starter: '[comments, metadata]',
  },
} satisfies Table;

export const REPLACEMENT = {
  ...TOKENS,
  delimiters: { kind: pair, flag: '--delimiters OPEN CLOSE', help: 'what encloses a token, in place of [ ]' },
  textIn: {
    kind: listOf(objectOf({ area: text, text: textOrNothing }, ['area', 'text'])),
    flag: '--text-in AREA=TEXT',
    help: 'new text for the rectangle PAGE:X0,Y0,X1,Y1',
    strayWord: QUOTE_IT,
    addsUp: true,
  },
  imageIn: {
    kind: listOf(objectOf({ area: text, file: path, fit: oneOf(IMAGE_FITS) }, ['area', 'file'])),
    flag: '--image-in AREA=FILE',
    help: 'a PNG or JPEG for the picture in that rectangle',
    addsUp: true,
  },
  fit: {
    kind: oneOf(IMAGE_FITS),
    default: 'stretch' as const,
    flag: '--fit HOW',
    help: 'how a picture fits',
    runnerOnly: true,
  },
  font: { kind: path, flag: '--font FILE', help: 'a font for letters that the PDF lacks' },
  pages: { kind: text, flag: '--pages RANGE', help: 'only these pages, such as 1-3,7', once: true },
} satisfies Table;
