import { PatternMistake } from './regex-characters.ts';
import { parsePattern, type PatternNode } from './regex-parse.ts';
import { inAnyCase } from './regex-sets.ts';
import { UNSPACED_SCRIPTS } from './scripts.ts';

export interface Expression {
  whole: RegExp;
  /**
   * For text that will go on. It matches as `whole` does, but a try that runs into the end of the text
   * succeeds there. So a match that ends earlier is final, and one that reaches the end is undecided.
   */
  open: RegExp;
  /** Whether some part of it takes any amount of any text. */
  takesAnything: boolean;
}

const SPACED_LETTER = `(?![${UNSPACED_SCRIPTS}])[\\p{L}\\p{N}\\p{M}]`;
const NOT_IN_WORD: PatternNode = { kind: 'anchor', source: `(?!(?<=${SPACED_LETTER})${SPACED_LETTER})` };

/** A RegExp object keeps its own flags. Throws a PatternMistake. */
export function compileExpression(
  pattern: string | RegExp,
  caseSensitive: boolean,
  wholeWord: boolean,
): Expression {
  let tree =
    typeof pattern === 'string'
      ? parsePattern(pattern, { i: !caseSensitive, m: true, s: false, x: false }, true)
      : parsePattern(
          pattern.source,
          { i: pattern.ignoreCase, m: pattern.multiline, s: pattern.dotAll, x: false },
          false,
        );
  if (wholeWord) tree = { kind: 'sequence', parts: [NOT_IN_WORD, tree, NOT_IN_WORD] };

  const nodes = descendants(tree);
  const caseless = nodes.every((node) => node.kind !== 'set' || node.caseless);
  const referenced = new Set(nodes.flatMap((node) => (node.kind === 'reference' ? [node.group] : [])));
  const build = (open: boolean): RegExp =>
    new RegExp(writer(caseless, referenced)(tree, open), caseless ? 'giu' : 'gu');
  try {
    return { whole: build(false), open: build(true), takesAnything: nodes.some(takesAnything) };
  } catch {
    throw new PatternMistake('its counts are out of order, or it is too large');
  }
}

function descendants(node: PatternNode): PatternNode[] {
  if ('parts' in node) return [node, ...node.parts.flatMap(descendants)];
  return 'body' in node ? [node, ...descendants(node.body)] : [node];
}

function takesAnything(node: PatternNode): boolean {
  if (node.kind !== 'repeat' || !/^([*+]|\{\d+,(\d{3,})?\})/.test(node.quantifier)) return false;
  return descendants(node.body).some(
    (part) => part.kind === 'set' && new RegExp(`^${part.source}+$`, 'u').test('a 1,Z'),
  );
}

function writer(caseless: boolean, referenced: Set<string>): (node: PatternNode, open: boolean) => string {
  let atomics = 0;
  /** Off while a lookahead is written a second time, since a group's name may be used only once. */
  let capturing = true;

  function write(node: PatternNode, open: boolean): string {
    const orEnd = (source: string): string => (open ? `(?:${source}|$)` : source);
    switch (node.kind) {
      case 'set':
        return orEnd(node.caseless && !caseless ? inAnyCase(node.source) : node.source);
      case 'anchor':
        return orEnd(node.source);
      case 'reference':
        // How much of the group's text may follow is unknown here, so allow for a generous word.
        return open ? `(?:\\k<${node.group}>|[^]{0,256}$)` : `\\k<${node.group}>`;
      case 'sequence':
        return node.parts.map((part) => write(part, open)).join('');
      case 'choice':
        return `(?:${node.parts.map((part) => write(part, open)).join('|')})`;
      case 'repeat':
        return `(?:${write(node.body, open)})${node.quantifier}`;
      case 'capture':
        return `(?${capturing && referenced.has(node.group) ? `<${node.group}>` : ':'}${write(node.body, open)})`;
      case 'atomic': {
        const group = `a${atomics++}`;
        return `(?=(?<${group}>${write(node.body, open)}))\\k<${group}>`;
      }
      case 'look': {
        const look = `(${node.opening}${write(node.body, false)})`;
        if (!open || node.opening.includes('<')) return orEnd(look);
        const wasCapturing = capturing;
        capturing = false;
        const reachingEnd = write(node.body, true);
        capturing = wasCapturing;
        return `(?:${reachingEnd}$|${look})`;
      }
    }
  }
  return write;
}
