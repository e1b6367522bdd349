import { type PDFDict, PDFNumber } from 'pdf-lib';
import { type Report, warn } from '../../core/report.ts';
import { fieldsOf, fieldType } from './fields.ts';
import {
  arrayAt,
  deleteAt,
  dictAt,
  dictsAt,
  name,
  numberAt,
  rawAt,
  rectangleAt,
  resolve,
  setAt,
  streamAt,
} from './objects.ts';
import type { PdfFile } from './open.ts';

const SIGNATURES_EXIST = 1;

/** The annotation flags ReadOnly and Locked. */
const FIXED = 64 | 128;
const FIELD_KEYS = 'FT T TU TM Ff V DV SV Lock Parent DA DR Q MK H A AA'.split(' ');

/** Takes a field off its parent's list, and the parent off the form if that was its last. */
function detach(field: PDFDict, form: PDFDict | undefined): void {
  const parent = dictAt(field, 'Parent');
  const [holder, key] = parent ? [parent, 'Kids'] : [form, 'Fields'];
  const listed = arrayAt(holder, key)?.asArray() ?? [];
  const others = listed.filter((item) => resolve(field.context, item) !== field);
  if (!holder || others.length === listed.length) return;
  setAt(holder, key, field.context.obj(others));
  if (parent && others.length === 0) detach(parent, form);
}

/** Viewers draw a field that is not signed in their own way, or not at all. All of them show a stamp. */
function turnIntoStamp(widget: PDFDict, form: PDFDict | undefined): void {
  const look = streamAt(dictAt(widget, 'AP'), 'N');
  const [left, bottom, right, top] = rectangleAt(widget, 'Rect') ?? [0, 0, 0, 0];
  if (!look || left === right || bottom === top) return;
  const defaults = rawAt(widget, 'DR') ?? rawAt(form, 'DR');
  if (defaults && !dictAt(look, 'Resources')) setAt(look, 'Resources', defaults);
  detach(widget, form);
  deleteAt(widget, ...FIELD_KEYS);
  setAt(widget, 'Subtype', name('Stamp'));
  setAt(widget, 'F', PDFNumber.of((numberAt(widget, 'F') ?? 0) | FIXED));
}

/** Signatures keep their look, but no reader will call the file tampered with. */
function dropSignatures(pdf: PdfFile): boolean {
  const signed = fieldsOf(pdf).filter((field) => fieldType(field) === 'Sig' && dictAt(field, 'V'));
  const form = dictAt(pdf.catalog, 'AcroForm');
  for (const field of signed) {
    deleteAt(field, 'V', 'Lock');
    for (const widget of [field, ...dictsAt(field, 'Kids')]) turnIntoStamp(widget, form);
  }
  const flags = numberAt(form, 'SigFlags');
  if (form && flags) setAt(form, 'SigFlags', PDFNumber.of(flags & SIGNATURES_EXIST));
  const hadRights = dictAt(pdf.catalog, 'Perms') !== undefined;
  deleteAt(pdf.catalog, 'Perms', 'DSS');
  return signed.length > 0 || hadRights;
}

/** A rewritten file is neither encrypted nor signed: says so, and drops the signatures that would be void. */
export function dropProtection(pdf: PdfFile, report: Report): void {
  if (pdf.decryption) {
    warn(report, {
      code: 'encryption-removed',
      message: 'The input is encrypted, but the output is not. Protect it again if it needs that.',
    });
  }
  if (dropSignatures(pdf)) {
    warn(report, {
      code: 'signature-lost',
      message:
        'The digital signature is lost, because the file has changed. Sign the output again if it needs one.',
    });
  }
}
