// A cleanup learns of its values only by asking questions. Rows that give the same answers, but for the words
// of their texts, come out the same but for those words. So a cleanup is recorded once, with a placeholder for
// each stretch of words, and later rows only answer its questions.
import { isSameBytes } from '../core/bytes.ts';
import { stretchesOf } from '../word/edit/direction.ts';
import { WORDS_OF_LINE } from '../word/edit/run-text.ts';
import { placeholder } from '../word/package/stencil.ts';
import type { Filled } from './tags/answers.ts';
import type { Data } from './tags/data.ts';
import { type Source, sourceOver } from './tags/source.ts';

type Question =
  { kind: 'ask' | 'fetch'; put: (data: Data) => unknown } | { kind: 'fill'; put: (data: Data) => Filled };

/** The next question, and where each answer to it leads. At the end stands what was made. */
export interface Fork<Made> {
  question?: Question;
  branches: { answer: unknown; next: Fork<Made> }[];
  made?: Made;
}

export interface Recording {
  source: Source;
  /** A question that threw leaves a gap, and the recording cannot be followed. */
  exchanges: { question: Question; answer?: unknown; isAnswered?: true }[];
  /** By the number of their placeholder. */
  words: string[];
}

/** Beyond this, a question has a new answer for every row, and looking through the old ones would only take time. */
const MOST_BRANCHES = 64;

function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  if (ArrayBuffer.isView(a)) return ArrayBuffer.isView(b) && isSameBytes(a as Uint8Array, b as Uint8Array);
  const [first, second] = [a, b] as Record<string, unknown>[];
  return [...Object.keys(first), ...Object.keys(second)].every((key) => isSame(first[key], second[key]));
}

/** The same spaces, breaks and directions, with the words taken out. */
function withoutWords(
  { text, warning }: Filled,
  words: string[],
  mark: (isRightToLeft: boolean) => string,
): Filled {
  if (text === undefined) return { warning };
  let shape = '';
  for (const { text: stretch, isRightToLeft } of stretchesOf(text)) {
    shape += stretch.replace(WORDS_OF_LINE, (found) => (words.push(found), mark(isRightToLeft)));
  }
  return { text: shape, warning };
}

function shapeOf(filled: Filled, words: string[]): unknown {
  const shape = withoutWords(filled, words, (isRightToLeft) => (isRightToLeft ? '<' : '>'));
  return shape.warning ? shape : shape.text;
}

export function record(data: Data): Recording {
  const exchanges: Recording['exchanges'] = [];
  const words: string[] = [];
  function note(question: Question): <Answer>(answer: Answer) => Answer {
    const exchange: (typeof exchanges)[number] = { question };
    exchanges.push(exchange);
    return (answer) => Object.assign(exchange, { answer, isAnswered: true }).answer;
  }
  const source = sourceOver(data, {
    ask: (put) => note({ kind: 'ask', put })(put(data)),
    fetch: async (put) => note({ kind: 'fetch', put })(await put(data)),
    fill(put) {
      const answer = note({ kind: 'fill', put });
      const filled = put(data);
      answer(shapeOf(filled, []));
      return withoutWords(filled, words, (isRightToLeft) => placeholder(words.length - 1, isRightToLeft));
    },
  });
  return { source, exchanges, words };
}

/** Files what was made under the answers that led to it. */
export function keep<Made>(root: Fork<Made>, { exchanges }: Recording, made: Made): void {
  if (!exchanges.every(({ isAnswered }) => isAnswered)) return;
  let fork = root;
  for (const { question, answer } of exchanges) {
    fork.question ??= question;
    const known = fork.branches.find((branch) => isSame(branch.answer, answer));
    if (!known && fork.branches.length >= MOST_BRANCHES) return;
    fork = known?.next ?? fork.branches[fork.branches.push({ answer, next: { branches: [] } }) - 1].next;
  }
  fork.made = made;
}

/** What an earlier row with the same answers made, and this row's words for it. */
export async function follow<Made>(root: Fork<Made>, data: Data): Promise<{ made?: Made; words: string[] }> {
  const words: string[] = [];
  let fork: Fork<Made> | undefined = root;
  while (fork?.question) {
    const { kind, put }: Question = fork.question;
    const answer: unknown =
      kind === 'fill' ? shapeOf(put(data), words) : kind === 'ask' ? put(data) : await put(data);
    fork = fork.branches.find((branch) => isSame(branch.answer, answer))?.next;
  }
  return { made: fork?.made, words };
}
