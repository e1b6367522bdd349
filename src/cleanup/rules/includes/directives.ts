// Finds `#include "file"` lines and INCLUDETEXT fields.
import { covers, fieldType, isBlank, oneLine, sourceOf } from '../../../word/stories/places.ts';
import type { Field, Paragraph, Position, Span, Story } from '../../../word/stories/types.ts';
import type { XmlElement } from '../../../word/xml/parse.ts';
import { attribute, child, isTrue } from '../../../word/xml/read.ts';
import type { CleanOptions } from '../../options.ts';
import { mayNameDocument } from './paths.ts';

export interface Directive {
  story: Story;
  from: Position;
  to: Position;
  /** The part's source that it takes up. */
  source: Span;
  /** As written, for messages. */
  text: string;
  /** As written: it may hold tokens and either slash. */
  path: string;
  /** A field's bookmark. */
  bookmark?: string;
  /** The word after a `#include`: a bookmark's name, or else more of the sentence. */
  nextWord?: { text: string; end: number; endsLine: boolean };
  /** For INCLUDETEXT, its index in the story. */
  field?: number;
  /** Whether a field shows text from an earlier update, which can stand in for the file. */
  hasResult?: boolean;
  /** Why it cannot be carried out, whatever the file. */
  obstacle?: string;
}

/** Word turns straight quotes into those of the text's language. */
const DIRECTIVE =
  /(?<![\p{L}\p{N}])#include[^\S\n]*(?:["“”„«»]([^"“”„«»\n\t\ufffc]{1,1000})["“”«»]|['‘’‚]([^\n\t\ufffc]{1,1000}?\.\w+)['‘’])/giu;
const NEXT_WORD = /^[^\S\n]+([\p{L}_][\p{L}\p{N}\p{M}_]*)/u;
const FIELD_ARGUMENT = /["“]((?:\\\\|[^"”])*)["”]?|(\S+)/g;
const SWITCH = /^\\[!*#@a-z]$/i;

function bindingObstacle(element: XmlElement | undefined): string | undefined {
  if (!element) return undefined;
  const isBound = child(element, 'w:sdtPr')?.children.some(({ name }) => name.endsWith(':dataBinding'));
  return isBound ? 'It is in a content control that Word fills from data.' : bindingObstacle(element.parent);
}

function typedDirectives(story: Story, paragraph: Paragraph): Directive[] {
  const { text, index, pieces } = paragraph;
  return Array.from(text.matchAll(DIRECTIVE), (match) => {
    const [start, end] = [match.index, match.index + match[0].length];
    const word = NEXT_WORD.exec(text.slice(end));
    const wordEnd = end + (word?.[0].length ?? 0);
    const fillsLine =
      isBlank(text.slice(0, start).replace(/.*\n/s, '')) && isBlank(text.slice(wordEnd).split('\n')[0]);
    return {
      story,
      from: { paragraph: index, offset: start },
      to: { paragraph: index, offset: end },
      source: sourceOf(paragraph, { start, end }),
      text: match[0],
      path: (match[1] ?? match[2]).trim(),
      nextWord: word ? { text: word[1], end: wordEnd, endsLine: fillsLine } : undefined,
      obstacle: bindingObstacle(pieces.find((piece) => piece.end > start)?.element),
    };
  });
}

/** The arguments that come before, or do not belong to, any switch; and the switches. */
function parseCode(code: string): { values: string[]; switches: string[] } {
  const values: string[] = [];
  const switches: string[] = [];
  let isSwitchValue = false;
  for (const [, quoted, bare] of code.replace(/^\s*INCLUDETEXT/i, '').matchAll(FIELD_ARGUMENT)) {
    const isSwitch = bare !== undefined && SWITCH.test(bare);
    if (isSwitch) switches.push(bare.toLowerCase());
    else if (!isSwitchValue && !bare?.startsWith('\\*'))
      values.push((quoted ?? bare).replaceAll('\\\\', '\\'));
    isSwitchValue = isSwitch ? bare !== '\\!' : false;
  }
  return { values, switches };
}

function fieldObstacle({ fields, root }: Story, field: Field, switches: string[]): string | undefined {
  const codeOf = ({ marks, start, end }: Field): Span => ({
    start,
    end: marks[1]?.start ?? (marks[0].name === 'w:fldChar' ? end : start),
  });
  const others = fields.filter((other) => other !== field);
  if (field.end === root.end) return 'The field has no end.';
  if (isTrue(attribute(field.marks[0], 'w:fldLock'))) return 'The field is locked.';
  if (switches.includes('\\x') || switches.includes('\\t')) return 'XPath and XSLT are not supported.';
  if (others.some((other) => covers(codeOf(field), other))) return 'Its path is worked out by another field.';
  if (others.some((other) => covers(codeOf(other), field))) return 'It is part of the code of another field.';
  return bindingObstacle(field.marks[0]);
}

function fieldDirective(story: Story, field: Field, index: number): Directive {
  const { values, switches } = parseCode(field.code);
  const { from, to } = field;
  const result = story.paragraphs
    .slice(from.paragraph, to.paragraph + 1)
    .map((next) =>
      next.text.slice(
        next.index === from.paragraph ? from.offset : 0,
        next.index === to.paragraph ? to.offset : undefined,
      ),
    );
  return {
    story,
    from,
    to,
    source: field,
    text: oneLine(field.code),
    path: (values[0] ?? '').trim(),
    bookmark: values[1],
    field: index,
    hasResult: !isBlank(result.join('')),
    obstacle: fieldObstacle(story, field, switches),
  };
}

/** In the order of `stories`. What lies in the old result of an INCLUDETEXT field shares that field's fate. */
export function findDirectives(stories: readonly Story[], options: CleanOptions): Directive[] {
  const found = stories.flatMap((story) => {
    const typed = story.paragraphs
      .filter(({ text }) => text.includes('#'))
      .flatMap((next) => typedDirectives(story, next))
      .filter(({ path }) => mayNameDocument(path, options));
    const fields = story.fields.flatMap((field, index) =>
      fieldType(field) === 'INCLUDETEXT' ? fieldDirective(story, field, index) : [],
    );
    return [...typed, ...fields].sort((a, b) => a.source.start - b.source.start);
  });
  const fields = found.filter(({ field }) => field !== undefined);
  return found.filter(
    (inner) =>
      !fields.some(
        (outer) =>
          outer !== inner && outer.story.part === inner.story.part && covers(outer.source, inner.source),
      ),
  );
}
