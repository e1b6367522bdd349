// Runs pdf.js on the calling thread, silently, and without the canvas that only drawing would need.
import { type AssetFolder, readPdfAsset } from '#pdf-assets';
import type * as Pdfjs from 'pdfjs-dist';
import type { DocumentInitParameters, TextContent } from 'pdfjs-dist/types/src/display/api.d.ts';

interface Core {
  WorkerMessageHandler: { initializeFromPort(port: Port): void };
}

interface Message {
  chunk?: { items?: unknown };
}

type Listener = (event: { data: unknown }) => void;

interface Port {
  postMessage(message: Message, transfer?: Transferable[] | null): void;
  addEventListener(type: string, listener: Listener, options?: { signal?: AbortSignal }): void;
}

/** Copying a page's text in depth is slow. The sender reuses only the object around the items. */
function copyOf(message: Message, transfer: Transferable[]): Message {
  return message.chunk?.items
    ? { ...message, chunk: { ...message.chunk } }
    : structuredClone(message, { transfer });
}

/** pdf.js's two halves talk through a port, also when they share a thread. */
function directPort(): Port {
  const listeners = new Set<Listener>();
  return {
    postMessage(message, transfer) {
      const data = copyOf(message, transfer ?? []);
      void Promise.resolve().then(() => listeners.forEach((listener) => listener({ data })));
    },
    addEventListener(_type, listener, options) {
      listeners.add(listener);
      options?.signal?.addEventListener('abort', () => listeners.delete(listener));
    },
  };
}

const ABOUT_CANVAS = /^Warning: Cannot (load "@napi-rs\/canvas"|polyfill|access the `require`)/;

/** In a web worker, pdf.js takes the worker for its own and greets the page, which expects other messages. */
function muteGreeting(): () => void {
  const scope = globalThis as { postMessage?: (message: unknown, ...rest: unknown[]) => void };
  const { postMessage } = scope;
  if (!postMessage || typeof window !== 'undefined') return () => undefined;
  scope.postMessage = (message, ...rest) => {
    const { sourceName, action } = Object(message) as Record<string, unknown>;
    if (sourceName !== 'worker' || action !== 'ready') postMessage.call(scope, message, ...rest);
  };
  return () => (scope.postMessage = postMessage);
}

/**
 * While it loads, pdf.js looks for a DOMMatrix, takes that of the canvas package if it can, and then
 * makes one. Only the last step gets a stand-in, so a program that also draws with pdf.js is not harmed.
 */
function standInForMatrix(): () => void {
  if ('DOMMatrix' in globalThis) return () => undefined;
  let real: unknown;
  let looks = 0;
  Object.defineProperty(globalThis, 'DOMMatrix', {
    configurable: true,
    get: () => real ?? (looks++ > 0 ? class {} : undefined),
    set: (value: unknown) => (real = value),
  });
  return () => {
    Reflect.deleteProperty(globalThis, 'DOMMatrix');
    if (real) Reflect.set(globalThis, 'DOMMatrix', real);
  };
}

async function importPdfjs(): Promise<[typeof Pdfjs, Core]> {
  const globals = globalThis as { pdfjsWorker?: unknown };
  const { pdfjsWorker } = globals;
  const { warn } = console;
  const { push } = Array.prototype;
  const withdraw = standInForMatrix();
  console.warn = (...parts: unknown[]) => (ABOUT_CANVAS.test(String(parts[0])) ? undefined : warn(...parts));
  const unmute = muteGreeting();
  try {
    return await Promise.all([
      import('pdfjs-dist/legacy/build/pdf.mjs'),
      import('pdfjs-dist/legacy/build/pdf.worker.mjs'),
    ]);
  } finally {
    unmute();
    console.warn = warn;
    withdraw();
    // A page that shows PDFs with pdf.js would take this for a wish to do without its worker.
    globals.pdfjsWorker = pdfjsWorker;
    // Its polyfill for a rare case of `push` slows down every array in the program.
    Array.prototype.push = push;
  }
}

let loading: Promise<[typeof Pdfjs, Core]> | undefined;

const ASSET_FOLDERS: Record<string, AssetFolder> = {
  cMapUrl: 'cmaps',
  standardFontDataUrl: 'standard_fonts',
  wasmUrl: 'wasm',
};

class AssetReader {
  async fetch({ kind, filename }: { kind: string; filename: string }): Promise<Uint8Array> {
    const bytes = await readPdfAsset(ASSET_FOLDERS[kind], filename);
    if (!bytes) throw new Error('pdf.js asked for a file that it does not have.');
    return bytes;
  }
}

/** In a file, in bytes. */
export type Stretch = [start: number, end: number];

/** Zeros that were never written take no memory. */
function copyWithout(bytes: Uint8Array, gaps: readonly Stretch[]): Uint8Array {
  const copy = new Uint8Array(bytes.length);
  let from = 0;
  for (const [start, end] of gaps.toSorted(([one], [other]) => one - other)) {
    copy.set(bytes.subarray(from, start), from);
    from = end;
  }
  copy.set(bytes.subarray(from), from);
  return copy;
}

/** The caller destroys the document when it is done. pdf.js sees zeros in the `gaps`. */
export async function openWithPdfjs(
  bytes: Uint8Array,
  settings: DocumentInitParameters = {},
  gaps: readonly Stretch[] = [],
): Promise<Pdfjs.PDFDocumentProxy> {
  const [api, core] = await (loading ??= importPdfjs());
  const port = directPort();
  core.WorkerMessageHandler.initializeFromPort(port);
  const verbosity = api.VerbosityLevel.ERRORS;
  return api.getDocument({
    // pdf.js takes the buffer for its own.
    data: copyWithout(bytes, gaps),
    worker: api.PDFWorker.create({ port: port as unknown as Worker, verbosity }),
    verbosity,
    BinaryDataFactory: AssetReader,
    useWorkerFetch: false,
    useSystemFonts: false,
    disableFontFace: true,
    isEvalSupported: false,
    ...settings,
  }).promise;
}

/** In place of `getTextContent`, which loops over a stream with `for await`: WebKit cannot. */
export async function textItemsOf(page: Pdfjs.PDFPageProxy): Promise<TextContent['items']> {
  const stream = page.streamTextContent({ includeMarkedContent: true, disableNormalization: true });
  const reader = (stream as ReadableStream<TextContent>).getReader();
  const chunks: TextContent['items'][] = [];
  for (let read = await reader.read(); !read.done; read = await reader.read()) chunks.push(read.value.items);
  return chunks.flat();
}
