// Names that belong to the format. Someone who redacts "Figure" or "Black" has not hidden a secret in them.

export const RESOURCE_KINDS = [
  'Font',
  'XObject',
  'ExtGState',
  'ColorSpace',
  'Pattern',
  'Shading',
  'Properties',
];

const STRUCTURE_TYPES = `Document DocumentFragment Part Art Sect Div Aside BlockQuote Caption TOC TOCI Index NonStruct
  Private Title FENote Sub L LI Lbl LBody Table TR TH TD THead TBody TFoot Span Quote Note Reference BibEntry Code
  Link Annot Em Strong Ruby RB RT RP Warichu WT WP Figure Formula Form Artifact`;
const CONTENT_TAGS = 'OC Tx ReversedChars TagSuspect Clip PlacedPDF Redacted';
const COLOURS = `DeviceGray DeviceRGB DeviceCMYK DefaultGray DefaultRGB DefaultCMYK Pattern All None Cyan Magenta Yellow
  Black Red Green Blue`;
const PROPERTIES = 'Author Subject Keywords Creator Producer CreationDate ModDate Trapped';
const STATES_AND_ICONS = 'Off On Yes Comment Key Help NewParagraph Paragraph Insert';
const TREE_KEYS = 'Names Kids Limits';

const FORMAT_NAMES = new Set(
  [STRUCTURE_TYPES, CONTENT_TAGS, COLOURS, PROPERTIES, STATES_AND_ICONS, TREE_KEYS].join(' ').split(/\s+/),
);

/** Such as F1, T1_0, Im3 or Image12: what producers number their resources with. */
const NUMBERED = /^([a-z]{1,2}|Img|Image|Font|Form|Meta|Pattern|Shading)\d{0,5}(_\d{1,5})?$/i;

const NEUTRAL = /^_r(\d{1,9})$/;

/** What a secret identifier is renamed to. */
export function neutralName(number: number): string {
  return `_r${number}`;
}

export function neutralNumber(text: string): number | undefined {
  const digits = NEUTRAL.exec(text)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

export function isNeutralName(text: string): boolean {
  return NEUTRAL.test(text);
}

export function isFormatName(text: string): boolean {
  return FORMAT_NAMES.has(text) || NUMBERED.test(text) || NEUTRAL.test(text);
}
