// The settings that say what to find and how to remove it, in the groups that commands take them in.
import { EMBEDDED_CHOICES, LABEL_ALIGNMENTS, OCR_MODES, PRESET_NAMES } from '../core/choices.ts';
import {
  listOf,
  objectOf,
  oneOf,
  oneOfOrOff,
  pair,
  path,
  QUOTE_IT,
  REPEAT_IT,
  type Table,
  text,
  yesNo,
} from './setting.ts';

const TEXTS = { kind: listOf(text), strayWord: QUOTE_IT, addsUp: true };

/** They add up, since a selector that switched off an earlier one would leave a secret in. */
const LISTS = {
  text: { ...TEXTS, flag: '--text TEXT', help: 'literal text', starter: '[Ada Lovelace]' },
  names: {
    ...TEXTS,
    flag: '--name NAME',
    help: 'people, in all the forms of their names',
    starter: '[Marigold Quennell]',
  },
  regex: { ...TEXTS, flag: '--regex PATTERN', help: 'regular expressions', starter: "['ACC-\\d{6}']" },
  terms: {
    kind: listOf(path),
    flag: '--terms FILE',
    help: 'files with one term a line',
    strayWord: REPEAT_IT,
    addsUp: true,
    runnerOnly: true,
    starter: '[names.txt]',
  },
  presets: {
    kind: listOf(oneOf(PRESET_NAMES)),
    flag: '--preset NAME',
    help: 'any of',
    strayWord: REPEAT_IT,
    addsUp: true,
    starter: '[email, phone]',
  },
  between: {
    kind: listOf(pair),
    flag: '--between START END',
    help: 'from one marker to the other, both included',
    strayWord: QUOTE_IT,
    addsUp: true,
    starter: "[['[[', ']]']]",
  },
  areas: {
    ...TEXTS,
    flag: '--area PAGE:X0,Y0,X1,Y1',
    help: 'rectangles in PDF user space',
    strayWord: REPEAT_IT,
  },
} satisfies Table;

const GROUP = {
  label: text,
  fill: text,
  text: LISTS.text.kind,
  names: LISTS.names.kind,
  regex: LISTS.regex.kind,
  terms: LISTS.terms.kind,
  presets: LISTS.presets.kind,
  between: LISTS.between.kind,
};

export const SELECTORS = {
  ...LISTS,
  groups: {
    kind: listOf(objectOf(GROUP)),
    help: 'selectors with a label and fill of their own',
    addsUp: true,
    starter: '[{ label: Witness A, names: [Ann Lee] }]',
  },
} satisfies Table;

export const MATCHING = {
  caseSensitive: {
    kind: yesNo,
    flag: '--case-sensitive',
    help: 'match letter case exactly',
    starter: 'true',
  },
  wholeWord: { kind: yesNo, flag: '--whole-word', help: 'do not match inside longer words', starter: 'true' },
  except: {
    ...TEXTS,
    flag: '--except TEXT',
    help: 'leave this text, although it matches',
    starter: '[press@example.com]',
  },
  pages: {
    kind: text,
    flag: '--pages RANGE',
    help: 'only these pages, such as 1-3,7',
    strayWord: 'Write the range without spaces.',
    once: true,
  },
  raw: { kind: yesNo, flag: '--raw', help: 'do not read line ends as spaces' },
  zOrder: { kind: yesNo, flag: '--z-order', help: 'read in drawing order, not by layout' },
  rtl: { kind: yesNo, flag: '--rtl', help: 'read lines from right to left' },
  layers: {
    kind: text,
    default: 'all',
    flag: '--layers WHICH',
    help: 'all, visible, or NAME,…',
    strayWord: QUOTE_IT,
    once: true,
  },
  ocr: {
    kind: oneOfOrOff(OCR_MODES),
    default: 'auto' as const,
    flag: '--ocr WHEN',
    help: 'recognise text in scans',
  },
  ocrLanguage: {
    kind: text,
    default: 'eng',
    flag: '--ocr-language CODES',
    help: 'the languages of scans, such as eng,deu',
    strayWord: 'Write the codes without spaces.',
    once: true,
  },
} satisfies Table;

export const BOXES = {
  fill: {
    kind: text,
    default: 'black',
    flag: '--fill COLOUR',
    help: 'the colour of the boxes: a name, #rrggbb, or none',
    starter: 'gray',
  },
  label: {
    kind: text,
    flag: '--label TEXT',
    help: 'text to write in each box',
    strayWord: QUOTE_IT,
    starter: 'REDACTED',
  },
  labelRepeat: { kind: yesNo, flag: '--label-repeat', help: 'repeat the label to fill the box' },
  labelAlign: { kind: oneOf(LABEL_ALIGNMENTS), flag: '--label-align SIDE', help: 'where the label sits' },
} satisfies Table;

/** For all that removes something, `apply` included. */
export const REMOVAL = {
  dropEmptyPages: {
    kind: yesNo,
    flag: '--drop-empty-pages',
    help: 'drop pages left with only headers and footers',
  },
  keepMetadata: { kind: yesNo, flag: '--keep-metadata', help: 'keep the metadata, scrubbed' },
  verify: { kind: yesNo, default: true, flag: '--no-verify', help: 're-read the result before writing it' },
} satisfies Table;

/** For `redact` and `run`. */
export const WORD_REDACTION = {
  embedded: {
    kind: oneOf(EMBEDDED_CHOICES),
    default: 'refuse' as const,
    flag: '--embedded WHAT',
    help: 'for Word parts that cannot be redacted',
  },
} satisfies Table;

/** For `run` alone. */
export const BEFORE_LAYOUT = {
  concealLength: {
    kind: yesNo,
    flag: '--conceal-length',
    help: 'redact before layout, so no box betrays a length',
    runnerOnly: true,
  },
} satisfies Table;
