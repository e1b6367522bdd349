import type { XmlElement } from '../../../word/xml/parse.ts';
import { attribute, textOf, walk } from '../../../word/xml/read.ts';
import { removeElement, type Splice } from '../../../word/xml/splice.ts';

/** Fields that read another file, and FILENAME and TEMPLATE, which would show the converter's own copy. */
const OUTWARD_FIELD =
  /^[\s"]*(INCLUDE(TEXT|PICTURE|TIFF)?|IMPORT|LINK|DDE(AUTO)?|DATABASE|RD|FILENAME|TEMPLATE)\b/i;

interface OpenField {
  code: string;
  /** Its marks, and all in its code: nested fields and their results too. */
  machinery: XmlElement[];
  isInResult: boolean;
}

function unwrap({ start, contentStart, contentEnd, end }: XmlElement): Splice[] {
  return [
    { start, end: contentStart, xml: '' },
    { start: contentEnd, end, xml: '' },
  ];
}

/** Turns each field that reaches outside the document into the result that Word last stored for it. */
export function unlinkFields(root: XmlElement): Splice[] {
  const splices: Splice[] = [];
  const open: OpenField[] = [];
  const close = (field: OpenField | undefined): void => {
    if (!field || !OUTWARD_FIELD.test(field.code)) return;
    for (const element of field.machinery) splices.push(removeElement(element));
  };

  walk(root, (element) => {
    const { name } = element;
    if (name === 'w:fldSimple' && OUTWARD_FIELD.test(attribute(element, 'w:instr') ?? '')) {
      splices.push(...unwrap(element));
    }
    const mark = name === 'w:fldChar' ? attribute(element, 'w:fldCharType') : undefined;
    if (mark === 'begin') open.push({ code: '', machinery: [], isInResult: false });
    const isCode = name === 'w:instrText' || name === 'w:delInstrText';
    const innermost = open.at(-1);
    if (!innermost || !(mark || isCode || name === 'w:t')) return;

    for (const field of open) {
      if (!field.isInResult || (field === innermost && name !== 'w:t')) field.machinery.push(element);
    }
    if (!mark && !innermost.isInResult) innermost.code += textOf(element);
    if (mark === 'separate') innermost.isInResult = true;
    if (mark === 'end') close(open.pop());
  });
  open.forEach(close);
  return splices;
}
