import { groupBy } from '../../core/groups.ts';
import type { Report } from '../../core/report.ts';
import { getPart, type Part, rootOf, splicePart } from '../package/parts.ts';
import { protectionOf, type ProtectOptions } from '../protection.ts';
import type { Span, Story, WordDocument } from '../stories/types.ts';
import { malformed, resolveName, type XmlElement } from '../xml/parse.ts';
import { child, childrenNamed, closest } from '../xml/read.ts';
import { removeElement, setAttribute, type Splice } from '../xml/splice.ts';
import { addPictures, replaceLinks, sourceSplices } from './attachments.ts';
import { mayHaveBindings, updateBindings } from './bindings.ts';
import { settleComments } from './markers.ts';
import { type Outcome, outcomeOf, outermostRemoved, removeEmptied } from './outcome.ts';
import { plainSplices } from './plain.ts';
import { releaseUnused } from './release.ts';
import { reviserFor } from './revisions.ts';
import { trackedSplices } from './tracked.ts';
import type { Edit } from './types.ts';

export interface ApplyOptions extends ProtectOptions {
  track?: boolean;
}

/** New XML is written with the prefix `w`, which nearly every file has. The rest are given it. */
export function declareWordPrefix(part: Part): Splice[] {
  const root = rootOf(part);
  const { namespaces } = root.scope;
  if (namespaces.has('w')) {
    if (resolveName(root.scope, 'w:p') === 'w:p') return [];
    throw malformed(part.name, 'uses the XML prefix "w" for something other than Word');
  }
  const address = [...namespaces.values()].find((candidate) =>
    /\/wordprocessingml\/(2006\/)?main$/.test(candidate),
  );
  return [setAttribute(root, 'xmlns:w', address ?? '')];
}

/** Text put into a control that showed its prompt is real content: Word must not treat it as the prompt. */
function endPlaceholders({ rewritten, added }: Outcome): Splice[] {
  const controls = new Set(
    [...rewritten.keys(), ...added.keys()].map((element) => closest(element, 'w:sdt')),
  );
  return [...controls].flatMap((control) =>
    childrenNamed(child(control, 'w:sdtPr'), 'w:showingPlcHdr').map(removeElement),
  );
}

/** Makes the edits in `document.file`. The document's stories are out of date afterwards. */
export function applyEdits(
  document: WordDocument,
  edits: readonly Edit[],
  options: ApplyOptions,
  report: Report,
): void {
  const { file, stories } = document;
  const byStory = groupBy(edits, (edit) => edit.story);
  const edited = stories.filter(({ id }) => byStory.has(id));
  const protection = protectionOf(document, options);
  const reviser = options.track && edited.length > 0 ? reviserFor(document) : undefined;

  function editStory(story: Story, nested: Splice[]): { splices: Splice[]; removed: XmlElement[] } {
    const own = byStory.get(story.id) ?? [];
    const outcome = outcomeOf(
      story,
      own.flatMap(({ steps }) => steps),
    );
    const stranded = settleComments(outcome);
    removeEmptied(outcome);
    if (reviser) {
      const isProtected = (source: Span): boolean => !!protection(story.part, source);
      const splices = trackedSplices(outcome, { reviser, isProtected, nested });
      return { splices: [...splices, ...endPlaceholders(outcome)], removed: [] };
    }
    const cuts = own
      .filter(({ from, to }) => to.paragraph > from.paragraph)
      .flatMap(({ touches }) => touches);
    const splices = [...plainSplices(outcome, cuts, stranded, nested), ...endPlaceholders(outcome)];
    const lastSection = outcome.lastSectionFrom ? childrenNamed(story.root, 'w:sectPr') : [];
    return { splices, removed: [...outermostRemoved(outcome), ...lastSection] };
  }

  const parts = [...new Set(edited.map(({ part }) => part))];
  const inSource = sourceSplices(edits.flatMap(({ steps }) => steps));
  const released = parts.map((part) => {
    // A text box comes after the story it is anchored in, and is edited before it.
    const inPart = edited.filter((story) => story.part === part).reverse();
    const direct = inSource.get(part.name) ?? [];
    inSource.delete(part.name);
    const inTextBoxes = [...direct];
    const results = inPart.map((story) => {
      const result = editStory(story, inTextBoxes);
      if (story.kind === 'text-box') for (const splice of result.splices) inTextBoxes.push(splice);
      return result;
    });
    const splices = results.flatMap((result) => result.splices).concat(direct);
    if (splices.length > 0) splicePart(file, part, [...splices, ...declareWordPrefix(part)]);
    const steps = inPart.flatMap(({ id }) => byStory.get(id) ?? []).flatMap((edit) => edit.steps);
    replaceLinks(file, part, steps);
    addPictures(file, part.name, steps);
    return results.flatMap((result) => result.removed);
  });
  for (const [name, splices] of inSource) splicePart(file, getPart(file, name)!, splices);
  parts.forEach((part, index) => releaseUnused(file, part.name, released[index]));
  if (parts.some(mayHaveBindings)) updateBindings(file, stories, report);
}
