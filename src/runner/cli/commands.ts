// The table of commands. Each loads its code only when it is the one asked for.
import * as exporting from '../../settings/export.ts';
import * as filling from '../../settings/filling.ts';
import * as redaction from '../../settings/redaction.ts';
import type { SectionName } from '../../settings/sections.ts';
import type { Action } from '../job/actions.ts';
import { processDocuments } from './documents.ts';
import { type Context, type Flag, type FlagGroup, wholeNumber } from './flag.ts';
import {
  BATCH,
  CHECK,
  JOBS,
  LOG,
  OUTPUT,
  PASSWORD,
  QUEUE_NAME,
  REVERSE,
  SAVE_DOCX,
  TERMS_FILE,
} from './general-flags.ts';
import { flagsFor } from './setting-flags.ts';

export interface Command {
  summary: string;
  /** What follows the command's name in its usage line. */
  operands: string;
  examples: string[];
  groups: FlagGroup[];
  /** Shared flags that it has no use for. Help leaves them out. */
  unlisted?: string[];
  /** Gives the exit status. */
  run(context: Context): Promise<number>;
}

const plus = (group: FlagGroup, ...more: Flag[]): FlagGroup => ({
  ...group,
  flags: [...group.flags, ...more],
});
const options = (...list: Flag[]): FlagGroup => ({ title: 'Options', flags: list });

const CLEANUP = { title: 'Cleanup', flags: flagsFor('clean', filling.CLEANUP) };
const EXPORT = flagsFor('export', exporting.EXPORT);
const CONVERTER = flagsFor('export', { converter: exporting.EXPORT.converter });
const SELECTORS = { title: 'Selectors (they add up)', flags: flagsFor('redact', redaction.SELECTORS) };
const MATCHING = { title: 'Matching', flags: flagsFor('redact', redaction.MATCHING) };
const { pages, ocr, ocrLanguage } = redaction.MATCHING;
const READING = flagsFor('redact', { pages, ocr, ocrLanguage });
const BOXES = { title: 'Boxes', flags: flagsFor('redact', redaction.BOXES) };
const REDACTION = { title: 'Redaction', flags: [...flagsFor('redact', redaction.REMOVAL), PASSWORD] };
const WORD_REDACTION = flagsFor('redact', redaction.WORD_REDACTION);
const BEFORE_LAYOUT = flagsFor('redact', redaction.BEFORE_LAYOUT);
const REPLACEMENT = { title: 'Replacement', flags: [...flagsFor('replace', filling.REPLACEMENT), PASSWORD] };

const JOB_FLAGS = ['--recipe', '--strict', '--timeout'];

function documents(action: Action, ...sections: SectionName[]): Command['run'] {
  return (context) => processDocuments(action, sections, context);
}

