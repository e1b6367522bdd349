// Every flag of the commands that work on documents, in the groups that help shows.
import {
  CONVERTERS,
  EMBEDDED_CHOICES,
  IMAGE_FITS,
  LABEL_ALIGNMENTS,
  PRESET_NAMES,
  STRIPPABLE,
} from '../../core/recipe/choices.ts';
import { splitList } from '../../core/recipe/notation.ts';
import { assignment, type Flag, type FlagGroup, oneOf, seconds, wholeNumber } from './flag.ts';

export const DEFAULT_TIMEOUT_SECONDS = 300;

export const JOBS: Flag = {
  usage: '--jobs N',
  help: 'files to work on at once (default: one for each core)',
  read: (given, text) => (given.jobs = wholeNumber(text, 1, 256)),
};

export const QUEUE_NAME: Flag = {
  usage: '--queue-name NAME',
  help: 'tells apart queues on one Redis (default cleancopy)',
  read: (given, name) => (given.queueName = name),
};

export const COMMON: FlagGroup = {
  title: 'Everywhere',
  flags: [
    {
      usage: '--recipe FILE',
      help: 'settings from JSON or YAML; flags win',
      once: true,
      read: (given, file) => (given.recipe = file),
    },
    { usage: '--json', help: 'one report on standard output', toggle: (given, on) => (given.json = on) },
    {
      usage: '-q, --quiet',
      help: 'print only warnings and errors',
      toggle: (given, on) => (given.quiet = on),
    },
    {
      usage: '--strict',
      help: 'a warning fails the file, and nothing is written',
      toggle: (given, on) => (given.strict = on),
    },
    {
      usage: '--timeout SECONDS',
      help: `for each file (default ${DEFAULT_TIMEOUT_SECONDS}; 0 for none)`,
      read: (given, text) => (given.timeout = seconds(text)),
    },
    { usage: '-h, --help', help: 'show this', toggle: (given, on) => (given.help = on) },
  ],
};

export const OUTPUT: FlagGroup = {
  title: 'Output',
  flags: [
    {
      usage: '-o, --output PATH',
      help: 'a file, - for standard output, or a folder',
      read: (given, path) => (given.output = path),
    },
    { usage: '--in-place', help: 'overwrite the input', toggle: (given, on) => (given.inPlace = on) },
    {
      usage: '--resume',
      help: 'skip outputs that are up to date',
      toggle: (given, on) => (given.resume = on),
    },
  ],
};

export const BATCH: FlagGroup = {
  title: 'Batches',
  flags: [
    JOBS,
    {
      usage: '--queue URL',
      help: 'hand the files to workers, through redis://…',
      read: (given, url) => (given.queue = url),
    },
    QUEUE_NAME,
    {
      usage: '--root DIR',
      help: "where the workers' --root is on this machine",
      read: (given, folder) => (given.root = folder),
    },
  ],
};

export const CHECK: Flag = {
  usage: '--check',
  help: 'write nothing; list what would change (status 1)',
  toggle: (given, on) => (given.check = on),
};

export const SAVE_DOCX: Flag = {
  usage: '--save-docx PATH',
  help: 'keep the cleaned Word file too',
  read: (given, path) => (given.savedDocx = path),
};

export const PASSWORD: Flag = {
  usage: '--password TEXT',
  help: 'opens an encrypted PDF; or set CLEANCOPY_PASSWORD',
  freeText: true,
  read: (given, password) => (given.password = password),
};

export const CONVERTER: Flag = {
  usage: '--converter NAME',
  help: `${CONVERTERS.join(', ')} (default auto)`,
  read: (given, name) => (given.export.converter = oneOf(CONVERTERS, name)),
};

/** Word files and PDFs are filled alike, from different sections of the recipe. */
function tokenFlags(section: 'clean' | 'replace'): Flag[] {
  return [
    {
      usage: '--set KEY=VALUE',
      help: 'a value for a token; repeatable',
      freeText: true,
      read(given, text) {
        const [key, value] = assignment(text, 'KEY=VALUE');
        given[section].values = { ...given[section].values, [key]: value };
      },
    },
    {
      usage: '--data FILE',
      help: 'values from JSON, YAML, CSV or .xlsx',
      once: true,
      read: (given, file) => (given[section].data = file),
    },
    {
      usage: '--each FILE',
      help: "one output for each row: -o 'letters/{name}.pdf'",
      once: true,
      read: (given, file) => (given[section].each = file),
    },
    {
      usage: '--delimiters OPEN CLOSE',
      help: `what encloses a token (default ${section === 'clean' ? '{ } and {{ }}' : '[ ]'})`,
      read: (given, open, close) => (given[section].delimiters = [open, close]),
    },
  ];
}

