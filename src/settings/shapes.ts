// Callers in plain JavaScript have no compiler to catch a slip, and an option that is ignored can leave a secret in.
// Messages name options, never their values.
import { badInput } from '../core/errors.ts';
import { didYouMean } from '../core/nearest.ts';
import type { Kind, Table } from './setting.ts';

/** Throws unless the value is fit for the option of this name. */
export type Shape = (value: unknown, name: string) => void;

/** A shape for each option, so that the compiler asks for one when an option is added. */
export type Shapes<Options> = Record<keyof Options, Shape>;

/** Unlike `instanceof`, this knows values from another frame or context. */
export const kindOf = (value: unknown): string =>
  Object.prototype.toString.call(value).slice('[object '.length, -1);

function shape(fits: (value: unknown) => boolean, expected: string): Shape {
  return (value, name) => {
    if (!fits(value)) throw badInput('bad-option', `The option "${name}" must be ${expected}.`);
  };
}

export const text = shape((value) => typeof value === 'string', 'a string');
export const number = shape((value) => typeof value === 'number' && !Number.isNaN(value), 'a number');
export const yesNo = shape((value) => typeof value === 'boolean', 'true or false');
export const callback = shape((value) => typeof value === 'function', 'a function');
export const bytes = shape((value) => kindOf(value) === 'Uint8Array', "a file's bytes, as a Uint8Array");
export const record = shape((value) => kindOf(value) === 'Object', 'a plain object');
export const signal = shape((value) => 'aborted' in Object(value), 'an AbortSignal');
export const expression = shape(
  (value) => typeof value === 'string' || kindOf(value) === 'RegExp',
  'a string or a RegExp',
);
export const pair = shape(
  (value) => Array.isArray(value) && value.length === 2 && value.every((half) => typeof half === 'string'),
  'a pair of strings, such as ["#START#", "#END#"]',
);
export const pages = shape(
  (value) => typeof value === 'string' || Array.isArray(value) || Number.isInteger(value),
  'a range such as "1-3,7", or a list of page numbers',
);

export const oneOf = (choices: readonly string[]): Shape =>
  shape((value) => choices.includes(value as string), `one of ${choices.join(', ')}`);

export function listOf(item: Shape): Shape {
  return (value, name) => {
    shape(Array.isArray, 'a list, even of one item')(value, name);
    for (const [index, member] of (value as unknown[]).entries()) item(member, `${name}[${index}]`);
  };
}

export function checkMembers(
  value: object,
  shapes: Record<string, Shape>,
  owner: string,
  prefix: string,
): void {
  const known = Object.keys(shapes);
  for (const [key, member] of Object.entries(value)) {
    if (!known.includes(key)) {
      const hint = didYouMean(key, known) || ` It takes: ${known.join(', ')}.`;
      throw badInput('bad-option', `${owner} has no option "${key}".${hint}`);
    }
    if (member !== undefined) shapes[key](member, prefix + key);
  }
}

export function objectOf(shapes: Record<string, Shape>, required: string[] = []): Shape {
  return (value, name) => {
    shape((found) => kindOf(found) === 'Object', `an object with ${Object.keys(shapes).join(', ')}`)(
      value,
      name,
    );
    checkMembers(value as object, shapes, `"${name}"`, `${name}.`);
    const missing = required.find((key) => (value as Record<string, unknown>)[key] === undefined);
    if (missing) throw badInput('bad-option', `The option "${name}" needs "${missing}".`);
  };
}

const wholeNumber = shape(
  (value) => Number.isInteger(value) && (value as number) >= 0,
  'a whole number, 0 or more',
);

const PLAIN_SHAPES = { 'yes-no': yesNo, 'whole-number': wholeNumber, text, path: text, pair, values: record };

export function shapeOf(kind: Kind): Shape {
  if (kind.type === 'choice' && kind.mayBeOff) {
    const isAllowed = (value: unknown): boolean => value === false || kind.choices.includes(value as string);
    return shape(isAllowed, `one of ${kind.choices.join(', ')}, or false`);
  }
  if (kind.type === 'choice') return oneOf(kind.choices);
  if (kind.type === 'list') return listOf(shapeOf(kind.item));
  if (kind.type !== 'object') return PLAIN_SHAPES[kind.type];
  const members = Object.entries(kind.members).map(([name, member]) => [name, shapeOf(member)] as const);
  return objectOf(Object.fromEntries(members), kind.required);
}

type LibraryShapes<Of> = {
  [Name in keyof Of as Of[Name] extends { runnerOnly: true } ? never : Name]: Shape;
};

/** The shapes of those settings that the library's calls take. */
export function shapesOf<Of extends Table>(table: Of): LibraryShapes<Of> {
  const taken = Object.entries(table).filter(([, { runnerOnly }]) => !runnerOnly);
  return Object.fromEntries(taken.map(([name, { kind }]) => [name, shapeOf(kind)])) as LibraryShapes<Of>;
}
