// What version 0.1.0 offered must keep working. Its lists in 0.1.0.json are never edited.
import { readFileSync } from 'node:fs';
import { COMMANDS } from '../../src/runner/cli/commands.ts';
import { COMMON } from '../../src/runner/cli/general-flags.ts';
import * as library from '../../src/runner/index.ts';
import { filesIn, workspace } from '../support/command.ts';
import { docx, p } from '../support/docx.ts';
import { textPdf } from '../support/pdf.ts';

const released = JSON.parse(readFileSync(new URL('0.1.0.json', import.meta.url)));
const missing = (names, present) => names.split(' ').filter((name) => !present.includes(name));

test.each(Object.entries(released.exports))('%s has its functions, classes and types', (file, names) => {
  const lists = readFileSync(file, 'utf8').match(/^export (type )?\{[^}]*\}/gm);
  expect(missing(names, lists.join().match(/\w+/g))).toEqual([]);
});

test.each(Object.entries(released.options))('%s takes its options', async (name, names) => {
  const [call, section] = name.split('.');
  const unknown = { 'no-such-option-in-any-release': true };
  const answer = library[call](new Uint8Array(1), section ? { [section]: unknown } : unknown);
  const { message } = await (answer.next?.() ?? answer).catch((error) => error);
  expect(missing(names, /It takes: (.*)\./.exec(message)[1].split(', '))).toEqual([]);
});

test.each(Object.entries(released.flags))('"%s" has its flags, with as many values', (name, usages) => {
  const form = (usage) => usage.replace(/ [^-\s]\S*/g, ' VALUE');
  const flags = [...COMMANDS[name].groups, COMMON].flatMap((group) => group.flags);
  expect(flags.map(({ usage }) => form(usage))).toEqual(expect.arrayContaining(usages.split('; ').map(form)));
});

test('the engine still has the names that redaction and filling count under', () => {
  const files = filesIn('src').filter((file) => !file.startsWith('runner/'));
  const texts = files.flatMap((file) => readFileSync(`src/${file}`, 'utf8').match(/(?<=')[a-z-]+(?=')/g));
  expect(missing(released.redactionRules, texts)).toEqual([]);
});

describe('the report', () => {
  const locked = `<w:sdt><w:sdtPr><w:lock w:val="contentLocked"/></w:sdtPr><w:sdtContent>${p('{a}')}</w:sdtContent></w:sdt>`;
  const hidden =
    '<w:p><w:r><w:t>Seen</w:t></w:r><w:r><w:rPr><w:vanish/></w:rPr><w:t>unseen</w:t></w:r></w:p>';
  const space = workspace({
    'a.docx': docx(
      p('#include "b.txt"') + p('#START#x#END#{a} {b}') + locked + hidden + p().repeat(3) + p('End '),
    ),
    'b.txt': 'Included',
    'rows.csv': 'a,b\n1,2\n',
    'a.pdf': textPdf(['Ada Lovelace']),
  });
  const [text, number] = [expect.any(String), expect.any(Number)];

  test('of a cleanup has its fields and rule names', async () => {
    const rules = 'includes marked-blocks hidden tokens blank-paragraphs trailing-spaces'.split(' ');
    expect(await space.json('clean a.docx -o c.docx --set a=1 --strip hidden')).toMatchObject({
      version: 1,
      files: [
        {
          input: 'a.docx',
          output: 'c.docx',
          ok: true,
          status: 0,
          changes: expect.arrayContaining(rules.map((rule) => ({ rule, count: 1 }))),
          warnings: [{ code: 'unknown-token', message: text, where: text }],
          skipped: [{ rule: 'tokens', count: 1, reason: text, where: text }],
        },
      ],
      summary: { done: 1, upToDate: 0, negative: 0, failed: 0, warned: 1, passedOver: 0 },
    });
  });

  test.each([
    ['clean a.docx --each rows.csv -o rows/{a}.docx', { row: 1 }],
    [
      'search a.pdf --text Ada',
      {
        matches: [
          { page: 1, text: 'Ada', context: text, quads: [{ page: 1, points: Array(8).fill(number) }] },
        ],
      },
    ],
    [
      'verify a.pdf --text Ada',
      {
        ok: false,
        status: 1,
        error: { code: 'trace-found', message: text },
        traces: expect.arrayContaining([expect.objectContaining({ code: text, message: text, where: text })]),
      },
    ],
  ])('of "%s" has its fields', async (line, file) => {
    expect((await space.json(line)).files).toMatchObject([file]);
  });
});
