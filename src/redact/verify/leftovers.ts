// What a file still holds although no reader shows it: earlier revisions, unused objects and stray bytes.
import { type PDFObject, PDFRawStream, PDFRef } from 'pdf-lib';
import { concatBytes, latin1 } from '../../core/bytes.ts';
import { addToGroup } from '../../core/groups.ts';
import { unlessDamaged } from '../../pdf/document/damage.ts';
import { dictOf, isString, nameAt, type PdfFile, tryDecodeStream } from '../../pdf/document/index.ts';
import { isObjectStream } from '../../pdf/document/load.ts';
import { headerOffset } from '../../pdf/document/open.ts';
import { readObjectStream, scanStoredObjects, type StoredObject } from '../../pdf/document/stored-objects.ts';
import { indexOfText } from '../../pdf/document/syntax.ts';
import { type Container, type Visit, walkFrom } from '../../pdf/document/walk.ts';
import { kindOfStream } from '../scrub/stream-kinds.ts';

const END = '%%EOF';
/** Keywords, offsets and the trailer: what is meant to stand between objects. */
const STRUCTURE =
  /\bendobj\b|\bxref\b[\d\snf]*|\btrailer\s*<<[^]*?>>\s*(?=startxref|$)|startxref\s*\d+|%%EOF|%PDF-[\d.]+/g;
const BINARY_START = /^(\0\x01\0\0|OTTO|true|\x01\0\x04|%!PS-AdobeFont|%!FontType|[^]{36}acsp)|begincmap/; // eslint-disable-line no-control-regex

/** The file as it was before each of its updates, the newest first. */
export function earlierRevisions(bytes: Uint8Array): Uint8Array[] {
  const ends: number[] = [];
  for (let at = indexOfText(bytes, END); at >= 0; at = indexOfText(bytes, END, at + 1))
    ends.push(at + END.length);
  return ends
    .slice(0, -1)
    .reverse()
    .map((end) => bytes.subarray(0, end));
}

/** Without the object that referred to it, only its start tells what a stream was. */
function roleOfStream(stream: PDFRawStream): 'operators' | 'coded' | undefined {
  if (kindOfStream({ value: stream, key: '', parent: undefined }) !== 'unknown') return undefined;
  const start = latin1(tryDecodeStream(stream)?.subarray(0, 4096) ?? new Uint8Array());
  if (BINARY_START.test(start)) return 'coded';
  return /(^|\s)(BT|Tf|cm|re|Do|d[01])(\s|\/|$)/.test(start) ? 'operators' : undefined;
}

function isBookkeeping(value: PDFObject): boolean {
  const dict = dictOf(value);
  const isHints =
    value instanceof PDFRawStream &&
    dict?.keys().some((key) => key.asString() === '/S') &&
    !nameAt(dict, 'Type');
  return (
    !!isHints ||
    ['XRef', 'ObjStm'].includes(nameAt(dict, 'Type') ?? '') ||
    nameAt(dict, 'Filter') === 'Standard'
  );
}

interface Leftovers {
  visits: Visit[];
  /** Content streams that no page or form claims. */
  operators: PDFRawStream[];
  /** The bytes between objects, without the file's own structure. */
  strayText: string;
}

/** `reached` holds all that the document leads to. */
export function findLeftovers(input: Uint8Array, pdf: PdfFile, reached: Set<Container>): Leftovers {
  const bytes = input.subarray(headerOffset(input));
  const { context } = pdf;
  const stored = unlessDamaged(() => scanStoredObjects(bytes, context)) ?? [];
  const versions = new Map<number, PDFObject[]>();
  const add = (number: number, value: PDFObject): unknown => addToGroup(versions, number, value);
  const plainValue = (object: StoredObject): PDFObject =>
    isBookkeeping(object.value) && !isObjectStream(object.value)
      ? object.value
      : (pdf.decryption?.decrypt(object) ?? object.value);
  for (const object of stored) {
    const value = plainValue(object);
    add(object.number, value);
    if (isObjectStream(value))
      unlessDamaged(() => readObjectStream(value))?.forEach((member, number) => add(number, member));
  }

  const unused = [...versions].flatMap(([number, values]) => {
    const current = context.lookup(PDFRef.of(number));
    const isInUse = current !== undefined && reached.has(current as Container);
    return (isInUse ? values.slice(0, -1) : values).filter((value) => !isBookkeeping(value));
  });
  const roles = new Map(
    unused.map((value) => [value, value instanceof PDFRawStream ? roleOfStream(value) : undefined]),
  );
  const roots = unused
    .filter((value) => !roles.get(value))
    .map((value): [string, PDFObject] => ['Leftover', isString(value) ? context.obj([value]) : value]);
  const edges = [0, ...stored.flatMap(({ start, end }) => [start, end]), bytes.length];
  const gaps = edges.flatMap((edge, index) =>
    index % 2 === 0 ? [bytes.subarray(edge, edges[index + 1])] : [],
  );
  return {
    visits: [...walkFrom(context, roots, new Set(reached))],
    operators: unused.filter((value): value is PDFRawStream => roles.get(value) === 'operators'),
    strayText: latin1(concatBytes([input.subarray(0, input.length - bytes.length), ...gaps])).replace(
      STRUCTURE,
      '\n',
    ),
  };
}
