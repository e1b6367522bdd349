import { PDFNumber } from 'pdf-lib';
import { type Report, warn } from '../../core/report.ts';
import { fieldsOf, fieldType } from './fields.ts';
import { deleteAt, dictAt, numberAt, setAt } from './objects.ts';
import type { PdfFile } from './open.ts';

const SIGNATURES_EXIST = 1;

/** Empties signature fields. They keep their look, but no reader will call the file tampered with. */
function dropSignatures(pdf: PdfFile): boolean {
  const signed = fieldsOf(pdf).filter((field) => fieldType(field) === 'Sig' && dictAt(field, 'V'));
  for (const field of signed) deleteAt(field, 'V', 'Lock');
  const form = dictAt(pdf.catalog, 'AcroForm');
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
