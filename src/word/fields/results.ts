// What Word would show for a field once it is updated, where no page decides that.
import { memoized } from '../../core/memo.ts';
import { propertiesOf } from '../properties.ts';
import { fieldType } from '../stories/places.ts';
import { type FieldCode, hasSwitch, unknownSwitch } from './code.ts';
import { chosenBranch } from './condition.ts';
import { formatResult } from './format.ts';
import { bookmarkResult, noteResult, type Question, styleResults } from './references.ts';
import { sequenceCounts } from './sequences.ts';
import type { Survey } from './survey.ts';
import { codeOf, codeText, type FieldNode, isLocked, isWhole, storedResult } from './tree.ts';

interface Kind {
  /** Besides the formats. */
  switches: string;
  result(question: Question): string | undefined;
}

const PROPERTY_FIELDS: Record<string, string | undefined> = {
  TITLE: 'title',
  SUBJECT: 'subject',
  AUTHOR: 'author',
  KEYWORDS: 'keywords',
  COMMENTS: 'comments',
  LASTSAVEDBY: 'lastmodifiedby',
};
const BY_PAGE = /^(PAGE|NUMPAGES|SECTION|SECTIONPAGES)$/;
/** References to references go no deeper in a real document. */
const DEEPEST = 40;

const propertiesIn = memoized(({ file }: Survey) => propertiesOf(file));

function propertyResult({ survey, code }: Question): string | undefined {
  const { type, args } = code;
  // An argument to any other would set the property.
  if (args.length !== Number(type === 'DOCPROPERTY')) return undefined;
  const name = PROPERTY_FIELDS[type] ?? args[0].text.toLowerCase();
  const property = propertiesIn(survey).get(PROPERTY_FIELDS[name.toUpperCase()] ?? name);
  return property && (property.isPlain || hasSwitch(code, '@')) ? property.text : undefined;
}

function sequenceResult({ survey, node, code }: Question): string | undefined {
  const count = sequenceCounts(survey).get(node);
  return count !== undefined && hasSwitch(code, 'h') && !hasSwitch(code, '*') ? '' : count?.toString();
}

/** The texts of its arguments. A bare word that is compared in an IF may name a bookmark, and means its text. */
function argumentsIn(question: Question): (string | undefined)[] {
  const { survey, node, code } = question;
  return code.args.map((argument, index) => {
    const { text, isQuoted, start, end } = argument;
    const isName =
      !isQuoted && codeText(node).text.slice(start, end) === text && survey.bookmarks.has(text.toLowerCase());
    if (code.type !== 'IF' || !isName) return text;
    return index < 3
      ? bookmarkResult({ ...question, code: { type: 'REF', args: [argument], switches: [] } })
      : undefined;
  });
}

/** A MERGEFIELD's stored result is a prompt. */
function conditionResult(question: Question): string | undefined {
  const { node, code } = question;
  const texts = argumentsIn(question);
  if (dependsOn(node, /^(MERGE\w+|DATE|TIME)$/) || isByPage(node) || texts.includes(undefined))
    return undefined;
  const args = code.args.map((argument, index) => ({ ...argument, text: texts[index] ?? '' }));
  const branch = chosenBranch({ ...code, args });
  return branch === null ? '' : branch?.text;
}

function styleResult(question: Question): string | undefined {
  const results = styleResults(question);
  return results.length === 1 ? results[0] : undefined;
}

const PROPERTY: Kind = { switches: '', result: propertyResult };
const KINDS = new Map<string, Kind>([
  ['REF', { switches: 'dfhnprtw!', result: bookmarkResult }],
  ['NOTEREF', { switches: 'fhp', result: noteResult }],
  ['STYLEREF', { switches: 'lnprstw', result: styleResult }],
  ['SEQ', { switches: 'chnrs', result: sequenceResult }],
  ['IF', { switches: '', result: conditionResult }],
  ...['DOCPROPERTY', ...Object.keys(PROPERTY_FIELDS)].map((type) => [type, PROPERTY] as const),
]);

function dependsOn({ operands }: FieldNode, types: RegExp): boolean {
  return operands.some((operand) => types.test(fieldType(operand.field)) || dependsOn(operand, types));
}

/** Whether its code holds a field such as PAGE, as in `IF {PAGE} < {NUMPAGES} "continued"`. */
export function isByPage(node: FieldNode): boolean {
  return dependsOn(node, BY_PAGE);
}

export function isWorkedOut({ field }: FieldNode): boolean {
  return KINDS.has(fieldType(field));
}

export function unknownSwitchIn(code: FieldCode): string | undefined {
  return unknownSwitch(code, KINDS.get(code.type)?.switches ?? '');
}

export interface Results {
  /** Undefined if we cannot tell. Neither a lock nor an unknown switch is heeded. */
  of(node: FieldNode): string | undefined;
  /** What it is worked out from, with the results of the fields in its code. */
  argumentsOf(node: FieldNode): string[];
  /** Whether it is a STYLEREF in a header or footer that shows one text here and another there. */
  variesByPage(node: FieldNode): boolean;
}

export const resultsOf = memoized((survey: Survey): Results => {
  const known = new Map<FieldNode, string | undefined>();
  let depth = 0;
  /** For a field that another one repeats. */
  const resultOf = (node: FieldNode): string | undefined =>
    !isWorkedOut(node) || isLocked(node.field) || unknownSwitchIn(codeOf(node)) ? undefined : of(node);
  const questionOf = (node: FieldNode): Question => {
    const code = codeOf(node, (operand) => resultOf(operand) ?? storedResult(operand));
    return { survey, node, code, resultOf };
  };
  function of(node: FieldNode): string | undefined {
    const kind = KINDS.get(fieldType(node.field));
    if (known.has(node) || !kind || !isWhole(node.field) || depth > DEEPEST) return known.get(node);
    // A field that comes round to itself finds its stored result.
    known.set(node, undefined);
    depth++;
    const question = questionOf(node);
    const text = kind.result(question);
    depth--;
    known.set(node, text && formatResult(text, question.code, { locale: survey.language }));
    return known.get(node);
  }
  const variesByPage = (node: FieldNode): boolean =>
    fieldType(node.field) === 'STYLEREF' && styleResults(questionOf(node)).length > 1;
  const argumentsOf = (node: FieldNode): string[] => argumentsIn(questionOf(node)).map((text) => text ?? '');
  return { of, argumentsOf, variesByPage };
});

/** Word stores direction marks and special spaces that we do not work out, and nobody sees. */
export function comparable(text: string): string {
  return text
    .replace(/[\u200b-\u200f\u00ad\ufffc]/g, '')
    .replaceAll('\u2011', '-')
    .replace(/\s+/g, ' ')
    .trim();
}