export const COMMANDS: Record<string, Command> = {
  run: {
    summary: 'The whole job: clean up, export to PDF, redact, verify',
    operands: 'IN... [-o OUT] [SELECTORS]',
    examples: [
      `run contract.docx -o contract.pdf --set client=Acme --text 'Ada Lovelace'`,
      'run drafts/ -o released/ --recipe cleancopy.yaml --resume',
    ],
    groups: [
      plus(OUTPUT, SAVE_DOCX, LOG, ...EXPORT),
      CLEANUP,
      SELECTORS,
      MATCHING,
      BOXES,
      plus(REDACTION, ...BEFORE_LAYOUT, ...WORD_REDACTION),
      BATCH,
    ],
    run: documents('run', 'clean', 'export', 'redact'),
  },
  clean: {
    summary: 'Clean up Word files: includes, marked blocks, tokens, blank paragraphs',
    operands: 'IN... [-o OUT]',
    examples: [
      'clean draft.docx -o final.docx --set client=Acme',
      `clean letter.docx --each people.csv -o 'letters/{name}.docx'`,
      'clean --check docs/',
    ],
    groups: [plus(OUTPUT, CHECK, ...CONVERTER), CLEANUP, BATCH],
    run: documents('clean', 'clean', 'export'),
  },
  export: {
    summary: 'Export Word files to PDF, unchanged',
    operands: 'IN... [-o OUT]',
    examples: ['export report.docx -o report.pdf'],
    groups: [plus(OUTPUT, ...EXPORT), BATCH],
    unlisted: ['--in-place'],
    run: documents('export', 'export'),
  },
  search: {
    summary: 'List matches in PDFs',
    operands: 'IN... SELECTORS',
    examples: [`search report.pdf --text 'Ada Lovelace' --preset email`],
    groups: [SELECTORS, plus(MATCHING, REVERSE), options(PASSWORD, JOBS)],
    run: documents('search', 'redact'),
  },
  suggest: {
    summary: 'List the people, places and numbers that may need redacting; removes nothing',
    operands: 'IN... [-o TERMS]',
    examples: ['suggest minutes.pdf', 'suggest evidence/ -o terms.csv'],
    groups: [options(TERMS_FILE, ...READING, PASSWORD, JOBS)],
    run: documents('suggest', 'redact'),
  },
  redact: {
    summary: 'Remove matches from PDFs or Word files',
    operands: 'IN... [-o OUT] SELECTORS',
    examples: ['redact report.pdf -o public.pdf --terms names.txt --preset email'],
    groups: [plus(OUTPUT, LOG), SELECTORS, MATCHING, BOXES, plus(REDACTION, ...WORD_REDACTION), BATCH],
    run: documents('redact', 'redact'),
  },
  mark: {
    summary: 'Add Redact annotations to PDFs for review; removes nothing',
    operands: 'IN... [-o OUT] SELECTORS',
    examples: ['mark report.pdf -o review.pdf --preset phone'],
    groups: [OUTPUT, SELECTORS, plus(MATCHING, PASSWORD), BOXES, BATCH],
    run: documents('mark', 'redact'),
  },
  apply: {
    summary: 'Carry out the Redact annotations in PDFs',
    operands: 'IN... [-o OUT]',
    examples: ['apply review.pdf -o public.pdf'],
    groups: [plus(OUTPUT, LOG), BOXES, REDACTION, BATCH],
    run: documents('apply', 'redact'),
  },
  replace: {
    summary: 'Fill PDF templates: tokens, the text in a rectangle, pictures',
    operands: 'IN... [-o OUT]',
    examples: [`replace certificate.pdf -o ada.pdf --set 'NAME=Ada Lovelace'`],
    groups: [OUTPUT, REPLACEMENT, BATCH],
    run: documents('replace', 'replace'),
  },
  verify: {
    summary: 'Look for traces of text anywhere in PDFs or Word files',
    operands: 'IN... [SELECTORS]',
    examples: ['verify public.pdf --terms names.txt'],
    groups: [SELECTORS, plus(MATCHING, PASSWORD), BATCH],
    run: documents('verify', 'redact'),
  },
  init: {
    summary: 'Write a starter recipe',
    operands: '[FILE]',
    examples: ['init', 'init release.yaml'],
    groups: [
      options(
        {
          usage: '-o, --output FILE',
          help: 'default cleancopy.yaml; - to print it',
          read: (given, file) => (given.output = file),
        },
        {
          usage: '--schema',
          help: "print the recipe's JSON Schema instead",
          toggle: (given, on) => (given.schema = on),
        },
      ),
    ],
    unlisted: JOB_FLAGS,
    run: async (context) => (await import('./init.ts')).init(context),
  },
  doctor: {
    summary: 'Show what is installed and what is missing',
    operands: '',
    examples: ['doctor'],
    groups: [options(...CONVERTER)],
    unlisted: ['--strict', '--timeout'],
    run: async (context) => (await import('./doctor.ts')).doctor(context),
  },
  addin: {
    summary: 'Serve the Word task pane, add it to Word, or write it out as a site',
    operands: '',
    examples: ['addin --install', 'addin', 'addin --out site --url https://tools.example.com/cleancopy/'],
    groups: [
      options(
        {
          usage: '--install',
          help: 'add it to Word, on Windows or macOS',
          toggle: (given, on) => (given.install = on),
        },
        {
          usage: '--uninstall',
          help: 'remove it from Word again',
          toggle: (given, on) => (given.uninstall = on),
        },
        {
          usage: '--port N',
          help: 'where to serve it (default 3000)',
          read: (given, text) => (given.port = wholeNumber(text, 0, 65_535)),
        },
        {
          usage: '--out DIR',
          help: 'write a static site and its manifest',
          read: (given, folder) => (given.output = folder),
        },
        {
          usage: '--url URL',
          help: 'the address that site will have',
          read: (given, url) => (given.url = url),
        },
      ),
    ],
    unlisted: JOB_FLAGS,
    async run({ given: { port, output, url, install, uninstall }, terminal, signal }) {
      const { runAddin } = await import('../addin/index.ts');
      const print = (text: string): void => terminal.say(...text.split('\n'));
      await runAddin({ port, out: output, url, install, uninstall, signal, print });
      return 0;
    },
  },
  worker: {
    summary: 'Carry out jobs from a queue',
    operands: '--queue URL --root DIR',
    examples: ['worker --queue redis://localhost:6379 --root /srv/documents'],
    groups: [
      options(
        {
          usage: '--queue URL',
          help: 'redis://host:6379, or rediss://… for TLS',
          read: (given, url) => (given.queue = url),
        },
        QUEUE_NAME,
        {
          usage: '--root DIR',
          help: 'the only folder that jobs may read and write',
          read: (given, folder) => (given.root = folder),
        },
        JOBS,
      ),
    ],
    unlisted: JOB_FLAGS,
    run: async (context) => (await import('./worker.ts')).worker(context),
  },
};
