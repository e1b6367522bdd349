// Word's own merge fields. As in a mail merge, each becomes plain text, and so does an IF field that tests one.
import type { Warning } from '../../../core/report.ts';
import { valueAsText } from '../../../core/values.ts';
import { stepsToFlatten } from '../../../word/edit/flatten-field.ts';
import type { Edit } from '../../../word/edit/types.ts';
import type { FieldCode } from '../../../word/fields/code.ts';
import { chosenBranch } from '../../../word/fields/condition.ts';
import { formatResult, mergeFieldResult, type Reading } from '../../../word/fields/format.ts';
import {
  codeOf,
  codeText,
  type FieldNode,
  fieldNodes,
  isLocked,
  isWhole,
  storedResult,
} from '../../../word/fields/tree.ts';
import { covers, describePlace, fieldType, oneLine, overlaps } from '../../../word/stories/places.ts';
import type { Span, Story } from '../../../word/stories/types.ts';
import { type Filled, fitForWord, unknown, unreadable, valueFor } from '../../tags/answers.ts';
import type { Data } from '../../tags/data.ts';
import { readDate, readNumber } from '../../tags/reading.ts';
import { type Scope, scopeOf } from '../../tags/scope.ts';
import { type Filling, type Planned, TOKENS } from './filling.ts';
import { type TokenPlace, touchedBy } from './places.ts';

/** These work on Word's own list of recipients. */
const UNSUPPORTED = /^(ADDRESSBLOCK|GREETINGLINE|NEXT|NEXTIF|SKIPIF|MERGEREC|MERGESEQ)$/;

const typeOf = ({ field }: FieldNode): string => fieldType(field);
const nameIn = ({ args }: FieldCode): string => args[0]?.text.trim() ?? '';
const scopeAround = ({ field }: FieldNode): Scope => scopeOf(field.marks[0]);

function mergeFieldsIn(node: FieldNode): FieldNode[] {
  return typeOf(node) === 'MERGEFIELD' ? [node] : node.operands.flatMap(mergeFieldsIn);
}

/** Word calls the column "E-mail Address" Email_Address. */
export function keyFor(data: Data, name: string, scope: Scope): string {
  if (data.find(name, scope) !== undefined) return name;
  const bare = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
  return [...data.names()].find((key) => bare(key) === bare(name)) ?? name;
}

function readingFor({ locale }: Data): Reading {
  return {
    locale,
    readNumber: (text) => readNumber(text, locale),
    readDate(text) {
      const [year, month, ...rest] = readDate(text, locale) ?? [];
      return month === undefined ? undefined : new Date(Date.UTC(year || 2001, month - 1, ...rest));
    },
  };
}

function resultOf(data: Data, code: FieldCode, scope: Scope): Filled {
  const name = keyFor(data, nameIn(code), scope);
  const value = valueAsText(valueFor(data, name, scope));
  if (value === undefined) return unknown(data, name, scope, `The merge field "${name}"`);
  const text = mergeFieldResult(value, code, readingFor(data));
  if (text !== undefined) return fitForWord(text, name);
  const switches = code.switches.filter((next) => !'*#@'.includes(next.name));
  const kind = code.switches.some((next) => next.name === '@') ? 'date' : 'number';
  return fitForWord(mergeFieldResult(value, { ...code, switches }) ?? value, name, unreadable(name, kind));
}

function cannotFill(node: FieldNode): Warning {
  const code = oneLine(node.field.code).slice(0, 60);
  return {
    code: 'unknown-token',
    message: `The field "${code}" can be worked out only by Word, so it was left as it is.`,
  };
}

/** A field's text as an operand of a comparison. */
function operandOf(data: Data, node: FieldNode): Filled {
  if (mergeFieldsIn(node).length === 0) return { text: storedResult(node) };
  if (typeOf(node) === 'MERGEFIELD') return resultOf(data, codeOf(node), scopeAround(node));
  const operands = node.operands.map((operand) => operandOf(data, operand));
  const failed = operands.find(({ text }) => text === undefined);
  if (failed) return failed;
  const code = codeOf(node, (operand) => operands[node.operands.indexOf(operand)].text!);
  const branch = typeOf(node) === 'IF' ? chosenBranch(code, readingFor(data).readNumber) : undefined;
  const text = branch === undefined ? undefined : formatResult(branch?.text ?? '', code, readingFor(data));
  return text === undefined ? { warning: cannotFill(node) } : { text };
}

