// Many producers place each glyph or syllable with its own operators. Those would give away the
// width of every removed letter, so they go with it.
import { readOperations } from '../content/lexer.ts';
import type { Operand, Span } from '../content/types.ts';
import { type ContentEdit, replaceSpan } from './content-edit.ts';
import { writeNumber, writeOperation } from './syntax.ts';

interface Step extends Span {
  operator: string;
  operands: Operand[];
}

const PLACING = new Set(['Td', 'TD', 'Tm', 'T*', 'Tj', 'TJ', "'", '"']);
/** Each of these replaces what the same operator set before. */
const SETTINGS = new Set(['Tf', 'Tc', 'Tw', 'Tz', 'TL', 'Ts', 'Tr', 'g', 'G', 'rg', 'RG', 'k', 'K']);
const OTHER_STATE = 'cm gs w J j M d i ri cs CS sc SC scn SCN m l c v y h re W W* n'.split(' ');
/** What leaves nothing behind once the graphics state is restored. */
const PAINTLESS = new Set([...PLACING, ...SETTINGS, ...OTHER_STATE]);

function stepsIn({ source, start, end }: Span): Step[] {
  return Array.from(readOperations(source.bytes, start, end), (operation) => ({ ...operation, source }));
}

/** What a placing operator does to the text state besides. */
function sideEffectsOf({ operator, operands }: Step): [operator: string, value: number][] {
  const [first, second] = operands;
  if (typeof first !== 'number' || typeof second !== 'number') return [];
  if (operator === 'TD') return [['TL', -second]];
  return operator === '"'
    ? [
        ['Tw', first],
        ['Tc', second],
      ]
    : [];
}

export function writeSpacing(wordSpacing: number, charSpacing: number): string {
  return `${writeNumber(wordSpacing, 10)} Tw ${writeNumber(charSpacing, 10)} Tc`;
}

/** Deletes each `q … Q` that held text and now paints nothing. Returns the other steps. */
function dropEmptyGroups(edit: ContentEdit, steps: Step[]): Step[] {
  const kept: Step[] = [];
  const open: { at: number; paints: boolean; heldText: boolean; textDepth: number }[] = [];
  for (const step of steps) {
    const group = open.at(-1);
    kept.push(step);
    if (step.operator === 'q')
      open.push({ at: kept.length - 1, paints: false, heldText: false, textDepth: 0 });
    else if (!group) continue;
    else if (step.operator === 'Q') {
      open.pop();
      const paints = group.paints || group.textDepth !== 0;
      if (!paints && group.heldText)
        replaceSpan(edit, { ...step, start: kept.splice(group.at)[0].start }, '');
      const outer = open.at(-1);
      if (outer) [outer.paints, outer.heldText] = [outer.paints || paints, outer.heldText || group.heldText];
    } else if (step.operator === 'BT') group.textDepth++;
    else if (step.operator === 'ET') group.paints ||= --group.textDepth < 0;
    else if (PLACING.has(step.operator)) group.heldText = true;
    else group.paints ||= !PAINTLESS.has(step.operator);
  }
  return kept;
}

/** Goes backwards, so as to know which settings are replaced before anything uses them. */
function dropPlacing(edit: ContentEdit, steps: Step[]): void {
  const replaced = new Set<string>();
  let textEnd: Step | undefined;
  for (const step of steps.toReversed()) {
    const { operator } = step;
    if (PLACING.has(operator)) {
      const effects = sideEffectsOf(step).filter(([setting]) => !replaced.has(setting));
      for (const [setting] of effects) replaced.add(setting);
      replaceSpan(edit, step, effects.map(([setting, value]) => writeOperation(setting, [value])).join(' '));
    } else if (SETTINGS.has(operator)) {
      if (replaced.has(operator)) replaceSpan(edit, step, '');
      replaced.add(operator);
    } else if (operator === 'ET') textEnd = step;
    else if (operator === 'BT' && textEnd) {
      for (const bracket of [step, textEnd]) replaceSpan(edit, bracket, '');
      textEnd = undefined;
    } else {
      replaced.clear();
      textEnd = undefined;
    }
  }
}

/**
 * Clears the stretch between two pieces of text that stay. `removedUpTo` is where its last removed
 * text ends. Returns whether the text that follows still finds its place by itself.
 */
export function clearGap(edit: ContentEdit, gap: Span, removedUpTo: number): boolean {
  const steps = stepsIn(gap);
  const fresh = steps.findLastIndex(
    ({ operator, start }) => start >= removedUpTo && (operator === 'BT' || operator === 'Tm'),
  );
  dropPlacing(edit, dropEmptyGroups(edit, fresh < 0 ? steps : steps.slice(0, fresh)));
  return fresh >= 0;
}
