// Decides the sections that can be decided now. What stands in a list waits until the list has its items.
import { badInput, type CleancopyError } from '../../../core/errors.ts';
import { addToGroup } from '../../../core/groups.ts';
import { warn } from '../../../core/report.ts';
import type { Part } from '../../../word/package/parts.ts';
import { covers, describePlace, paragraphsIn, sourceOf } from '../../../word/stories/places.ts';
import type { Span, Story } from '../../../word/stories/types.ts';
import { attribute } from '../../../word/xml/read.ts';
import { decide, type Decision } from '../../tags/answers.ts';
import { type Scope, scopeOf } from '../../tags/scope.ts';
import { allOf, elementOf, type Search, type Section, sectionsIn } from './tree.ts';

export interface Survey {
  /** Sections that show once, in the scope that they stand in. */
  shown: Section[];
  hidden: Section[];
  /** Sections with a scope of their own: lists and objects. */
  repeated: Section[];
  /** Those that stay because of a protected region. */
  skipped: Section[];
  /** Every section that was looked at, whatever came of it. */
  met: Section[];
}

export function placeOf({ story, opening }: Section): string {
  return describePlace(story, opening.paragraph.index);
}

/** All the source that a section reaches. */
export function spanOf({ rows, opening, closing }: Section): Span {
  const [first, last] = rows ?? [opening, closing].map((tag) => sourceOf(tag.paragraph, tag));
  return { start: first.start, end: last.end };
}

/** Skipping it, as other rules do, would publish what the data leaves out. */
export function cannotRemove(section: Section, obstacle: string): CleancopyError {
  return badInput(
    'protected-block',
    `The section ${section.written} in ${placeOf(section)} cannot be removed whole because of ${obstacle}. Move its tags or lift the protection.`,
  );
}

export function decideIn(scope: Scope, section: Section, { source, report }: Search): Decision {
  if (section.protectedBy) return {};
  const decision = source.ask((data) => decide(data, section, scope));
  if (decision.warning) warn(report, { ...decision.warning, where: placeOf(section) });
  return decision;
}

/** The notes that a section refers to, each as its element's name and id. */
function notesIn(section: Section): string[] {
  const span = spanOf(section);
  return paragraphsIn(section.story, span)
    .flatMap(({ pieces }) => pieces.map(({ element }) => element))
    .filter((element) => element.name.endsWith('noteReference') && covers(span, element))
    .map((element) => `${element.name.replace('Reference', '')} ${attribute(element, 'w:id')}`);
}

export async function survey(search: Search): Promise<Survey> {
  const found: Survey = { shown: [], hidden: [], repeated: [], skipped: [], met: [] };
  const closedSpans = new Map<Part, Span[]>();
  const closedNotes = new Set<string>();
  const mustWait = ({ kind, part, root }: Story): boolean =>
    kind.endsWith('note')
      ? closedNotes.has(`${root.name} ${attribute(root, 'w:id')}`)
      : kind === 'text-box' && !!closedSpans.get(part)?.some((span) => covers(span, root));

  function visit(section: Section): void {
    const { times, over } = decideIn(scopeOf(elementOf(section.opening)), section, search);
    found.met.push(section);
    if (section.protectedBy) found.skipped.push(section);
    if (times === 1 && !over) found.shown.push(section);
    if (times !== 0 && !over) return section.inner.forEach(visit);
    (over ? found.repeated : found.hidden).push(section);
    addToGroup(closedSpans, section.story.part, spanOf(section));
    for (const note of notesIn(section)) closedNotes.add(note);
  }

  for (const story of search.document.stories) {
    const sections = mustWait(story) ? [] : sectionsIn(story, search);
    if (sections.length > 0) await search.source.prepare(allOf(sections).map(({ opening }) => opening));
    sections.forEach(visit);
  }
  return found;
}
