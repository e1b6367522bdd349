// Whole files, out of Word and into it.
import {
  ANY_ZIP,
  badInput,
  type CallOptions,
  checkpoint,
  type CleancopyError,
  concatBytes,
  latin1,
  startsWithBytes,
} from '../../src/pane/core.ts';

const SLICE_BYTES = 4 * 1024 * 1024;
const IPAD_SLICE_BYTES = 64 * 1024;

const FORMATS = {
  pdf: { signature: [0x25, 0x50, 0x44, 0x46], what: 'a PDF of this document', saveAs: 'a PDF' },
  docx: { signature: ANY_ZIP, what: 'a copy of this document', saveAs: 'a Word document' },
};

type Format = keyof typeof FORMATS;

/** The way that needs nothing of Word's API, as the end of a sentence. */
export function byWayOfBrowser(format: Format): string {
  return `save it as ${FORMATS[format].saveAs} from Word's File menu, open ${new URL('.', location.href).href} in your browser and drop the file there`;
}

function unavailable(format: Format): CleancopyError {
  return badInput(
    'word-file-unavailable',
    `Word did not hand over ${FORMATS[format].what}. Try again, or ${byWayOfBrowser(format)}.`,
  );
}

/** The open document as Word itself would save it. */
export async function getDocumentFile(format: Format, options: CallOptions = {}): Promise<Uint8Array> {
  const ask = <T>(start: (callback: (result: Office.AsyncResult<T>) => void) => void): Promise<T> =>
    new Promise((resolve, reject) => {
      start(({ status, value }) =>
        status === Office.AsyncResultStatus.Succeeded ? resolve(value) : reject(unavailable(format)),
      );
    });
  const type = format === 'pdf' ? Office.FileType.Pdf : Office.FileType.Compressed;
  const sliceSize = Office.context.platform === Office.PlatformType.iOS ? IPAD_SLICE_BYTES : SLICE_BYTES;
  const file = await ask<Office.File>((done) =>
    Office.context.document.getFileAsync(type, { sliceSize }, done),
  );
  try {
    const slices: Uint8Array[] = [];
    for (let index = 0; index < file.sliceCount; index++) {
      await checkpoint(options, { stage: 'export', done: index, total: file.sliceCount });
      const slice = await ask<Office.Slice>((done) => file.getSliceAsync(index, done));
      slices.push(Uint8Array.from(slice.data as number[]));
    }
    const bytes = concatBytes(slices);
    // Some versions of Word report success for a format that they do not have.
    if (bytes.length !== file.size || !startsWithBytes(bytes, FORMATS[format].signature))
      throw unavailable(format);
    return bytes;
  } finally {
    // Word keeps two files open at most, and then refuses every further request.
    await new Promise((resolve) => file.closeAsync(resolve));
  }
}

/** Opens a .docx in a new Word window. The open document is not touched. */
export async function openAsNewDocument(bytes: Uint8Array): Promise<void> {
  await Word.run(async (context) => {
    context.application.createDocument(toBase64(bytes)).open();
    await context.sync();
  });
}

export function toBase64(bytes: Uint8Array): string {
  return btoa(latin1(bytes));
}
