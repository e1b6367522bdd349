import { type Document, LineCounter, visit } from 'yaml';
import { badInput, type CleancopyError } from '../core/errors.ts';
import { checkLimit } from '../core/limits.ts';
import { parseYaml } from '../core/parse-yaml.ts';
import type { DataValue } from './types.ts';

const CAUSES: Partial<Record<string, string>> = {
  DUPLICATE_KEY: 'this name is given twice. Keep one of them.',
  TAB_AS_INDENT: 'YAML is indented with spaces, not tabs.',
  BLOCK_AS_IMPLICIT_KEY: 'check the indentation, and put a value that holds ": " in quotes.',
};
const GENERAL_CAUSE =
  'this is not valid YAML. Check the indentation, and put values with special characters in quotes.';

function plainData(value: unknown, depth: number): DataValue {
  checkLimit('nesting', depth);
  if (typeof value === 'string') return value;
  if (Array.isArray(value)) return value.map((item) => plainData(item, depth + 1));
  if (typeof value !== 'object' || value === null) return '';
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plainData(item, depth + 1)]));
}

function readDocument(
  document: Document,
  errorAt: (offset: number, cause: string) => CleancopyError,
): DataValue {
  const [error] = document.errors;
  if (error) throw errorAt(error.pos[0], CAUSES[error.code] ?? GENERAL_CAUSE);
  visit(document, {
    Scalar(role, node) {
      if (role === 'key' || typeof node.value !== 'string') return;
      if (node.type === 'PLAIN' && /^(\d|[\da-f]{6}$)/i.test(node.comment ?? '')) {
        throw errorAt(
          node.range?.[0] ?? 0,
          'YAML takes "#" for the start of a comment. Put the value in quotes.',
        );
      }
      if (node.type === 'PLAIN' && (node.value === '~' || node.value === 'null')) node.value = '';
      // The line end that closes a block would become a line break in the document.
      else if (node.type?.startsWith('BLOCK')) node.value = node.value.replace(/\n$/, '');
    },
  });
  try {
    return plainData(document.toJS(), 0);
  } catch {
    throw errorAt(
      0,
      'an alias (*name) is undefined, circular or used too often. Put a value that starts with * in quotes.',
    );
  }
}

/** Like `readJsonValues`. */
export function readYamlValues(text: string, name: string): DataValue[] {
  const lineCounter = new LineCounter();
  const errorAt = (offset: number, cause: string): CleancopyError =>
    badInput('bad-data', `${name}, line ${lineCounter.linePos(offset).line}: ${cause}`);
  const documents = parseYaml(text.replace(/\r\n?/g, '\n'), lineCounter, {
    resolveKnownTags: false,
    merge: true,
  });
  return documents.flatMap((document) => readDocument(document, errorAt)).filter((value) => value !== '');
}
