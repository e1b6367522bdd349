// A match may be spread over several fields, or be one only by its caption. No search of a value alone finds it.
import type { PDFDict } from 'pdf-lib';
import { replaceRanges } from '../../match/ranges.ts';
import { fieldType } from '../../pdf/document/fields.ts';
import { deleteAt, numberAt, ownerOf, setAt, textAt, textString } from '../../pdf/document/index.ts';
import type { AnnotationRemoval } from './removal.ts';
import { PLACEHOLDER, type Secrets } from './secrets.ts';

const COMBO_FLAG = 1 << 17;

/** It shows all its options, so a match among them says nothing of its value. */
function isListBox(dict: PDFDict): boolean {
  return fieldType(dict) === 'Ch' && !((numberAt(ownerOf(dict, 'Ff'), 'Ff') ?? 0) & COMBO_FLAG);
}

function scrubbedValue(
  { dict, value, ranges, isSplit }: AnnotationRemoval,
  secrets: Secrets,
): string | undefined {
  if (ranges.length > 0) return replaceRanges(value, ranges, PLACEHOLDER);
  // The appearance shows the value in some other form.
  const isFoundAnyway = !isSplit && secrets.inText(value);
  return value === '' || isFoundAnyway || isListBox(dict) ? undefined : PLACEHOLDER;
}

/** Returns the dictionaries whose value or text changed. */
export function scrubValues(annotations: readonly AnnotationRemoval[], secrets: Secrets): PDFDict[] {
  const changed = new Set<PDFDict>();
  for (const annotation of annotations) {
    const { dict, value } = annotation;
    const [key, richKey] = fieldType(dict) ? ['V', 'RV'] : ['Contents', 'RC'];
    const holder = key === 'V' ? ownerOf(dict, key) : dict;
    const scrubbed = scrubbedValue(annotation, secrets);
    if (!holder || scrubbed === undefined) continue;
    // Two widgets of one field may each have lost a different part.
    const isAtOdds = changed.has(holder) && textAt(holder, key) !== scrubbed;
    setAt(holder, key, textString(isAtOdds ? PLACEHOLDER : scrubbed));
    deleteAt(holder, richKey, 'I');
    if (textAt(ownerOf(dict, 'DV'), 'DV') === value) deleteAt(ownerOf(dict, 'DV'), 'DV');
    changed.add(holder);
  }
  return [...changed];
}
