/** Names a selector without giving its text away. */
export interface SelectorId {
  kind: 'text' | 'name' | 'regex' | 'preset' | 'between';
  /** Its place in its list, from 0. */
  index: number;
  /** The place of the group that has that list, from 0. */
  group?: number;
}

/** UTF-16 offsets, `start` up to `end`. */
export interface TextRange {
  start: number;
  end: number;
}

export interface TextMatch extends TextRange {
  selector: SelectorId;
  /** It is a name only by the words around it, which a second reader may put in another order. */
  isGuess?: boolean;
}

export interface FindOptions {
  /** What to do about a block that never ends. By default it is an error; `ignore` suits stray strings. */
  unclosed?: 'error' | 'ignore' | 'to-end';
}

export interface Matcher {
  /** Every selector, to tell which ones matched nothing. Matches carry these very objects. */
  selectors: readonly SelectorId[];
  /** Matches in the order of their starts. Those of different selectors may overlap. */
  find(text: string, options?: FindOptions): TextMatch[];
  /** For text that arrives piece by piece. The text before `from` is only context. */
  scan(text: string, from: number, isComplete: boolean): Scan;
  /** Whether it takes whatever lies between two ends: `between`, or an expression such as `a.*?b`. */
  isBlock(selector: SelectorId): boolean;
  /** Such as `text selector 2` or `the email preset`: safe in reports and errors. */
  describe(selector: SelectorId): string;
}

/** A match, or one marker of a block, which becomes a match once it is paired. */
export interface Find extends TextMatch {
  marker?: 'start' | 'end' | 'either';
}

export interface Scan {
  /** Those that start before `settled`, in order. */
  finds: Find[];
  /** No text that may follow can change what was found before this offset. Scan on from here. */
  settled: number;
}
