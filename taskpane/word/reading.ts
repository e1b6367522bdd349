// Word gives two accounts of the open document, and either can fail or leave something out.
import { badInput, CleancopyError } from '../../src/pane/core.ts';
import {
  child,
  documentPart,
  isOn,
  openPackage,
  readDocument,
  relationshipsOf,
  rootOf,
  type Story,
  targetPart,
  type WordDocument,
} from '../../src/pane/word.ts';
import { wordPlatform } from '../office-helpers.ts';
import { significant } from './cleanup/align.ts';
import { readOpenDocument, type Snapshot } from './cleanup/snapshot.ts';
import { byWayOfBrowser, getDocumentFile } from './file.ts';

export interface SavedFile {
  bytes: Uint8Array;
  document: WordDocument;
}

export interface Reading {
  /** The fuller account: the file, unless it is missing or lags behind. */
  document: WordDocument;
  /** What Word would save. */
  file?: SavedFile;
  /** Word's XML, which alone can be read again after each edit. */
  snapshot?: Snapshot;
}

/** Word on the web has been known never to answer a request for the file. */
const FILE_PATIENCE_MS = 60_000;

export async function readSavedFile(): Promise<SavedFile> {
  const bytes = await getDocumentFile('docx');
  return { bytes, document: readDocument(openPackage(bytes)) };
}

/** Undefined if Word does not hand it over. */
function savedFileIfAny(): Promise<SavedFile | undefined> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, FILE_PATIENCE_MS);
    void readSavedFile()
      .then(resolve, () => resolve(undefined))
      .finally(() => clearTimeout(timer));
  });
}

const wordsIn = ({ paragraphs }: Story): string => paragraphs.map(({ text }) => significant(text)).join('');

export const hasSameWords = (a: WordDocument, b: WordDocument): boolean =>
  wordsIn(a.body) === wordsIn(b.body);

export async function readWord(): Promise<Reading> {
  let failure: unknown;
  const snapshot = await readOpenDocument().catch((error) => void (failure = error));
  const file = await savedFileIfAny();
  const isCurrent = file && (!snapshot || hasSameWords(file.document, snapshot.document));
  const document = isCurrent ? file.document : snapshot?.document;
  if (document) return { document, file, snapshot };
  if (failure instanceof CleancopyError) throw failure;
  throw badInput(
    'word-unreadable',
    `Word did not let the pane read this document. Close any dialog and click Refresh, or ${byWayOfBrowser('docx')}.`,
  );
}

export function saysTracking({ file }: WordDocument): boolean {
  const settings = documentPart(file, 'settings');
  return isOn(settings && child(rootOf(settings), 'w:trackRevisions'));
}

/** Before WordApi 1.4 only the file tells: Word's XML leaves the setting out. */
export function isTracking({ snapshot, file }: Reading): boolean | undefined {
  return snapshot?.isTracking ?? (file && saysTracking(file.document));
}

/** The names of the file's parts, such as headers, that Word's XML leaves out. */
export function unreadParts({ snapshot, file }: Reading): Set<string> {
  if (!snapshot || !file) return new Set();
  const ofKind = ({ stories }: WordDocument, kind: string): Story[] =>
    stories.filter((story) => story.kind === kind);
  const unread = ['header', 'footer', 'footnote', 'endnote'].flatMap((kind) => {
    const [saved, read] = [ofKind(file.document, kind), ofKind(snapshot.document, kind)];
    // Their names and their page numbers may differ, so the text is asked only once some are known to be missing.
    const texts = new Set(read.map(wordsIn));
    return read.length < saved.length ? saved.filter((story) => !texts.has(wordsIn(story))) : [];
  });
  return new Set(unread.map(({ part }) => part.name));
}

/** Whether there may be headers or footers that the pane has not seen at all. */
export function mayLackMargins({ document, file }: Reading): boolean {
  if (document === file?.document) return false;
  const { name } = document.body.part;
  const links = relationshipsOf(document.file, name).filter(({ kind }) => /^(header|footer)$/.test(kind));
  if (links.length === 0) return wordPlatform() === 'web';
  return links.some((link) => !targetPart(document.file, name, link));
}
