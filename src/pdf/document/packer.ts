// Compresses new streams on other threads, where there are any, while the next pages are edited.
import { deflateInBackground } from '#zlib';
import { type PDFContext, PDFDict, PDFRawStream } from 'pdf-lib';
import { name, setAt } from './objects.ts';

export interface Packer {
  /** A stream that can be read at once, and is compressed later. It must not be changed before `finish`. */
  newStream: (data: Uint8Array) => PDFRawStream;
  /** Waits if many streams are under way, since each takes memory. */
  keepUp(): Promise<void>;
  /** Waits for all. Saving before that would give other bytes from run to run. */
  finish(): Promise<void>;
}

const MOST_UNDER_WAY = 16;

export function createPacker(context: PDFContext): Packer {
  const underWay: Promise<void>[] = [];

  async function pack(stream: PDFRawStream): Promise<void> {
    stream.contents = await deflateInBackground(stream.contents);
    setAt(stream, 'Filter', name('FlateDecode'));
  }

  return {
    newStream(data) {
      const stream = PDFRawStream.of(PDFDict.withContext(context), data);
      underWay.push(pack(stream));
      return stream;
    },
    async keepUp() {
      while (underWay.length > MOST_UNDER_WAY) await underWay.shift();
    },
    async finish() {
      await Promise.all(underWay.splice(0));
    },
  };
}
