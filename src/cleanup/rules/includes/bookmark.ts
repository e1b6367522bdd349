import { badInput } from '../../../core/errors.ts';
import { didYouMean } from '../../../core/nearest.ts';
import { bookmarksIn } from '../../../word/merge/crop.ts';
import type { Package } from '../../../word/package/parts.ts';
import type { MarkedRange } from '../../../word/stories/ranges.ts';
import type { Directive } from './directives.ts';

interface BookmarkChoice {
  /** The directive, with the bookmark's name as part of it. */
  include: Directive;
  name?: string;
  range?: MarkedRange;
  /** Set when the next word may be a bookmark's name that is misspelled. */
  doubt?: string;
}

/** In a sentence, the word after the path names a bookmark only if the file has one spelled just so. */
export function chooseBookmark(directive: Directive, file: Package): BookmarkChoice {
  const { bookmark, nextWord, to } = directive;
  const wanted = bookmark ?? nextWord?.text;
  if (wanted === undefined) return { include: directive };
  const isCertain = !nextWord || nextWord.endsLine;
  const bookmarks = bookmarksIn(file);
  const visible = [...bookmarks.keys()].filter((name) => !name.startsWith('_'));
  const name = [wanted, ...bookmarks.keys()].find(
    (next) =>
      bookmarks.has(next) && (next === wanted || (isCertain && next.toLowerCase() === wanted.toLowerCase())),
  );
  if (name !== undefined) {
    const include = nextWord ? { ...directive, to: { ...to, offset: nextWord.end } } : directive;
    return { include, name, range: bookmarks.get(name) };
  }
  const problem = `The file has no bookmark "${wanted}"`;
  const hint = didYouMean(wanted, visible);
  if (isCertain)
    throw badInput(
      'include-bookmark',
      `${problem}.${hint || ' Check its name in Word, under Insert > Bookmark.'}`,
    );
  const looksLikeName = visible.length > 0 && (hint !== '' || /[\p{Lu}_]/u.test(wanted));
  return {
    include: directive,
    doubt: looksLikeName ? `${problem}, so all of it was included.${hint}` : undefined,
  };
}
