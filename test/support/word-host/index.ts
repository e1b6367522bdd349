// A simulated Word, for Microsoft's real Office.js to talk to. It holds a real .docx and shares no editing
// code with the engine. Its habits are assumptions drawn from Word's documentation and bug reports.
import { batchRunner } from './batch.ts';
import { objectModel, rangeText } from './objects.ts';
import { descendants, isTracking, openPackage, remove, setTracking } from './package.ts';
import { PROFILES } from './profiles.ts';
import { paragraphsOf, positionsOf, search, textOf, wordError } from './text.ts';
import { deleteRange, dropUnreferencedNotes, replaceRange, wholeOf } from './edits.ts';

const CALL = { openFile: 77, slice: 80, closeFile: 81, batch: 93, openBrowser: 102 };
const FILE_TYPE = { docx: 5, pdf: 6 };
const [SUCCESS, INTERNAL_ERROR] = [0, 5001];
const MAX_OPEN_FILES = 2;
const MAX_SLICE_BYTES = 4 * 1024 * 1024;

/** `profile` names one of `PROFILES`, and `habits` overrule it. `toPdf` turns the .docx into PDF bytes. */
export function simulatedWord(bytes, { profile = 'windows', toPdf, ...habits } = {}) {
  const docx = openPackage(bytes);
  const start = { paragraph: paragraphsOf(docx.body)[0], index: 0 };
  const files = new Map();
  let handles = 0;
  let isTouched = false;
  const find = (text) => search(paragraphsOf(docx.body), text, { matchCase: true })[0];

  const word = {
    docx,
    ...PROFILES[profile],
    ...habits,
    selection: { start, end: start },
    get tracking() {
      return isTracking(docx);
    },
    set tracking(isOn) {
      setTracking(docx, isOn);
      isTouched = true;
    },
    /** What a test can observe. */
    syncs: 0,
    edits: 0,
    opened: [],
    cloudFiles: [],
    browserWindows: [],
    /** Faults that a test can set: an edit (from 1) or slice (from 0) that fails, a format that is refused. */
    ignoredEdit: undefined,
    failingEdit: undefined,
    /** An edit that is made, and then reported as failed. */
    failsAfterEdit: undefined,
    /** Changes the text that an edit inserts. */
    mistypes: (text) => text,
    failingSlice: undefined,
    refusedFormat: habits.refusedFormat,

    edit(change) {
      if (++word.edits === word.failingEdit) throw wordError('GeneralException', 'Word is busy.');
      isTouched = true;
      const result = word.edits === word.ignoredEdit ? {} : change();
      if (word.edits === word.failsAfterEdit) throw wordError('GeneralException', 'Word is busy.');
      return result;
    },

    /** The document as it is now. */
    save: () => (isTouched ? docx.save() : bytes),
    paragraphs: () => paragraphsOf(docx.body).map((paragraph) => textOf(positionsOf(paragraph))),
    /** The lines of text in Word's own PDF. */
    printed: () =>
      [docx.body, word.pdfShowsMarkup && docx.tree(docx.partOfType('comments'))]
        .flatMap((story) => (story ? paragraphsOf(story) : []))
        .map((paragraph) => textOf(positionsOf(paragraph), word.pdfShowsMarkup).replace(/\p{Cc}/gu, '')),
    openFiles: () => files.size,
    selectedText: () => rangeText(word.selection),
    selectedParagraph: () => paragraphsOf(docx.body).indexOf(word.selection.start.paragraph),

    /** What an author does by hand. */
    select: (text, lastText = text) =>
      void (word.selection = { start: find(text).start, end: find(lastText).end }),
    typeOver: (text, replacement) => word.edit(() => replaceRange(find(text), replacement, false)),
    acceptDeletions: () => word.edit(() => descendants(docx.body, 'del').forEach(remove)),
    deleteParagraph: (index) => word.edit(() => deleteRange(wholeOf(paragraphsOf(docx.body)[index]), false)),

    async execute(id, parameters) {
      if (!calls[id]) throw new Error(`The simulator has no call ${id}.`);
      return calls[id](parameters);
    },
  };

  const runBatch = batchRunner(objectModel(word));
  const calls = {
    [CALL.batch]([message]) {
      word.syncs++;
      const editsBefore = word.edits;
      const answer = runBatch(JSON.parse(message[4]));
      if (word.edits > editsBefore) dropUnreferencedNotes(docx);
      return [SUCCESS, [200, [], JSON.stringify(answer)]];
    },
    async [CALL.openFile]([type]) {
      if (files.size >= MAX_OPEN_FILES || FILE_TYPE[word.refusedFormat] === type) return [INTERNAL_ERROR];
      const file = type === FILE_TYPE.pdf ? await toPdf(word.save(), word) : word.save();
      files.set(++handles, file);
      return [SUCCESS, [handles, file.length]];
    },
    [CALL.slice]([handle, offset, size]) {
      if (!files.has(handle) || size > MAX_SLICE_BYTES || offset / size === word.failingSlice)
        return [INTERNAL_ERROR];
      const slice = Buffer.from(files.get(handle).subarray(offset, offset + size));
      return [SUCCESS, [{ base64: slice.toString('base64') }, slice.length]];
    },
    [CALL.closeFile]: ([handle]) => [files.delete(handle) ? SUCCESS : INTERNAL_ERROR],
    [CALL.openBrowser](parameters) {
      word.browserWindows.push(parameters.find((value) => typeof value === 'string'));
      return [SUCCESS];
    },
  };
  return word;
}
