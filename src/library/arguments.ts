// Checks what a public call is given, before the engine sees it.
import { badInput } from '../core/errors.ts';
import { checkMembers, kindOf, type Shape } from '../settings/shapes.ts';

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
