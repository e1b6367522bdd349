// The flags that say where files go and how the work is run, in the groups that help shows.
import { QUOTE_IT } from '../../settings/setting.ts';
import { type Flag, type FlagGroup, seconds, wholeNumber } from './flag.ts';

export const DEFAULT_TIMEOUT_SECONDS = 300;

export const JOBS: Flag = {
  usage: '--jobs N',
  help: 'files to work on at once (default: by cores and memory)',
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
      help: `for each file (default ${DEFAULT_TIMEOUT_SECONDS}, more for scans; 0 for none)`,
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

export const TERMS_FILE: Flag = {
  usage: '-o, --output FILE',
  help: 'write them as a CSV to edit and give to --terms',
  read: (given, file) => (given.termsFile = file),
};

export const LOG: Flag = {
  usage: '--log FILE',
  help: 'write a CSV with the place and label of each redaction',
  once: true,
  read: (given, file) => (given.log = file),
};

export const PASSWORD: Flag = {
  usage: '--password TEXT',
  help: 'opens an encrypted PDF; or set CLEANCOPY_PASSWORD',
  strayWord: QUOTE_IT,
  read: (given, password) => (given.password = password),
};

export const REVERSE: Flag = {
  usage: '--reverse',
  help: 'search backwards from the end',
  toggle: ({ search }, on) => (search.reverse = on),
};
