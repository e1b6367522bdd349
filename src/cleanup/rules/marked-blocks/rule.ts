// Removes everything from a start marker to its end marker.
import { badInput } from '../../../core/errors.ts';
import { addToGroup } from '../../../core/groups.ts';
import { CLEANUP } from '../../../settings/filling.ts';
import { removalOf } from '../../../word/edit/block-steps.ts';
import type { Edit } from '../../../word/edit/types.ts';
import type { Part } from '../../../word/package/parts.ts';
import { protectionOf } from '../../../word/protection.ts';
import { describePlace, quoteFrom } from '../../../word/stories/places.ts';
import type { Span, WordDocument } from '../../../word/stories/types.ts';
import type { CleanOptions } from '../../options.ts';
import type { Rule } from '../../rule.ts';
import { blocksOf } from './markers.ts';

function planMarkedBlocks(document: WordDocument, options: CleanOptions): Edit[] {
  const protection = protectionOf(document, options);
  const edits: Edit[] = [];
  const removed = new Map<Part, Span[]>();
  for (const story of document.stories) {
    // A text box inside a removed block goes with it, whatever markers it has.
    const holdsStory = ({ start, end }: Span): boolean => start < story.root.start && story.root.end < end;
    if (story.kind === 'text-box' && removed.get(story.part)?.some(holdsStory)) continue;
    for (const block of blocksOf(story, options.blocks ?? CLEANUP.blocks.default)) {
      const { from, to } = block;
      const { steps, touches, hasUndeletable } = removalOf(story, block, options.track ?? false);
      const obstacle =
        protection(story.part, touches) ?? (hasUndeletable && 'a content control that may not be deleted');
      // Skipping it, as other rules do, would publish what the author marked for removal.
      if (obstacle) {
        throw badInput(
          'protected-block',
          `The block in ${describePlace(story, from.paragraph)}, ${quoteFrom(story, from)}, cannot be removed whole because of ${obstacle}. Move the markers or lift the protection.`,
        );
      }
      addToGroup(removed, story.part, touches);
      const count = story.isDuplicate ? 0 : block.count;
      edits.push({ rule: 'marked-blocks', story: story.id, from, to, steps, touches: [touches], count });
    }
  }
  return edits;
}

export const markedBlocks: Rule = {
  name: 'marked-blocks',
  counts: { 'marked-blocks': { one: 'marked block', done: 'removed' } },
  doing: 'Removing marked blocks',
  plan: planMarkedBlocks,
};
