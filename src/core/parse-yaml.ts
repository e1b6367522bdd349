import { Composer, type CST, type Document, Lexer, type LineCounter, Parser } from 'yaml';
import { checkLimit } from './limits.ts';

/** The parser's stack also holds the document and the value in hand. */
const NOT_LEVELS = 2;

/** Depth is checked as the text is read. Later it would overflow the stack, and be called a syntax error. */
function* tokensOf(text: string, lineCounter: LineCounter): Generator<CST.Token> {
  const parser = new Parser(lineCounter.addNewLine);
  lineCounter.addNewLine(0);
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    checkLimit('nesting', parser.stack.length - NOT_LEVELS);
  }
  yield* parser.end();
}

/** At least one document. The failsafe schema leaves `01234`, `no` and `2024-01-02` as text. */
export function parseYaml(
  text: string,
  lineCounter: LineCounter,
  options: ConstructorParameters<typeof Composer>[0] = {},
): Document.Parsed[] {
  const composer = new Composer({ schema: 'failsafe', logLevel: 'error', ...options });
  return [...composer.compose(tokensOf(text, lineCounter), true, text.length)];
}
