// Callers in plain JavaScript have no compiler to catch a slip, and an option that is ignored can leave a secret in.
// Messages name options, never their values.
import { badInput } from '../core/errors.ts';
import { didYouMean } from '../core/nearest.ts';

/** Throws unless the value is fit for the option of this name. */
export type Shape = (value: unknown, name: string) => void;

/** A shape for each option, so that the compiler asks for one when an option is added. */
export type Shapes<Options> = Record<keyof Options, Shape>;

/** Unlike `instanceof`, this knows values from another frame or context. */
const kindOf = (value: unknown): string => Object.prototype.toString.call(value).slice('[object '.length, -1);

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

function checkMembers(value: object, shapes: Record<string, Shape>, owner: string, prefix: string): void {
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

/** What `resolveInclude` returns comes from the caller too. */
export function checkIncludeAnswer(answer: unknown): void {
  if (answer === undefined || answer === null || kindOf(answer) === 'Uint8Array') return;
  const { name, bytes: content, searched } = answer as Record<string, unknown>;
  if (Array.isArray(searched) || (typeof name === 'string' && kindOf(content) === 'Uint8Array')) return;
  throw badInput(
    'bad-option',
    'resolveInclude must return a Uint8Array, { name, bytes } with one, or undefined.',
  );
}

const REMEDIES: Record<string, string> = {
  String: 'It does not open paths: read the file first.',
  URL: 'It does not open addresses: read the file first.',
  ArrayBuffer: 'Wrap the buffer: new Uint8Array(buffer).',
  Blob: 'Use new Uint8Array(await blob.arrayBuffer()).',
  File: 'Use new Uint8Array(await file.arrayBuffer()).',
  Promise: 'It was given a promise: await it first.',
  Object: 'If this is the result of another call, pass its "bytes".',
};

export function checkOptions(call: string, options: unknown, shapes: Record<string, Shape>): void {
  if (kindOf(options) !== 'Object') throw badInput('bad-option', `${call} takes its options as an object.`);
  checkMembers(options as object, shapes, call, '');
}

export function checkCall(
  call: string,
  input: unknown,
  options: unknown,
  shapes: Record<string, Shape>,
): void {
  const kind = kindOf(input);
  if (kind !== 'Uint8Array') {
    throw badInput(
      'not-bytes',
      `${call} takes a file's bytes as a Uint8Array. ${REMEDIES[kind] ?? ''}`.trim(),
    );
  }
  checkOptions(call, options, shapes);
}
