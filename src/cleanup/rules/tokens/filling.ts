// What the planners of text, pictures and merge fields share.
import type { Warning } from '../../../core/report.ts';
import { releaseUnused } from '../../../word/edit/release.ts';
import type { Edit, Step } from '../../../word/edit/types.ts';
import { documentPart } from '../../../word/package/open.ts';
import { type Package, rootOf, splicePart } from '../../../word/package/parts.ts';
import { readDocument } from '../../../word/stories/document.ts';
import { fieldType } from '../../../word/stories/places.ts';
import type { Span, Story, WordDocument } from '../../../word/stories/types.ts';
import { child } from '../../../word/xml/read.ts';
import { removeElement } from '../../../word/xml/splice.ts';
import type { CleanOptions } from '../../options.ts';
import type { Source } from '../../tags/source.ts';
import type { ValueTag } from '../../tags/syntax.ts';
import { extentOf, type TokenPlace, touchedBy } from './places.ts';

export const TOKENS = 'tokens';

export interface Filling {
  document: WordDocument;
  options: CleanOptions;
  source: Source;
  /** Warns, unless the place is protected and so was never to be filled. */
  caution: (warning: Warning | undefined, story: Story, touches: Span[], where: string) => void;
}

/** A planner's edits, and the places with the tokens that it has left to the others. */
export interface Planned {
  edits: Edit[];
  places: TokenPlace[];
}

export function editAt(place: TokenPlace, tag: ValueTag, steps: Step[], count = 1): Edit {
  const { story } = place;
  const { from, to } = extentOf(place, tag);
  const touches = touchedBy(place, tag);
  return {
    rule: TOKENS,
    story: story.id,
    from,
    to,
    steps,
    touches,
    count: story.isDuplicate ? 0 : count,
    token: tag.name,
  };
}

export function hasMergeFields({ stories }: WordDocument): boolean {
  return stories.some(({ fields }) =>
    fields.some((field) => /^(MERGEFIELD|ADDRESSBLOCK|GREETINGLINE)$/.test(fieldType(field))),
  );
}

/** A merged letter that still names its list of recipients would give away its path, and Word would ask for it. */
export function forgetRecipients(file: Package): void {
  const settings = documentPart(file, 'settings');
  const link = settings && child(rootOf(settings), 'w:mailMerge');
  if (!link || hasMergeFields(readDocument(file))) return;
  splicePart(file, settings, [removeElement(link)]);
  releaseUnused(file, settings.name, [link]);
}
