// Reads the open document in the form that the engine plans from.
import { badInput } from '../../../src/pane/core.ts';
import {
  openFlatPackage,
  readDocument,
  removeElement,
  REVISION_AUTHOR,
  splicePart,
  type WordDocument,
} from '../../../src/pane/word.ts';
import { supportsWordApi } from '../host.ts';

export interface Snapshot {
  document: WordDocument;
  /** Word's own list of the body's paragraphs, with their text loaded. It is of use only in its `Word.run`. */
  paragraphs: Word.Paragraph[];
  /** Whether Track Changes is on. Word tells from WordApi 1.4. */
  isTracking?: boolean;
  xml: string;
}

const REVISION = /<w:(?:ins|del) [^>]*>/g;

const stampOf = (tag: string): string =>
  ['author', 'date'].map((name) => new RegExp(`w:${name}="[^"]*"`).exec(tag)).join();

/**
 * Word signs the pane's tracked edits with the author's name, and the engine builds only on its own.
 * So the revisions that were not there at the start are put down to the engine.
 */
function claimNewRevisions(xml: string, start: Snapshot): string {
  const earlier = new Set(start.xml.match(REVISION)?.map(stampOf));
  return xml.replace(REVISION, (tag) =>
    earlier.has(stampOf(tag)) ? tag : tag.replace(/w:author="[^"]*"/, `w:author="${REVISION_AUTHOR}"`),
  );
}

/** Word may end its XML with an empty paragraph that the document does not have. */
function withoutExtraParagraph(document: WordDocument, paragraphsInWord: number): WordDocument {
  const { paragraphs, part, root } = document.body;
  const last = paragraphs.at(-1);
  if (paragraphs.length <= paragraphsInWord || last?.pieces.length !== 0 || last.element.parent !== root)
    return document;
  splicePart(document.file, part, [removeElement(last.element)]);
  return readDocument(document.file);
}

/** `start` is the snapshot from before the pane's edits, if those are being tracked. */
export async function takeSnapshot(context: Word.RequestContext, start?: Snapshot): Promise<Snapshot> {
  const ooxml = context.document.body.getOoxml();
  const paragraphs = context.document.body.paragraphs.load('items/text');
  if (supportsWordApi('1.4')) context.document.load('changeTrackingMode');
  await context.sync();
  const xml = start ? claimNewRevisions(ooxml.value, start) : ooxml.value;
  const document = withoutExtraParagraph(readDocument(openFlatPackage(xml)), paragraphs.items.length);
  const isTracking = supportsWordApi('1.4') ? context.document.changeTrackingMode !== 'Off' : undefined;
  return { document, paragraphs: paragraphs.items, isTracking, xml };
}

export function readOpenDocument(): Promise<Snapshot> {
  return Word.run((context) => takeSnapshot(context));
}

/** Word's markup differs from one reading to the next, so only the text can tell. */
export function hasSameText(a: WordDocument, b: WordDocument): boolean {
  const textOf = ({ stories }: WordDocument): string =>
    JSON.stringify(stories.map(({ paragraphs }) => paragraphs.map(({ text }) => text)));
  return textOf(a) === textOf(b);
}

export function checkUnchanged(previewed: WordDocument, now: WordDocument): void {
  if (hasSameText(previewed, now)) return;
  throw badInput(
    'document-changed',
    'The document has changed since the preview, so nothing was done. The preview is up to date now: check it and try again.',
  );
}
