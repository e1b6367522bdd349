// The flags that clean up a Word file or fill a PDF.
import { IMAGE_FITS, STRIPPABLE } from '../../../core/choices.ts';
import {
  assignment,
  type Flag,
  type FlagGroup,
  oneOf,
  QUOTE_IT,
  REPEAT_IT,
  someOf,
  wholeNumber,
} from '../flag.ts';
import { PASSWORD } from './general.ts';

/** Word files and PDFs are filled alike, from different sections of the recipe. */
function tokenFlags(section: 'clean' | 'replace'): Flag[] {
  return [
    {
      usage: '--set KEY=VALUE',
      help: 'a value for a token; repeatable',
      strayWord: QUOTE_IT,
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
      strayWord: QUOTE_IT,
      read: ({ clean }, start, end) => (clean.blocks ??= []).push([start, end]),
    },
    {
      usage: '--include-dir DIR',
      help: "a folder for includes, besides the input's; repeatable",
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
      strayWord: REPEAT_IT,
      read: ({ clean }, kinds) => (clean.strip ??= []).push(...someOf(STRIPPABLE, kinds)),
    },
  ],
};

export const REPLACEMENT: FlagGroup = {
  title: 'Replacement',
  flags: [
    ...tokenFlags('replace'),
    {
      usage: '--text-in AREA=TEXT',
      help: 'new text for the rectangle PAGE:X0,Y0,X1,Y1',
      strayWord: QUOTE_IT,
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
