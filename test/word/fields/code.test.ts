import { describe, expect, test } from '@jest/globals';
import { parseFieldCode } from '../../../src/word/fields/code.ts';
import { chosenBranch } from '../../../src/word/fields/condition.ts';
import { formatResult, mergeFieldResult } from '../../../src/word/fields/format.ts';
import { codeOf, fieldNodes, storedResult } from '../../../src/word/fields/tree.ts';
import { openPackage } from '../../../src/word/package/open.ts';
import { readDocument } from '../../../src/word/stories/document.ts';
import { docx, field, fieldChar, instruction, p, run } from '../../support/docx.ts';

describe('a field code', () => {
  test('has arguments and switches, with or without spaces and quotes', () => {
    const code = parseFieldCode(String.raw` toc \t "Rule 1,1"\w \O “1-2” \h extra \* MERGEFORMAT`);
    expect(code.type).toBe('TOC');
    expect(code.args.map(({ text }) => text)).toEqual(['extra']);
    expect(code.switches).toEqual([
      { name: 't', value: 'Rule 1,1' },
      { name: 'w' },
      { name: 'o', value: '1-2' },
      { name: 'h' },
      { name: '*', value: 'MERGEFORMAT' },
    ]);
  });

  test('takes the result of a nested field as text, whatever is in it', () => {
    const code = parseFieldCode('IF \ufffc="" "none" "to \ufffc, \\"so\\""', ['a "b" \\c', '$& d']);
    expect(code.args.map(({ text }) => text)).toEqual(['a "b" \\c', '=', '', 'none', 'to $& d, "so"']);
  });

  test('is told from the result, however the nested results are stored', () => {
    const asCode =
      fieldChar('begin') + instruction('REF a') + fieldChar('separate') + instruction('9') + fieldChar('end');
    const start =
      fieldChar('begin') + instruction('IF ') + asCode + instruction(' < ') + field('REF b', '10');
    const body =
      p(start, instruction(' "x')) +
      p(instruction('y"'), fieldChar('separate'), run('at '), field('PAGE', '3'), fieldChar('end'));
    const nodes = fieldNodes(readDocument(openPackage(docx(body))).body);
    expect(nodes.map(({ isInCode }) => isInCode)).toEqual([false, true, true, false]);
    expect(codeOf(nodes[0]).args.map(({ text }) => text)).toEqual(['9', '<', '10', 'x\ry']);
    expect(storedResult(nodes[0])).toBe('at 3');
  });
});

test.each([
  ['10 > 9', 'yes'],
  ['"$1,200.50" >= 1200.5', 'yes'],
  ['"Ltd" = "ltd"', 'no'],
  ['"Quay Ltd" = "*L?d"', 'yes'],
  ['"Quay Ltd" <> "Q*x"', 'yes'],
  ['"" = 0', 'no'],
  ['"apple" < "pear"', 'yes'],
  ['2*3 = 6', undefined],
  ['1', undefined],
])('IF %s', (condition, shown) => {
  expect(chosenBranch(parseFieldCode(`IF ${condition} "yes" "no"`))?.text).toBe(shown);
});

test.each([
  ['1234.5', '\\# "$#,##0.00"', '$1,234.50'],
  ['-1234.5', '\\# "#,##0.00;(#,##0.00)"', '(1,234.50)'],
  ['0', `\\# "0;-0;'nil; none'"`, 'nil; none'],
  ['-7', '\\# 000', '-007'],
  ['7', '\\# +0', '+7'],
  ['1.005', '\\# ,0.00', '1.01'],
  ['1234567', '\\# ,0', '1,234,567'],
  ['1234.5', '\\# "#.##0,00 €"', '1.234,50 €'],
  ['1234.5', `\\# "#'##0.00"`, "1'234.50"],
  ['33', '\\# 0%', '33%'],
  ['2125551234', `\\# "000'-'000'-'0000"`, '212-555-1234'],
  ['12125551234', `\\# "(###) ###'-'####"`, '(1212) 555-1234'],
  ['71021234', '\\# 00000-0000', '07102-1234'],
  ['612345678', '\\# "00 00 00 00 00"', '06 12 34 56 78'],
  ['1234567', '\\# "# ##0"', '1 234 567'],
  ['222492', '\\# x##', '492'],
  ['2027-03-04', '\\@ "dddd, d MMMM yyyy"', 'Thursday, 4 March 2027'],
  ['2027-03-04T15:07:00Z', `\\@ "MM/dd/yy 'at' h:mm am/pm"`, '03/04/27 at 3:07 PM'],
  ['2027-03-22', '\\@ d \\* Ordinal', '22nd'],
  ['ida THORNE-fenn', '\\* Caps \\* MERGEFORMAT', 'Ida Thorne-Fenn'],
  ['14', '\\* roman', 'xiv'],
  ['28', '\\* ALPHABETIC', 'BB'],
  ['1240.5', '\\* DollarText \\* FirstCap', 'One thousand two hundred forty and 50/100'],
  ['42', '\\* OrdText', 'forty-second'],
  ['soon', '\\@ "d MMMM"', undefined],
  ['many', '\\# 0', undefined],
  ['3', '\\* KANJINUM1', undefined],
])('%s with %s', (text, switches, shown) => {
  expect(formatResult(text, parseFieldCode(`QUOTE ${switches}`))).toBe(shown);
});

test('names of months follow the locale', () => {
  expect(formatResult('2027-03-04', parseFieldCode('DATE \\@ "d MMMM"'), { locale: 'pl' })).toBe('4 marca');
});

test('the text around a merge field shows only with a value', () => {
  const code = parseFieldCode('MERGEFIELD Flat \\b "(flat " \\f ")" \\* Upper');
  expect(['4b', ''].map((value) => mergeFieldResult(value, code))).toEqual(['(flat 4B)', '']);
});
