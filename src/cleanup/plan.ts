import type { Report, Skipped } from '../core/report.ts';
import type { Edit } from '../word/edit/types.ts';
import { protectionOf } from '../word/protection.ts';
import { describePlace } from '../word/stories/places.ts';
import type { WordDocument } from '../word/stories/types.ts';
import { withUnstretchedLines } from './justified.ts';
import type { CleanOptions } from './options.ts';
import type { Rule } from './rule.ts';

/** Drops the edits that touch a protected region, and reports them. */
export function withoutProtected<Planned extends Omit<Edit, 'steps'>>(
  document: WordDocument,
  edits: readonly Planned[],
  options: CleanOptions,
  report: Report,
): Planned[] {
  const protection = protectionOf(document, options);
  const stories = new Map(document.stories.map((story) => [story.id, story]));
  const skipped = new Map<string, Skipped>();
  return edits.filter(({ rule, story: id, from, touches, count }) => {
    const story = stories.get(id) ?? document.body;
    const reason = touches.map((span) => protection(story.part, span)).find(Boolean);
    if (!reason || count === 0) return !reason;
    const key = `${rule}\n${reason}\n${story.where}`;
    const entry = skipped.get(key) ?? { rule, count: 0, reason, where: describePlace(story, from.paragraph) };
    if (entry.count === 0) report.skipped.push(entry);
    entry.count += count;
    skipped.set(key, entry);
    return false;
  });
}

/** The edits that one rule may make. Its warnings, and what it had to skip, go into `report`. */
export async function planRule(
  document: WordDocument,
  rule: Rule,
  options: CleanOptions,
  report: Report,
): Promise<Edit[]> {
  const edits = withoutProtected(document, await rule.plan(document, options, report), options, report);
  return edits.map((edit) => withUnstretchedLines(document, edit));
}
