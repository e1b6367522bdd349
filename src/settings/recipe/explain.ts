import type * as z from 'zod';
import { didYouMean, nearest } from '../../core/nearest.ts';
import { type SectionName, SECTIONS } from '../sections.ts';
import { itemOf } from '../setting.ts';

type Issue = z.core.$ZodIssue;

/** Flags whose key is too unlike them for a spelling suggestion. */
const KEY_OF_FLAG = new Map([
  ['set', 'values'],
  ['no-verify', 'verify'],
  ['noVerify', 'verify'],
]);

const EXPECTED: Record<string, string> = {
  array: 'a list',
  boolean: 'true or false',
  int: 'a whole number, 0 or more',
  number: 'a whole number, 0 or more',
  object: 'keys with values',
  record: 'keys with values',
  string: 'text. Put it in quotes',
  tuple: 'a pair, such as ["#START#", "#END#"]',
};

const SECTION_KEYS = new Map(Object.entries(SECTIONS).map(([name, table]) => [name, Object.keys(table)]));

function placeOf(path: PropertyKey[]): string {
  const name = path.filter((step) => typeof step === 'string').join('.');
  const index = path.find((step) => typeof step === 'number');
  return index === undefined ? `"${name}"` : `Item ${index + 1} of "${name}"`;
}

function keysAt([section, key]: PropertyKey[]): string[] {
  if (section === undefined) return ['version', ...SECTION_KEYS.keys()];
  const table = SECTIONS[section as SectionName];
  if (key === undefined) return Object.keys(table);
  const kind = itemOf(table[String(key)].kind);
  return kind.type === 'object' ? Object.keys(kind.members) : [];
}

function explainUnknownKey({ path, keys: [key], input }: z.core.$ZodIssueUnrecognizedKeys): string {
  const known = keysAt(path);
  const inside = path.length > 0 ? ` in ${placeOf(path)}` : '';
  const home = [...SECTION_KEYS].find(([, keys]) => keys.includes(key));
  const suggestion = nearest(KEY_OF_FLAG.get(key) ?? key, known);
  if (suggestion) return `Unknown key "${key}"${inside}. Did you mean "${suggestion}"?`;
  if (home) return `Unknown key "${key}"${inside}. It belongs in the section "${home[0]}".`;
  // In `{ text: Ada, Grace }` a term has become a key.
  if (!input?.[key]) return `A key${inside} is unknown and has no value. Put lists in [brackets].`;
  return `Unknown key "${key}"${inside}. The keys are: ${known.join(', ')}.`;
}

function explainVersion({ input }: Issue): string {
  return typeof input === 'number' && input > 1
    ? `The recipe is version ${input}, and this cleancopy reads version 1. Update cleancopy.`
    : 'A recipe needs "version": 1.';
}

/** One sentence on what is wrong with a recipe. It names keys, never values. */
export function explainIssue(issues: Issue[]): string {
  const newer = issues.find(({ path, input }) => path[0] === 'version' && typeof input === 'number');
  const issue = newer ?? issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  if (issue.code === 'unrecognized_keys') return explainUnknownKey(issue);
  if (issue.path[0] === 'version') return explainVersion(issue);

  const place = placeOf(issue.path);
  if (issue.input === '') return `${place} is empty. Give it a value or remove it.`;
  if (issue.code === 'invalid_type') return `${place} must be ${EXPECTED[issue.expected] ?? issue.expected}.`;
  if (issue.code === 'invalid_value') {
    const choices = issue.values.map(String);
    return `${place} must be one of: ${choices.join(', ')}.${didYouMean(String(issue.input), choices)}`;
  }
  return `${place} must be ${Array.isArray(issue.input) ? EXPECTED.tuple : EXPECTED.int}.`;
}
