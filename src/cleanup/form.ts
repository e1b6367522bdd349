// What a form should ask for to fill a document.
import { emptyReport } from '../core/report.ts';
import { isGroup, type TokenValue, valueAsText } from '../core/values.ts';
import { protectionOf } from '../word/protection.ts';
import type { WordDocument } from '../word/stories/types.ts';
import type { CleanOptions } from './options.ts';
import { allOf, elementOf, type Section, sectionsIn } from './rules/sections/tree.ts';
import { keyFor, mergeFieldsOf } from './rules/tokens/merge-fields.ts';
import { scopeAt, tokenPlaces, touchedBy } from './rules/tokens/places.ts';
import { isTruthy } from './tags/answers.ts';
import { type Expression, namesUsedBy } from './tags/expression.ts';
import { type Scope, scopeOf } from './tags/scope.ts';
import { sourceFor } from './tags/source.ts';
import { ITEM_NAME } from './tags/syntax.ts';

export interface FormField {
  name: string;
  /** A section that only asks whether its name is true has a switch. A list can come only from a file. */
  kind: 'text' | 'picture' | 'switch' | 'list';
  /** What `options.values` or a built-in name gives it. A switch has "true" or "false", and a list its length. */
  value: string | undefined;
}

function namesComparedBy(expression: Expression): string[] {
  if (expression.type === 'comparison') return namesUsedBy(expression);
  if (expression.type === 'not') return namesComparedBy(expression.operand);
  return expression.type === 'logic' ? [expression.left, expression.right].flatMap(namesComparedBy) : [];
}

/** The names that the sections ask for, but for those in a list, where the items answer. */
export function sectionFields(document: WordDocument, options: CleanOptions): FormField[] {
  const source = sourceFor(document.file, options);
  const search = { document, options, source, report: emptyReport() };
  const find = (name: string): TokenValue => source.ask((data) => data.find(name, undefined));
  const outermost = document.stories.flatMap((story) => sectionsIn(story, search));
  const isList = ({ condition }: Section): boolean =>
    condition.type === 'name' && isGroup(find(condition.name));
  const inLists = new Set(
    allOf(
      allOf(outermost)
        .filter(isList)
        .flatMap(({ inner }) => inner),
    ),
  );
  return allOf(outermost)
    .filter(
      (section) => !section.protectedBy && !inLists.has(section) && !scopeOf(elementOf(section.opening)),
    )
    .flatMap(({ condition }) => {
      const compared = new Set(namesComparedBy(condition));
      return namesUsedBy(condition).map((name): FormField => {
        const value = find(name);
        if (isGroup(value))
          return { name, kind: 'list', value: String(Array.isArray(value) ? value.length : 1) };
        if (compared.has(name)) return { name, kind: 'text', value: valueAsText(value) };
        return { name, kind: 'switch', value: value === undefined ? undefined : String(isTruthy(value)) };
      });
    });
}

/** The names of tokens and merge fields, but for those that the item of a list answers. */
export function tokenFields(
  document: WordDocument,
  options: CleanOptions,
  isWanted: (story: string, paragraph: number) => boolean = () => true,
): FormField[] {
  const source = sourceFor(document.file, options);
  const protection = protectionOf(document, options);
  const fieldFor = (name: string, kind: FormField['kind'], scope: Scope): FormField | [] => {
    const [own, general] = [scope, undefined].map((next) => source.ask((data) => data.find(name, next)));
    return ITEM_NAME.test(name) || own !== general ? [] : { name, kind, value: valueAsText(general) };
  };
  const typed = tokenPlaces(document, source, true)
    .filter(({ story, at }) => isWanted(story.id, at.paragraph))
    .flatMap((place) =>
      place.tokens
        .filter((tag) => !touchedBy(place, tag).some((span) => protection(place.story.part, span)))
        .flatMap((tag) => fieldFor(tag.name, tag.kind, scopeAt(place, tag))),
    );
  const merged = mergeFieldsOf(document.stories)
    .filter(
      ({ node: { story, field } }) =>
        isWanted(story.id, field.from.paragraph) && !protection(story.part, field),
    )
    .flatMap(({ name, node }) => {
      const scope = scopeOf(node.field.marks[0]);
      return fieldFor(
        source.ask((data) => keyFor(data, name, scope)),
        'text',
        scope,
      );
    });
  return [...typed, ...merged];
}
