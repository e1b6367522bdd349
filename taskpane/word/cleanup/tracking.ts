// Whether Word tracked the pane's edits is judged from the document: some versions do not say beforehand.
import {
  attribute,
  closest,
  findAll,
  textOf,
  type WordDocument,
  type XmlElement,
} from '../../../src/pane/word.ts';

/** A change of formatting counts too: Word can print it in the margin, under the reviewer's name. */
const MARKUP = [
  ...['ins', 'del', 'moveFrom', 'moveTo', 'cellIns', 'cellDel', 'cellMerge', 'commentReference'],
  ...['rPrChange', 'pPrChange', 'sectPrChange', 'tblPrChange', 'trPrChange', 'tcPrChange'],
].map((name) => `w:${name}`);

/** How many tracked changes and comments Word may print. */
export function markupIn({ stories }: WordDocument): number {
  return stories.reduce((sum, { root }) => sum + findAll(root, ...MARKUP).length, 0);
}

function allIn(documents: WordDocument[], ...names: string[]): XmlElement[] {
  return documents
    .flatMap(({ stories }) => stories.filter(({ kind }) => kind !== 'text-box'))
    .flatMap(({ root }) => findAll(root, ...names));
}

const stampOf = (revision: XmlElement): string =>
  `${attribute(revision, 'w:author')}\n${attribute(revision, 'w:date')}`;

const deletedLength = (documents: WordDocument[]): number =>
  allIn(documents, 'w:delText').map(textOf).join('').length;

/** Whether `after` has tracked changes that came from none of `sources`. */
export function hasNewRevisions(sources: WordDocument[], after: WordDocument): boolean {
  const known = new Set(allIn(sources, 'w:ins', 'w:del').map(stampOf));
  // A stamp holds only the minute, so an edit can share it with the author's last one.
  return (
    allIn([after], 'w:ins', 'w:del').some((revision) => !known.has(stampOf(revision))) ||
    deletedLength([after]) > deletedLength(sources)
  );
}

/** Whether rejecting all changes gives the same words in the body of both. */
export function canBeRejected(before: WordDocument, after: WordDocument): boolean {
  const originalOf = ({ body }: WordDocument): string =>
    findAll(body.root, 'w:t', 'w:delText')
      .filter((text) => !closest(text, 'w:ins') && !closest(text, 'w:moveTo'))
      .map(textOf)
      .join('')
      .replace(/\s/g, '');
  return originalOf(before) === originalOf(after);
}

export async function setTracking(context: Word.RequestContext, mode: 'TrackAll' | 'Off'): Promise<void> {
  context.document.changeTrackingMode = mode;
  await context.sync();
}
