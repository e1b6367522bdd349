import { COMMANDS } from './commands.ts';
import { COMMON } from './general-flags.ts';

function columns(rows: [string, string][], width: number): string[] {
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`);
}

export function overview(): string[] {
  return [
    'Usage: cleancopy COMMAND [options]',
    '',
    'Clean up Word documents, export them to PDF and truly redact them.',
    '',
    'Commands:',
    ...columns(
      Object.entries(COMMANDS).map(([name, { summary }]) => [name, summary]),
      7,
    ),
    '',
    'Example:',
    `  cleancopy ${COMMANDS.run.examples[0]}`,
    '',
    'Exit status: 0 done, 1 the answer is no, 2 bad usage or input, 3 refused as unsafe.',
    '"cleancopy COMMAND --help" lists the options; "cleancopy --version" gives the version.',
  ];
}

export function commandHelp(name: string): string[] {
  const { summary, operands, examples, groups, unlisted = [] } = COMMANDS[name];
  const all = [...groups, COMMON].map(({ title, flags }) => ({
    title,
    flags: flags.filter(({ usage }) => !unlisted.includes(usage.split(' ')[0])),
  }));
  const width = Math.max(...all.flatMap(({ flags }) => flags.map(({ usage }) => usage.length)));
  return [
    `Usage: cleancopy ${[name, operands, '[options]'].filter(Boolean).join(' ')}`,
    '',
    `${summary}.`,
    ...(operands.startsWith('IN') ? ['IN is a file, a folder, a glob, or - for standard input.'] : []),
    '',
    examples.length > 1 ? 'Examples:' : 'Example:',
    ...examples.map((example) => `  cleancopy ${example}`),
    ...all.flatMap(({ title, flags }) => [
      '',
      `${title}:`,
      ...columns(
        flags.map(({ usage, help }) => [usage, help]),
        width,
      ),
    ]),
  ];
}
