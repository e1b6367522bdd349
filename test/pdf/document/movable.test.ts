import { randomBytes } from 'node:crypto';
import { PDFDocument, PDFName, PDFRawStream } from 'pdf-lib';
import { openPdf, savePdf } from '../../../src/pdf/document/index.ts';
import { asMovable, joinMoving } from '../../../src/pdf/document/movable.ts';

const data = randomBytes(200_000);

test('a movable chunk is emptied, and is written wherever it is used', () => {
  const chunk = asMovable(data);
  const { file, moved } = joinMoving([chunk, Uint8Array.of(7), chunk]);
  expect(Buffer.concat([data, Uint8Array.of(7), data]).equals(file)).toBe(true);
  expect(chunk.length).toBe(0);
  expect(data.equals(moved.get(chunk))).toBe(true);
});

test('a resizable buffer of the caller is left whole', () => {
  const chunk = new Uint8Array(new ArrayBuffer(data.length, { maxByteLength: data.length }));
  joinMoving([chunk]);
  expect(chunk.length).toBe(data.length);
});

test('a document whose streams were moved can be saved again', async () => {
  const blank = await PDFDocument.create();
  blank.addPage();
  const pdf = await openPdf(await blank.save());
  const stream = PDFRawStream.of(pdf.context.obj({}), asMovable(data));
  pdf.catalog.set(PDFName.of('Data'), pdf.context.register(stream));
  const first = Buffer.from(savePdf(pdf));
  expect(first.includes(data)).toBe(true);
  expect(first.equals(savePdf(pdf))).toBe(true);
});