export const CLEANUP: FlagGroup = {
  title: 'Cleanup',
  flags: [
    {
      usage: '--max-blank N',
      help: 'blank paragraphs allowed in a row (default 2)',
      read: ({ clean }, text) => (clean.maxBlank = wholeNumber(text, 0)),
    },
    ...tokenFlags('clean'),
    {
      usage: '--block START END',
      help: 'markers of blocks to remove (default #START# #END#)',
      read: ({ clean }, start, end) => (clean.blocks ??= []).push([start, end]),
    },
    {
      usage: '--include-dir DIR',
      help: "where includes may come from (default: the input's folder)",
      read: ({ clean }, folder) => (clean.includeDirs ??= []).push(folder),
    },
    {
      usage: '--keep-included-headers',
      help: 'included files keep their own headers and footers',
      toggle: ({ clean }, on) => (clean.keepIncludedHeaders = on),
    },
    {
      usage: '--track',
      help: 'write the edits as tracked changes',
      toggle: ({ clean }, on) => (clean.track = on),
    },
    {
      usage: '--ignore-protection',
      help: 'edit a document that is protected against it',
      toggle: ({ clean }, on) => (clean.ignoreProtection = on),
    },
    {
      usage: '--strip KINDS',
      help: `remove any of ${STRIPPABLE.join(',')}`,
      read: ({ clean }, kinds) =>
        (clean.strip ??= []).push(...splitList(kinds).map((kind) => oneOf(STRIPPABLE, kind))),
    },
  ],
};

export const SELECTORS: FlagGroup = {
  title: 'Selectors (repeatable; they add up)',
  flags: [
    {
      usage: '--text TEXT',
      help: 'literal text',
      freeText: true,
      read: ({ redact }, text) => (redact.text ??= []).push(text),
    },
    {
      usage: '--regex PATTERN',
      help: 'a regular expression',
      freeText: true,
      read: ({ redact }, pattern) => (redact.regex ??= []).push(pattern),
    },
    {
      usage: '--terms FILE',
      help: 'a file with one term a line',
      read: ({ redact }, file) => (redact.terms ??= []).push(file),
    },
    {
      usage: '--preset NAME',
      help: PRESET_NAMES.join(', '),
      read: ({ redact }, names) =>
        (redact.presets ??= []).push(...splitList(names).map((name) => oneOf(PRESET_NAMES, name))),
    },
    {
      usage: '--between START END',
      help: 'from one marker to the other, both included',
      freeText: true,
      read: ({ redact }, start, end) => (redact.between ??= []).push([start, end]),
    },
    {
      usage: '--area PAGE:X0,Y0,X1,Y1',
      help: 'a rectangle in PDF user space',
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
      freeText: true,
      read: ({ redact }, text) => (redact.except ??= []).push(text),
    },
    {
      usage: '--pages RANGE',
      help: 'only these pages, such as 1-3,7',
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

export const REPLACEMENT: FlagGroup = {
  title: 'Replacement',
  flags: [
    ...tokenFlags('replace'),
    {
      usage: '--text-in AREA=TEXT',
      help: 'new text for the rectangle PAGE:X0,Y0,X1,Y1',
      read({ replace }, given) {
        const [area, text] = assignment(given, 'PAGE:X0,Y0,X1,Y1=TEXT');
        (replace.textIn ??= []).push({ area, text });
      },
    },
    {
      usage: '--image-in AREA=FILE',
      help: 'a PNG or JPEG for the picture in that rectangle',
      read({ replace }, given) {
        const [area, file] = assignment(given, 'PAGE:X0,Y0,X1,Y1=FILE');
        (replace.imageIn ??= []).push({ area, file });
      },
    },
    {
      usage: '--fit HOW',
      help: `${IMAGE_FITS.join(', ')} (default stretch)`,
      read: ({ replace }, how) => (replace.fit = oneOf(IMAGE_FITS, how)),
    },
    {
      usage: '--font FILE',
      help: 'a font for letters that the PDF lacks',
      read: ({ replace }, file) => (replace.font = file),
    },
    {
      usage: '--pages RANGE',
      help: 'only these pages, such as 1-3,7',
      once: true,
      read: ({ replace }, range) => (replace.pages = range),
    },
    PASSWORD,
  ],
};
