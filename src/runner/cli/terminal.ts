// Everything that the command prints for people goes through here.
import { writeOut } from '../job/standard-output.ts';

const COLOURS = { red: 31, green: 32, yellow: 33, dim: 2, bold: 1 };

/** Text, or text in a colour. Colours are given apart from the text, because the text is never trusted. */
type Span = string | [colour: keyof typeof COLOURS, text: string];
export type Line = string | Span[];

export interface Terminal {
  /** Results and news. Silent under `--quiet`. */
  say(...lines: Line[]): void;
  /** Warnings and errors, on standard error. */
  alert(...lines: Line[]): void;
  /** A line that the next one replaces, shown on a terminal only. */
  status(text: string): void;
}

interface TerminalOptions {
  quiet?: boolean;
  /** Standard output carries a report or a document, so people read standard error. */
  outputTaken?: boolean;
}

// eslint-disable-next-line no-control-regex -- matching control codes is the point
const ESCAPE_SEQUENCE = /\x1b\[[0-?]*[ -/]*[@-~]|\x1b\][^\x07\x1b]*(\x07|\x1b\\)/g;
const CLEAR_LINE = '\r\x1b[K';

/** Documents and file names can hold codes that would move the cursor, retitle the window or reverse the line. */
export function printable(text: string): string {
  return text
    .replace(ESCAPE_SEQUENCE, '')
    .replace(/[\t-\r\u2028\u2029]+/g, ' ')
    .replace(/[\p{Cc}\u202A-\u202E\u2066-\u2069]/gu, '');
}

/** JSON that is as safe to print. The codes stay in the data, as escapes. */
export function printableJson(value: unknown): string {
  return JSON.stringify(value).replace(
    /[\p{Cc}\u202A-\u202E\u2066-\u2069]/gu,
    (code) => `\\u${code.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

const isInteractive = (stream: NodeJS.WriteStream): boolean => stream.isTTY && process.env.TERM !== 'dumb';

function render(line: Line, stream: NodeJS.WriteStream): string {
  const coloured = isInteractive(stream) && !process.env.NO_COLOR;
  const spans = typeof line === 'string' ? [line] : line;
  const texts = spans.map((span) => {
    if (typeof span === 'string') return printable(span);
    return coloured ? `\x1b[${COLOURS[span[0]]}m${printable(span[1])}\x1b[0m` : printable(span[1]);
  });
  return `${texts.join('')}\n`;
}

export function createTerminal({ quiet, outputTaken }: TerminalOptions): Terminal {
  let statusShown = false;

  function write(stream: NodeJS.WriteStream, lines: Line[]): void {
    if (lines.length === 0) return;
    if (statusShown) process.stderr.write(CLEAR_LINE);
    statusShown = false;
    const text = lines.map((line) => render(line, stream)).join('');
    if (stream === process.stdout) writeOut(text);
    else stream.write(text);
  }

  return {
    say(...lines) {
      if (!quiet) write(outputTaken ? process.stderr : process.stdout, lines);
    },
    alert: (...lines) => write(process.stderr, lines),
    status(text) {
      if (quiet || !isInteractive(process.stderr) || (!text && !statusShown)) return;
      process.stderr.write(CLEAR_LINE + printable(text).slice(0, (process.stderr.columns || 80) - 1));
      statusShown = text !== '';
    },
  };
}
