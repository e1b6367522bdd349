// The flags that say what to find and how to remove it.
import { EMBEDDED_CHOICES, LABEL_ALIGNMENTS, PRESET_NAMES } from '../../../core/choices.ts';
import { type Flag, type FlagGroup, oneOf, QUOTE_IT, REPEAT_IT, someOf } from '../flag.ts';
import { PASSWORD } from './general.ts';

export const SELECTORS: FlagGroup = {
  title: 'Selectors (repeatable; they add up)',
  flags: [
    {
      usage: '--text TEXT',
      help: 'literal text',
      strayWord: QUOTE_IT,
      read: ({ redact }, text) => (redact.text ??= []).push(text),
    },
    {
      usage: '--regex PATTERN',
      help: 'a regular expression',
      strayWord: QUOTE_IT,
      read: ({ redact }, pattern) => (redact.regex ??= []).push(pattern),
    },
    {
      usage: '--terms FILE',
      help: 'a file with one term a line',
      strayWord: REPEAT_IT,
      read: ({ redact }, file) => (redact.terms ??= []).push(file),
    },
    {
      usage: '--preset NAME',
      help: PRESET_NAMES.join(', '),
      strayWord: REPEAT_IT,
      read: ({ redact }, names) => (redact.presets ??= []).push(...someOf(PRESET_NAMES, names)),
    },
    {
      usage: '--between START END',
      help: 'from one marker to the other, both included',
      strayWord: QUOTE_IT,
      read: ({ redact }, start, end) => (redact.between ??= []).push([start, end]),
    },
    {
      usage: '--area PAGE:X0,Y0,X1,Y1',
      help: 'a rectangle in PDF user space',
      strayWord: REPEAT_IT,
      read: ({ redact }, area) => (redact.areas ??= []).push(area),
    },
  ],
};

export const MATCHING: FlagGroup = {
  title: 'Matching',
  flags: [
    {
      usage: '--case-sensitive',
      help: 'match letter case exactly',
      toggle: ({ redact }, on) => (redact.caseSensitive = on),
    },
    {
      usage: '--whole-word',
      help: 'do not match inside longer words',
      toggle: ({ redact }, on) => (redact.wholeWord = on),
    },
    {
      usage: '--except TEXT',
      help: 'leave this text alone; repeatable',
      strayWord: QUOTE_IT,
      read: ({ redact }, text) => (redact.except ??= []).push(text),
    },
    {
      usage: '--pages RANGE',
      help: 'only these pages, such as 1-3,7',
      strayWord: 'Write the range without spaces.',
      once: true,
      read: ({ redact }, range) => (redact.pages = range),
    },
    {
      usage: '--raw',
      help: 'do not read line ends as spaces',
      toggle: ({ redact }, on) => (redact.raw = on),
    },
    {
      usage: '--z-order',
      help: 'read in drawing order, not by layout',
      toggle: ({ redact }, on) => (redact.zOrder = on),
    },
    { usage: '--rtl', help: 'read lines from right to left', toggle: ({ redact }, on) => (redact.rtl = on) },
    {
      usage: '--layers WHICH',
      help: 'all, visible, or NAME,… (default all)',
      strayWord: QUOTE_IT,
      once: true,
      read: ({ redact }, which) => (redact.layers = which),
    },
  ],
};

export const REVERSE: Flag = {
  usage: '--reverse',
  help: 'search backwards from the end',
  toggle: ({ search }, on) => (search.reverse = on),
};

export const BOXES: FlagGroup = {
  title: 'Boxes',
  flags: [
    {
      usage: '--fill COLOUR',
      help: 'a name, #rrggbb, or none (default black)',
      read: ({ redact }, colour) => (redact.fill = colour),
    },
    {
      usage: '--label TEXT',
      help: 'text to write in each box',
      strayWord: QUOTE_IT,
      read: ({ redact }, label) => (redact.label = label),
    },
    {
      usage: '--label-repeat',
      help: 'repeat the label to fill the box',
      toggle: ({ redact }, on) => (redact.labelRepeat = on),
    },
    {
      usage: '--label-align SIDE',
      help: LABEL_ALIGNMENTS.join(', '),
      read: ({ redact }, side) => (redact.labelAlign = oneOf(LABEL_ALIGNMENTS, side)),
    },
  ],
};

export const REDACTION: FlagGroup = {
  title: 'Redaction',
  flags: [
    {
      usage: '--drop-empty-pages',
      help: 'drop pages left with only headers and footers',
      toggle: ({ redact }, on) => (redact.dropEmptyPages = on),
    },
    {
      usage: '--keep-metadata',
      help: 'keep the metadata, scrubbed',
      toggle: ({ redact }, on) => (redact.keepMetadata = on),
    },
    {
      usage: '--no-verify',
      help: 'do not re-read the result before writing it',
      toggle: ({ redact }, on) => (redact.verify = !on),
    },
    PASSWORD,
  ],
};

export const EMBEDDED: Flag = {
  usage: '--embedded WHAT',
  help: 'refuse (default), drop or keep Word parts that cannot be redacted',
  read: ({ redact }, choice) => (redact.embedded = oneOf(EMBEDDED_CHOICES, choice)),
};

export const CONCEAL_LENGTH: Flag = {
  usage: '--conceal-length',
  help: 'redact before layout, so no box betrays a length',
  toggle: ({ redact }, on) => (redact.concealLength = on),
};