/** The span of an IF field's code that shows, which is empty if it has no text for this case. */
function branchOf(data: Data, node: FieldNode): { shown?: Span; warning?: Warning } {
  const end = codeOf(node).args[2]?.end ?? 0;
  const tested = codeText(node).segments.flatMap(({ operand, start }) =>
    operand && start < end ? [operand] : [],
  );
  const results = new Map(tested.map((operand) => [operand, operandOf(data, operand)]));
  const failed = [...results.values()].find(({ text }) => text === undefined);
  if (failed) return { warning: failed.warning };
  const code = codeOf(node, (operand) => results.get(operand)?.text ?? '');
  const branch = chosenBranch(code, readingFor(data).readNumber);
  if (branch === undefined) return { warning: cannotFill(node) };
  return { shown: { start: branch?.start ?? 0, end: branch?.end ?? 0 } };
}

/** What a field turns into: a text, or a stretch of its own code. */
type Fates = Map<FieldNode, string | Span>;

/** Returns whether the field, and all that would show of it, can be worked out. */
function decide(node: FieldNode, fates: Fates, filling: Filling): boolean {
  const { source, caution } = filling;
  const { story, field } = node;
  const say = (warning?: Warning): void =>
    caution(warning, story, [field], describePlace(story, field.from.paragraph));
  const hasFormat = codeOf(node).switches.some(({ value = '' }) => !/^(merge|char)format$/i.test(value));
  if (typeOf(node) !== 'IF' || hasFormat) {
    const { text, warning } = source.fill((data) => operandOf(data, node));
    say(warning);
    return text !== undefined && !!fates.set(node, text);
  }
  const { shown, warning } = source.ask((data) => branchOf(data, node));
  say(warning);
  if (!shown) return false;
  fates.set(node, shown);
  const inner = codeText(node).segments.flatMap((next) =>
    next.operand && covers(shown, next) ? [next.operand] : [],
  );
  return inner.every((operand) => mergeFieldsIn(operand).length === 0 || decide(operand, fates, filling));
}

function editFor(node: FieldNode, filling: Filling): Edit | undefined {
  const { story, field } = node;
  const fates: Fates = new Map();
  if (!isWhole(field) || isLocked(field) || !decide(node, fates, filling)) return undefined;
  const token = nameIn(codeOf(mergeFieldsIn(node)[0]));
  const { from, to } = field;
  const steps = stepsToFlatten(node, fates);
  const label = typeOf(node) === 'IF' ? `IF field on «${token}»` : `«${token}»`;
  return {
    rule: TOKENS,
    story: story.id,
    from,
    to,
    steps,
    touches: [field],
    count: Number(!story.isDuplicate),
    token,
    label,
  };
}

function editsIn(story: Story, filling: Filling): Edit[] {
  const edits: Edit[] = [];
  let reached = 0;
  for (const node of fieldNodes(story)) {
    const { field } = node;
    if (node.isInCode || field.start < reached) continue;
    if (UNSUPPORTED.test(typeOf(node))) {
      filling.caution(cannotFill(node), story, [field], describePlace(story, field.from.paragraph));
    } else if (mergeFieldsIn(node).length > 0) {
      const edit = editFor(node, filling);
      if (edit) edits.push(edit);
      reached = field.end;
    }
  }
  return edits;
}

/** Every merge field of the document, by its name. */
export function mergeFieldsOf(stories: readonly Story[]): { name: string; node: FieldNode }[] {
  return stories
    .flatMap(fieldNodes)
    .filter((node) => typeOf(node) === 'MERGEFIELD')
    .map((node) => ({ name: nameIn(codeOf(node)), node }));
}

export async function planMergeFields(filling: Filling, all: TokenPlace[]): Promise<Planned> {
  const { stories } = filling.document;
  const nowhere = { start: 0, end: 0, written: '' };
  await filling.source.prepare(
    mergeFieldsOf(stories).map(({ name }) => ({ ...nowhere, kind: 'text', name, filters: [] })),
  );
  const byStory = new Map(stories.map((story) => [story, editsIn(story, filling)]));
  // A token in the old result of a field goes with it.
  const places = all.map((place) => {
    const spans = byStory
      .get(place.story)!
      .filter(({ from, to }) => from.paragraph <= place.at.paragraph && place.at.paragraph <= to.paragraph)
      .flatMap(({ touches }) => touches);
    return {
      ...place,
      tokens: place.tokens.filter((tag) => !spans.some((span) => overlaps(span, touchedBy(place, tag)[0]))),
    };
  });
  return { edits: [...byStory.values()].flat(), places };
}
