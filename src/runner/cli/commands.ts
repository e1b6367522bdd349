// The table of commands. Each loads its code only when it is the one asked for.
import type { Action } from '../job/actions.ts';
import type { SectionName } from '../job/settings.ts';
import { type Flag, type FlagGroup, type Given, wholeNumber } from './flag.ts';
import { processDocuments } from './documents.ts';
import { CLEANUP, REPLACEMENT } from './flags/filling.ts';
import { BATCH, CHECK, CONVERTER, JOBS, OUTPUT, PASSWORD, QUEUE_NAME, SAVE_DOCX } from './flags/general.ts';
import {
  BOXES,
  CONCEAL_LENGTH,
  EMBEDDED,
  MATCHING,
  REDACTION,
  REVERSE,
  SELECTORS,
} from './flags/redaction.ts';
import type { Terminal } from './terminal.ts';

export interface Context {
  given: Given;
  terminal: Terminal;
  /** Aborts on Ctrl-C. */
  signal: AbortSignal;
}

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
      plus(OUTPUT, SAVE_DOCX, CONVERTER),
      CLEANUP,
      SELECTORS,
      MATCHING,
      BOXES,
      plus(REDACTION, CONCEAL_LENGTH, EMBEDDED),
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
    groups: [plus(OUTPUT, CHECK), CLEANUP, BATCH],
    run: documents('clean', 'clean'),
  },
  export: {
    summary: 'Export Word files to PDF, unchanged',
    operands: 'IN... [-o OUT]',
    examples: ['export report.docx -o report.pdf'],
    groups: [plus(OUTPUT, CONVERTER), BATCH],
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
  redact: {
    summary: 'Remove matches from PDFs or Word files',
    operands: 'IN... [-o OUT] SELECTORS',
    examples: ['redact report.pdf -o public.pdf --terms names.txt --preset email'],
    groups: [OUTPUT, SELECTORS, MATCHING, BOXES, plus(REDACTION, EMBEDDED), BATCH],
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
    groups: [OUTPUT, BOXES, REDACTION, BATCH],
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
    groups: [options(CONVERTER)],
    unlisted: ['--strict', '--timeout'],
    run: async (context) => (await import('./doctor.ts')).doctor(context),
  },
  addin: {
    summary: 'Serve the Word task pane, or write it out as a site',
    operands: '',
    examples: ['addin', 'addin --out site --url https://tools.example.com/cleancopy/'],
    groups: [
      options(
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
    async run({ given: { port, output, url }, terminal, signal }) {
      const { runAddin } = await import('../addin/index.ts');
      await runAddin({ port, out: output, url, signal, print: (text) => terminal.say(...text.split('\n')) });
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
