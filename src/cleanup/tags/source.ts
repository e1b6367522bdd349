// The one way from a cleanup to its values. Every use of them is a question, so that a template can note
// which were asked, and fill later rows by asking only those again.
import type { Package } from '../../word/package/parts.ts';
import type { CleanOptions } from '../options.ts';
import type { Filled } from './answers.ts';
import { type Data, dataOf, excelFormats, loadFormats } from './data.ts';
import { namesUsedBy } from './expression.ts';
import { findTags, isSectionTag, type Tag, tagError, type ValueTag } from './syntax.ts';

/** A question must depend on nothing but the data that it is given. */
export interface Source {
  /** For an answer that decides what happens to the document. */
  ask<Answer>(question: (data: Data) => Answer): Answer;
  /** For text that is only written out. Of what comes back, only the spaces, breaks and direction are sure. */
  fill(question: (data: Data) => Filled): Filled;
  /** For a file that the caller supplies. */
  fetch<Answer>(question: (data: Data) => Promise<Answer>): Promise<Answer>;
  /** Call it for tags before anything is asked about them. */
  prepare(tags: readonly Tag[]): Promise<void>;
  findTags(text: string): Tag[];
}

const SOURCE = Symbol('source');
type WithSource = CleanOptions & { [SOURCE]?: Source };

function hasExcelFormat(tag: Tag): boolean {
  return !isSectionTag(tag) && tag.filters.some(({ name }) => name === 'number' || name === 'date');
}

export function sourceOver(data: Data, asking?: Pick<Source, 'ask' | 'fill' | 'fetch'>): Source {
  const answer = <Answer>(question: (given: Data) => Answer): Answer => question(data);
  const { ask = answer, fill = answer, fetch = answer } = asking ?? {};
  const known = new Map<string, boolean>();
  const knows = (name: string): boolean =>
    known.get(name) ??
    known
      .set(
        name,
        ask((given) => given.knows(name)),
      )
      .get(name)!;
  return {
    ask,
    fill,
    fetch,
    findTags: (text) => findTags(text, knows, data.options.delimiters),
    async prepare(tags) {
      if (tags.some(hasExcelFormat)) await loadFormats();
      if (!data.options.resolveToken) return;
      const namesOf = (tag: Tag): string[] => {
        if (!isSectionTag(tag)) return [tag.name];
        return tag.condition && tag.kind !== 'close' ? namesUsedBy(tag.condition) : [];
      };
      await data.resolve(tags.flatMap(namesOf));
    },
  };
}

/** Options whose every use shares one source, so that `resolveToken` is asked once for each name. */
export function withSource(options: CleanOptions, source: Source): CleanOptions {
  return { ...options, [SOURCE]: source } as WithSource;
}

export function sourceFor(file: Package, options: WithSource): Source {
  return options[SOURCE] ?? sourceOver(dataOf(file, options));
}

/** Throws if the tag cannot be read, unless nothing is being filled. Returns whether it can. */
export function checkTag(source: Source, tag: ValueTag, where: () => string): boolean {
  const wrong = tag.filters.find(
    ({ name, argument = '' }) =>
      (name === 'number' || name === 'date') && !excelFormats.isFormat(argument, name),
  );
  const fault =
    tag.fault ?? (wrong && `"${wrong.argument}" is not one of Excel's formats for a ${wrong.name}.`);
  if (fault && source.ask((data) => data.isGiven)) throw tagError(tag, where(), `cannot be read. ${fault}`);
  return !fault;
}
