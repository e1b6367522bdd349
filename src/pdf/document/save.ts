import { crc32, deflate } from '#zlib';
import { PDFArray, type PDFContext, PDFDict, PDFName, type PDFObject, PDFRef, PDFStream } from 'pdf-lib';
import { concatBytes, latin1Bytes } from '../../core/bytes.ts';
import { followMoves, joinMoving } from './movable.ts';
import { resolve } from './objects.ts';
import type { PdfFile } from './open.ts';

/** An object in PDF syntax. For a stream, `text` is its dictionary. */
interface Written {
  text: string;
  data?: Uint8Array;
}

/** Where an object is: at a byte offset, or at an index in an object stream. */
type Place = { offset: number } | { stream: number; index: number };

const OBJECTS_PER_STREAM = 200;
const FIRST_VERSION_WITH_OBJECT_STREAMS = 1.5;

/**
 * Writes out what the roots lead to, and nothing else. Objects are numbered in the order in which
 * they are met, so neither the input's numbers nor gaps left by removed objects show in the output.
 */
function writeReachable(context: PDFContext, roots: PDFObject[]): Written[] {
  const numbers = new Map(roots.map((root, index) => [root, index + 1]));

  function reference(target: PDFObject): string {
    if (!numbers.has(target)) numbers.set(target, numbers.size + 1);
    return `${numbers.get(target)} 0 R`;
  }

  function entries(dict: PDFDict, omitted?: PDFName): string {
    let text = '';
    for (const [key, value] of dict.entries()) {
      const written = key === omitted ? 'null' : write(value);
      if (written !== 'null') text += `${key.asString()} ${written}`;
    }
    return text;
  }

  function write(value: PDFObject): string {
    if (value instanceof PDFRef) {
      const target = resolve(context, value);
      return target ? reference(target) : 'null';
    }
    if (value instanceof PDFDict) return `<<${entries(value)}>>`;
    if (value instanceof PDFArray) return `[${value.asArray().map(write).join(' ')}]`;
    return value instanceof PDFStream ? reference(value) : value.toString();
  }

  const objects: Written[] = [];
  // The map grows while it is walked: each object adds those that it refers to.
  for (const object of numbers.keys()) {
    if (object instanceof PDFStream) {
      const data = object.getContents();
      objects.push({ text: `<<${entries(object.dict, PDFName.Length)}/Length ${data.length}>>`, data });
    } else objects.push({ text: write(object) });
  }
  return objects;
}

function packedStream(entries: string, plain: Uint8Array): Written {
  const data = deflate(plain);
  return { text: `<<${entries}/Filter/FlateDecode/Length ${data.length}>>`, data };
}

function objectStream(members: { number: number; text: string }[]): Written {
  let [index, body] = ['', ''];
  for (const { number, text } of members) {
    index += `${number} ${body.length} `;
    body += `${text}\n`;
  }
  return packedStream(`/Type/ObjStm/N ${members.length}/First ${index.length}`, latin1Bytes(index + body));
}

function crossReferenceStream(places: Place[], trailer: string): Written {
  const ROW = 7;
  const rows = new DataView(new ArrayBuffer(ROW * (places.length + 1)));
  rows.setUint16(5, 0xffff);
  places.forEach((place, index) => {
    const at = ROW * (index + 1);
    rows.setUint8(at, 'offset' in place ? 1 : 2);
    rows.setUint32(at + 1, 'offset' in place ? place.offset : place.stream);
    rows.setUint16(at + 5, 'offset' in place ? 0 : place.index);
  });
  return packedStream(`/Type/XRef/W[1 4 2]/Size ${places.length + 1}${trailer}`, new Uint8Array(rows.buffer));
}

function crossReferenceTable(places: Place[], trailer: string): string {
  const rows = places.map(
    (place) => `${String('offset' in place ? place.offset : 0).padStart(10, '0')} 00000 n \n`,
  );
  const size = places.length + 1;
  return `xref\n0 ${size}\n0000000000 65535 f \n${rows.join('')}trailer\n<</Size ${size}${trailer}>>\n`;
}

/** PDF 2.0 and PDF/A require an identifier. This one follows from the output alone. */
function identifierOf(body: Uint8Array): string {
  const quarter = Math.ceil(body.length / 4);
  const sums = [0, 1, 2, 3].map((index) => crc32(body.subarray(index * quarter, (index + 1) * quarter)));
  return `<${sums.map((sum) => sum.toString(16).padStart(8, '0')).join('')}>`;
}

function objectBytes(number: number, { text, data }: Written): Uint8Array[] {
  if (!data) return [latin1Bytes(`${number} 0 obj\n${text}\nendobj\n`)];
  return [latin1Bytes(`${number} 0 obj\n${text}\nstream\n`), data, latin1Bytes('\nendstream\nendobj\n')];
}

/**
 * Writes a whole new, unencrypted file with one revision and no unreachable object.
 * The same objects always give the same bytes: no clock or chance is involved.
 */
export function savePdf({ context, catalog }: Pick<PdfFile, 'context' | 'catalog'>): Uint8Array {
  const info = resolve(context, context.trailerInfo.Info);
  const hasInfo = info instanceof PDFDict && info !== catalog;
  const objects = writeReachable(context, hasInfo ? [catalog, info] : [catalog]);
  const version = context.header.getVersionString();
  const packs = Number(version) >= FIRST_VERSION_WITH_OBJECT_STREAMS;

  const chunks = [latin1Bytes(`%PDF-${version}\n%\xe2\xe3\xcf\xd3\n`)];
  const places = new Array<Place>(objects.length);
  let offset = chunks[0].length;
  function append(number: number, object: Written): void {
    places[number - 1] = { offset };
    for (const chunk of objectBytes(number, object)) {
      chunks.push(chunk);
      offset += chunk.length;
    }
  }

  const small: { number: number; text: string }[] = [];
  objects.forEach((object, index) => {
    if (packs && !object.data) small.push({ number: index + 1, text: object.text });
    else append(index + 1, object);
  });
  for (let at = 0; at < small.length; at += OBJECTS_PER_STREAM) {
    const members = small.slice(at, at + OBJECTS_PER_STREAM);
    const stream = places.length + 1;
    members.forEach(({ number }, index) => (places[number - 1] = { stream, index }));
    append(stream, objectStream(members));
  }

  function endWith(identifier: string): Uint8Array {
    const trailer = `/Root 1 0 R${hasInfo ? '/Info 2 0 R' : ''}/ID[${identifier}${identifier}]`;
    const crossReferences = packs
      ? objectBytes(places.length + 1, crossReferenceStream([...places, { offset }], trailer))
      : [latin1Bytes(crossReferenceTable(places, trailer))];
    return concatBytes([...crossReferences, latin1Bytes(`startxref\n${offset}\n%%EOF\n`)]);
  }
  // All identifiers are of one length, so a large file is put together only once.
  const { file, moved } = joinMoving([...chunks, endWith(identifierOf(new Uint8Array()))]);
  if (moved.size > 0) followMoves(context, moved);
  file.set(endWith(identifierOf(file.subarray(0, offset))), offset);
  return file;
}
