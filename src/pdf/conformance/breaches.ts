// The rules of PDF/A and PDF/UA that an edit of ours can break. This is no validator.
import { PDFArray, PDFDict, PDFName, PDFStream } from 'pdf-lib';
import {
  booleanAt,
  dictAt,
  dictOf,
  dictsAt,
  nameAt,
  nameText,
  numberAt,
  numbersAt,
  streamAt,
  textAt,
  valueAt,
} from '../document/objects.ts';
import type { PdfFile } from '../document/open.ts';
import { walkFile } from '../document/walk.ts';

/** What a file says that it conforms to. */
export interface Claim {
  standard: 'A' | 'UA';
  part: string;
  conformance?: string;
  rev?: string;
}

interface Rule {
  /** Ends the sentence "The output is no longer PDF/A, because …". */
  cause: string;
  applies(claim: Claim): boolean;
  isBrokenBy: (dict: PDFDict, pdf: PdfFile) => boolean;
}

const isArchival = ({ standard }: Claim): boolean => standard === 'A';
const isAccessible = ({ standard }: Claim): boolean => standard === 'UA';
export const isFirstArchival = ({ standard, part }: Claim): boolean => standard === 'A' && part === '1';

const descriptorOf = (font: PDFDict): PDFDict | undefined => dictAt(font, 'FontDescriptor');
const needsProgram = (dict: PDFDict): boolean =>
  /^(Type1|TrueType|CIDFontType\d)$/.test(nameAt(dict, 'Subtype') ?? '');
const isAnnotation = (dict: PDFDict, ...but: string[]): boolean =>
  !!valueAt(dict, 'Rect') && ![undefined, 'Popup', ...but].includes(nameAt(dict, 'Subtype'));

function roleOf(element: PDFDict, { catalog }: PdfFile): string | undefined {
  const role = valueAt(element, 'P') && nameAt(element, 'S');
  return role && (nameAt(dictAt(dictAt(catalog, 'StructTreeRoot'), 'RoleMap'), role) ?? role);
}

/** Whether PDF/A allows a device colour of so many components: the output intent must say what it means. */
export function allowsColour({ catalog }: PdfFile, components: number): boolean {
  return dictsAt(catalog, 'OutputIntents').some((intent) => {
    const own = numberAt(streamAt(intent, 'DestOutputProfile'), 'N');
    return own !== undefined && (components === 1 || components === own);
  });
}

function componentsUsedBy(dict: PDFDict): number | undefined {
  if (isAnnotation(dict)) return numbersAt(dict, 'C')?.length;
  const space = valueAt(dict, 'ColorSpace');
  const base = space instanceof PDFArray ? valueAt(space, 1) : space;
  return base instanceof PDFName ? { DeviceGray: 1, DeviceRGB: 3, DeviceCMYK: 4 }[nameText(base)] : undefined;
}

export const FOREIGN_COLOUR = "a new colour is not in the colour space of the file's output intent";

const RULES: Rule[] = [
  {
    cause: 'a new font is not embedded',
    applies: () => true,
    isBrokenBy: (dict) =>
      needsProgram(dict) &&
      !['FontFile', 'FontFile2', 'FontFile3'].some((key) => valueAt(descriptorOf(dict), key)),
  },
  {
    cause: 'a font that was cut down does not list its letters',
    applies: isFirstArchival,
    isBrokenBy: (dict) =>
      needsProgram(dict) &&
      nameAt(dict, 'Subtype') !== 'TrueType' &&
      /^[A-Z]{6}\+/.test(nameAt(dict, 'BaseFont') ?? '') &&
      !['CharSet', 'CIDSet'].some((key) => valueAt(descriptorOf(dict), key)),
  },
  {
    cause: 'a new picture is see-through',
    applies: isFirstArchival,
    isBrokenBy: (dict) => valueAt(dict, 'SMask') instanceof PDFStream,
  },
  {
    cause: 'it allows no redaction marks',
    applies: isFirstArchival,
    isBrokenBy: (dict) => nameAt(dict, 'Subtype') === 'Redact',
  },
  {
    cause: FOREIGN_COLOUR,
    applies: isArchival,
    isBrokenBy(dict, pdf) {
      const components = componentsUsedBy(dict);
      return !!components && !allowsColour(pdf, components);
    },
  },
  {
    cause: 'a field or a note has lost its stored appearance',
    applies: isArchival,
    isBrokenBy: (dict) =>
      booleanAt(dict, 'NeedAppearances') || (isAnnotation(dict, 'Link') && !valueAt(dict, 'AP')),
  },
  {
    cause: 'its attachments were dropped',
    applies: ({ part, conformance }) => part === '4' && conformance === 'F',
    isBrokenBy: (dict, { catalog }) => dict === catalog && !dictAt(dictAt(catalog, 'Names'), 'EmbeddedFiles'),
  },
  {
    cause: 'its title was dropped with the metadata. --keep-metadata keeps it',
    applies: isAccessible,
    isBrokenBy: (dict, { catalog }) =>
      dict === catalog && !booleanAt(dictAt(catalog, 'ViewerPreferences'), 'DisplayDocTitle'),
  },
  {
    cause: 'a figure or a formula has lost its description',
    applies: isAccessible,
    isBrokenBy: (dict, pdf) =>
      /^(Figure|Formula)$/.test(roleOf(dict, pdf) ?? '') &&
      !textAt(dict, 'Alt') &&
      !valueAt(dict, 'ActualText'),
  },
  {
    cause: 'a mark, a stamp or a link is not tagged and described',
    applies: isAccessible,
    isBrokenBy: (dict) =>
      isAnnotation(dict, 'Widget') && !(valueAt(dict, 'StructParent') && textAt(dict, 'Contents')),
  },
];

/** How often the file breaks each rule of the claim, by cause. */
export function countBreaches(pdf: PdfFile, claim: Claim): Map<string, number> {
  const dicts = Array.from(walkFile(pdf), ({ value }) => dictOf(value)).filter(
    (dict) => dict instanceof PDFDict,
  );
  return new Map(
    RULES.filter((rule) => rule.applies(claim)).map(({ cause, isBrokenBy }) => [
      cause,
      dicts.filter((dict) => isBrokenBy(dict, pdf)).length,
    ]),
  );
}
