import { isScalar, LineCounter, visit, type Document, type ErrorCode } from 'yaml';
import { badInput, type CleancopyError } from '../../core/errors.ts';
import { parseYaml } from '../../core/parse-yaml.ts';
import { type Recipe, SECTIONS } from '../sections.ts';
import { explainIssue } from './explain.ts';
import { recipeSchema } from './schema.ts';

const DOUBLE_IT =
  'A backslash between double quotes must be doubled. Write \\\\, or in YAML use single quotes.';

/** The parser's own messages quote the source, and a recipe holds secrets. */
const SYNTAX_FAULTS: Partial<Record<ErrorCode, string>> = {
  BAD_DQ_ESCAPE: DOUBLE_IT,
  BAD_INDENT: 'The indentation is uneven, or a bracket is not closed.',
  DUPLICATE_KEY: 'This key is given twice. Put all its values under one.',
  MISSING_CHAR: 'A quote, comma, colon or bracket is missing.',
  TAB_AS_INDENT: 'YAML is indented with spaces. Replace the tabs.',
};
const OTHER_FAULT = 'This is not valid JSON or YAML. Check the indentation, and put text in quotes.';

function fault(message: string, line?: number): CleancopyError {
  return badInput('bad-recipe', line === undefined ? message : `Line ${line}: ${message}`);
}

/** YAML would read `Case #12` as "Case", and `&Co` as nothing: a term cut short is a secret left in. */
function refuseLostText(document: Document, source: string, lineAt: (offset: number) => number): void {
  visit(document, {
    Scalar(_, { type, range, anchor, value }) {
      if (!range) return;
      // The `\b` of a regular expression is a valid escape too: a backspace, which matches nothing.
      if (type === 'QUOTE_DOUBLE' && String(value).includes('\b')) throw fault(DOUBLE_IT, lineAt(range[0]));
      if (type !== 'PLAIN') return;
      if (/^[ \t]*#[^\s#]/.test(source.slice(range[1], range[2] + 2))) {
        throw fault('A "#" starts a comment. Put the text in quotes.', lineAt(range[1]));
      }
      if (anchor && value === '') throw fault('Put text that starts with "&" in quotes.', lineAt(range[0]));
    },
  });
}

/** Editors allow comments in JSON. YAML would read one as the start of the next value. */
function withoutJsonComments(source: string): string {
  const bare = source.replace(
    /("(?:[^"\\\n]|\\.)*"|'[^'\n]*')|(?<=^|[\s,[{])(?:\/\/.*|\/\*[^]*?\*\/)/g,
    (comment, quoted?: string) => quoted ?? comment.replace(/[^\n]/g, ''),
  );
  return /^\s*\{\s*"/.test(bare) ? bare : source;
}

const isEmpty = (value: unknown): boolean => value === '' || value === null;

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function toPlainValue(document: Document): unknown {
  visit(document, {
    Pair(_, { value }) {
      if (isScalar(value) && value.type === 'PLAIN' && /^(null|~)$/.test(String(value.value)))
        value.value = '';
    },
  });
  try {
    return document.toJS();
  } catch {
    throw fault('A "*" refers to an anchor that is missing or used too often. Put text in quotes.');
  }
}

/** Checks a recipe that is already a plain value. */
export function checkRecipe(value: unknown): Recipe {
  if (!isRecord(value)) throw fault('This is not a recipe. "cleancopy init" writes one to start from.');
  // A section whose keys are all commented out is as good as none.
  const entries = Object.entries(value).filter(([key, section]) => !(key in SECTIONS && isEmpty(section)));
  const parsed = recipeSchema.safeParse(Object.fromEntries(entries), { reportInput: true });
  if (parsed.success) return parsed.data;
  throw fault(explainIssue(parsed.error.issues));
}

/** Reads a recipe from JSON or YAML. Errors never quote a value. */
export function parseRecipe(source: string): Recipe {
  const lineCounter = new LineCounter();
  const lineAt = (offset: number): number => lineCounter.linePos(offset).line;
  const text = withoutJsonComments(source.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n'));
  // JSON is YAML too, and this parser notices a repeated key, where JSON.parse would drop the first.
  const [document, second] = parseYaml(text, lineCounter);
  if (second) throw fault('A recipe is one document. Remove the second "---".', lineAt(second.range[0]));
  const [problem] = [...document.errors, ...document.warnings];
  if (problem) throw fault(SYNTAX_FAULTS[problem.code] ?? OTHER_FAULT, lineAt(problem.pos[0]));
  refuseLostText(document, text, lineAt);
  return checkRecipe(toPlainValue(document));
}
