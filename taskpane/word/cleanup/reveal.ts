import { badInput } from '../../../src/pane/core.ts';
import { covers, type WordDocument } from '../../../src/pane/word.ts';
import type { Place } from '../../cleanup/preview.ts';
import { isHitFor, searchString } from './edges.ts';
import { reachStories } from './reach.ts';

/** Word cannot select inside a text box, so the paragraph that it is anchored in stands for it. */
function selectable({ stories }: WordDocument, place: Place): Place {
  const { kind, part, root } = stories[place.story];
  if (kind !== 'text-box') return place;
  const story = stories.findIndex((outer) => outer.part === part && covers(outer.root, root));
  const anchor = stories[story].paragraphs.findIndex(({ element }) => covers(element, root));
  return { story, first: anchor, last: anchor };
}

/** Selects a place of the previewed document in Word. */
export function reveal(document: WordDocument, wanted: Place): Promise<void> {
  return Word.run(async (context) => {
    const { text, occurrence = 0, ...place } = selectable(document, wanted);
    const story = document.stories[place.story];
    const paragraphs = context.document.body.paragraphs.load('items/text');
    await context.sync();
    const reach = await reachStories(context, { document, paragraphs: paragraphs.items }, [story]);
    const [first, last] = [reach(story, place.first), reach(story, place.last)];
    if (!first || !last) {
      throw badInput(
        'place-not-found',
        'That place cannot be shown. If you have edited the document, click Refresh.',
      );
    }
    const found = text ? first.search(searchString(text), { matchCase: true }).load('items/text') : undefined;
    await context.sync();
    const hit = text && found?.items.filter((range) => isHitFor(text, range.text))[occurrence];
    (hit || first.getRange('Whole').expandTo(last.getRange('Whole'))).select();
    await context.sync();
  });
}
