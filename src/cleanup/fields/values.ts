// Fields that show a word or a number: references, captions' numbers, conditions and properties.
import { countChange, warn } from '../../core/report.ts';
import { allFields, type FieldChange } from '../../word/fields/changes.ts';
import { bookmarkOf, brokenReference, isReference } from '../../word/fields/references.ts';
import { comparable, isWorkedOut, resultsOf, unknownSwitchIn } from '../../word/fields/results.ts';
import { isCopy } from '../../word/fields/sequences.ts';
import { joined, shownIn } from '../../word/fields/shown.ts';
import { type Survey, surveyOf } from '../../word/fields/survey.ts';
import { codeOf, type FieldNode, storedResult } from '../../word/fields/tree.ts';
import { canTakeResult, writeResult } from '../../word/fields/write.ts';
import { memoized } from '../../core/memo.ts';
import { fieldType } from '../../word/stories/places.ts';
import type { WordDocument } from '../../word/stories/types.ts';
import { isDue, type Pass, placeOf, reasonToKeep, UPDATE, warnOfKept } from './pass.ts';

const NOUNS: Record<string, string | undefined> = {
  REF: 'A cross-reference',
  NOTEREF: 'A reference to a note',
  SEQ: 'The number of a caption',
};

function nounOf({ field }: FieldNode): string {
  const type = fieldType(field);
  return NOUNS[type] ?? `${/^[AI]/.test(type) ? 'An' : 'A'} ${type} field`;
}

function valueFields(document: WordDocument): FieldNode[] {
  return allFields(document).filter((node) => isWorkedOut(node) && !isCopy(node));
}

/** Nothing if the field is right, or if we cannot tell. */
function mismatchOf(document: WordDocument, node: FieldNode): string | undefined {
  const results = resultsOf(surveyOf(document));
  const result = results.of(node);
  if (result === undefined) return undefined;
  // An IF may choose the same branch for a token as for its value, and is out of date all the same.
  const texts = [node.field.code, storedResult(node), result, ...results.argumentsOf(node)].map(comparable);
  return texts[1] === texts[2] ? undefined : texts.join('\n');
}

/** A field that was at odds with the document in just this way before is no doing of the cleanup's. */
const oldMismatches = memoized(
  (opened: WordDocument) => new Set(valueFields(opened).map((node) => mismatchOf(opened, node))),
);

function obstacleTo({ cleaned, options }: Pass, node: FieldNode, result: string): string | undefined {
  const unknown = unknownSwitchIn(codeOf(node));
  if (unknown) return `cleancopy does not know its switch \\${unknown}`;
  return (
    reasonToKeep(cleaned, options, node) ??
    (canTakeResult(node, result) ? undefined : 'it shows more than plain text')
  );
}

/** A missing bookmark has a warning of its own, and Word updates a header by itself. */
function isBeyondUs(survey: Survey, node: FieldNode): boolean {
  const code = codeOf(node);
  if (isReference(node)) return bookmarkOf(survey, code) !== undefined;
  if (code.type === 'IF') return node.operands.some(({ field }) => /^(DATE|TIME)$/.test(fieldType(field)));
  return (
    /^(SEQ|STYLEREF)$/.test(code.type) &&
    code.args.length > 0 &&
    node.story.part === survey.document.body.part
  );
}

export function refreshValues(pass: Pass): FieldChange[] {
  const { opened, cleaned, updates, suspectsAll, report } = pass;
  const survey = surveyOf(cleaned);
  return valueFields(cleaned).flatMap((node): FieldChange[] => {
    const result = resultsOf(survey).of(node);
    const mismatch = mismatchOf(cleaned, node);
    const isUnsure =
      result === undefined ? isBeyondUs(survey, node) : unknownSwitchIn(codeOf(node)) !== undefined;
    if (result === undefined || mismatch === undefined) {
      if (updates === 'all' && isUnsure) warnOfKept(report, node, nounOf(node), 'only Word can work it out');
      return [];
    }
    if (!isDue(pass, node) && !suspectsAll && oldMismatches(opened).has(mismatch)) return [];
    const isCounted = !node.story.isDuplicate && !node.isInCode;
    if (updates === 'none') {
      const message = `${nounOf(node)} is out of date. ${UPDATE}`;
      if (isCounted) warn(report, { code: 'stale-field', message, where: placeOf(node) });
      return [];
    }
    const obstacle = obstacleTo(pass, node, result);
    if (obstacle) warnOfKept(report, node, nounOf(node), obstacle);
    else countChange(report, 'fields', Number(isCounted));
    return obstacle ? [] : [[node.story.part, writeResult(node, result)]];
  });
}

export function warnOfBrokenReferences({ merged, cleaned, updates, report }: Pass): void {
  const hasText = (survey: Survey, node: FieldNode): boolean => {
    const bookmark = bookmarkOf(survey, codeOf(node));
    return !!bookmark && joined(shownIn(bookmark.story, bookmark, survey)).trim() !== '';
  };
  for (const node of allFields(cleaned).filter((next) => isReference(next) && !isCopy(next))) {
    const [before, after] = [surveyOf(merged), surveyOf(cleaned)];
    const isBroken = bookmarkOf(after, codeOf(node))
      ? fieldType(node.field) === 'REF' &&
        resultsOf(after).of(node) === undefined &&
        !hasText(after, node) &&
        hasText(before, node)
      : updates === 'all' || bookmarkOf(before, codeOf(node)) !== undefined;
    if (isBroken) warn(report, brokenReference(node));
  }
}
