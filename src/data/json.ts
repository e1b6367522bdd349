// JSON.parse would turn 1.50 into 1.5, round a long account number, and keep the last of two equal keys.
import { badInput, type CleancopyError } from '../core/errors.ts';
import { checkLimit } from '../core/limits.ts';
import type { DataObject, DataValue } from './types.ts';

const SPACE_AND_COMMENTS = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
const BARE_VALUE = /-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?|true|false|null/y;

/** Thrown when the text runs out inside a value, which more text may complete. */
const INCOMPLETE = new Error('incomplete');

/** Reads values and punctuation from text that arrives in pieces. */
class JsonReader {
  private text = '';
  private at = 0;
  private linesDropped = 0;
  private hasEnded = false;
  private readonly chunks: AsyncIterator<string>;
  private readonly name: string;

  constructor(chunks: AsyncIterator<string>, name: string) {
    this.chunks = chunks;
    this.name = name;
  }

  /** Runs one step of reading, and runs it again with more text for as long as the text runs out. */
  async step<T>(read: () => T): Promise<T> {
    for (;;) {
      const start = this.at;
      try {
        return read();
      } catch (error) {
        if (error !== INCOMPLETE) throw error;
      }
      this.linesDropped += this.linesBefore(start);
      [this.text, this.at] = [this.text.slice(start), 0];
      // Doubling keeps the cost of starting over in proportion to the size of the value.
      for (const wanted = this.text.length * 2; !this.hasEnded && this.text.length <= wanted;) {
        const next = await this.chunks.next();
        if (next.done) this.hasEnded = true;
        else this.text += next.value;
      }
    }
  }

  /** The next character that matters, or '' at the end of the file. */
  next(): string {
    SPACE_AND_COMMENTS.lastIndex = this.at;
    SPACE_AND_COMMENTS.test(this.text);
    this.at = SPACE_AND_COMMENTS.lastIndex;
    const character = this.text.charAt(this.at);
    if (!this.hasEnded && (character === '' || character === '/')) throw INCOMPLETE;
    return character;
  }

  take(character: string): boolean {
    if (this.next() !== character) return false;
    this.at++;
    return true;
  }

  /** Whether a list that `close` ends has another item. A comma after the last one is let pass. */
  hasItem(close: string, isFirst: boolean): boolean {
    if (!isFirst && !this.take(',') && this.next() !== close) throw this.expected(`a comma or "${close}"`);
    return !this.take(close);
  }

  value(depth = 0): DataValue {
    checkLimit('nesting', depth);
    if (this.take('{')) return this.object(depth);
    if (this.next() === '"') return this.string();
    if (this.take('[')) {
      const items: DataValue[] = [];
      while (this.hasItem(']', items.length === 0)) items.push(this.value(depth + 1));
      return items;
    }
    BARE_VALUE.lastIndex = this.at;
    const bare = BARE_VALUE.exec(this.text)?.[0];
    if (!this.hasEnded && this.at + (bare?.length ?? 0) + 'false'.length > this.text.length) throw INCOMPLETE;
    if (bare === undefined) throw this.expected('a value (text goes in straight double quotes)');
    this.at += bare.length;
    return bare === 'null' ? '' : bare;
  }

  private object(depth: number): DataObject {
    const entries = new Map<string, DataValue>();
    while (this.hasItem('}', entries.size === 0)) {
      if (this.next() !== '"') throw this.expected('a name in straight double quotes');
      const key = this.string().trim();
      if (entries.has(key)) throw this.error(`"${key}" is given twice. Keep one of them.`);
      if (!this.take(':')) throw this.expected('a colon');
      entries.set(key, this.value(depth + 1));
    }
    return Object.fromEntries(entries);
  }

  private string(): string {
    let end = this.at + 1;
    while (end < this.text.length && this.text[end] !== '"') end += this.text[end] === '\\' ? 2 : 1;
    if (end >= this.text.length && !this.hasEnded) throw INCOMPLETE;
    try {
      const text = JSON.parse(this.text.slice(this.at, end + 1)) as string;
      this.at = end + 1;
      return text;
    } catch {
      throw this.error(
        'this text lacks its closing quote, or has a tab or a single backslash in it (write \\t and \\\\).',
      );
    }
  }

  private linesBefore(offset: number): number {
    return this.text.slice(0, offset).match(/\r\n?|\n/g)?.length ?? 0;
  }

  private expected(what: string): CleancopyError {
    return this.error(this.at < this.text.length ? `expected ${what}.` : 'the JSON is cut short.');
  }

  private error(cause: string): CleancopyError {
    return badInput(
      'bad-data',
      `${this.name}, line ${this.linesDropped + this.linesBefore(this.at) + 1}: ${cause}`,
    );
  }
}

/**
 * The values of a JSON or JSON Lines file, one at a time, with a list at the top giving its items.
 * Every scalar is the text that the file has for it.
 */
export async function* readJsonValues(text: AsyncIterable<string>, name: string): AsyncGenerator<DataValue> {
  const chunks = text[Symbol.asyncIterator]();
  const reader = new JsonReader(chunks, name);
  try {
    while (await reader.step(() => reader.next())) {
      if (!reader.take('[')) {
        yield await reader.step(() => reader.value());
        continue;
      }
      for (let isFirst = true; ; isFirst = false) {
        const item = await reader.step(() => (reader.hasItem(']', isFirst) ? reader.value() : undefined));
        if (item === undefined) break;
        yield item;
      }
    }
  } finally {
    await chunks.return?.();
  }
}
