import { inflateSync } from 'node:zlib';
import { PDFContext } from 'pdf-lib';
import { decodeStream, nameAt } from '../../../src/pdf/document/index.ts';
import { createPacker } from '../../../src/pdf/document/packer.ts';

test('streams read the same before and after they are packed, and all are packed in the end', async () => {
  const packer = createPacker(PDFContext.create());
  const texts = Array.from({ length: 40 }, (_, index) => `(${index}) Tj\n`.repeat(50 * index));
  const streams = [];
  for (const text of texts) {
    streams.push(packer.newStream(new TextEncoder().encode(text)));
    expect(Buffer.from(decodeStream(streams.at(-1))).toString()).toBe(text);
    await packer.keepUp();
  }
  await packer.finish();
  expect(streams.map((stream) => nameAt(stream, 'Filter'))).toEqual(texts.map(() => 'FlateDecode'));
  expect(streams.map(({ contents }) => inflateSync(contents).toString())).toEqual(texts);
});
