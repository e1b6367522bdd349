import { badInput } from './errors.ts';

const MB = 1024 * 1024;

/** Far above real use: they stop a damaged or hostile file before it exhausts the machine. */
const LIMITS = {
  fileBytes: { most: 1024 * MB, what: 'The file is larger than 1 GB' },
  inflatedBytes: { most: 1024 * MB, what: 'The file unpacks to more than 1 GB' },
  partBytes: { most: 256 * MB, what: 'One part of the file unpacks to more than 256 MB' },
  parts: { most: 20_000, what: 'The file has more than 20,000 parts' },
  nesting: { most: 500, what: 'The content is nested more than 500 levels deep' },
  imagePixels: { most: 200_000_000, what: 'A picture has more than 200 million pixels' },
  pages: { most: 50_000, what: 'The file has more than 50,000 pages' },
  packedObjectBytes: { most: 8 * MB, what: "The PDF's objects unpack to more than 50 times their size" },
  pdfObjects: { most: 8_388_607, what: 'The PDF has more than 8 million objects' },
  pageItems: { most: 3_000_000, what: 'One page draws more than 3 million things' },
  pageForms: { most: 500_000, what: 'One page repeats its drawings more than 500,000 times' },
  pageGlyphs: { most: 10_000_000, what: 'One page has more than 10 million letters' },
  pageBytes: { most: 256 * MB, what: 'The drawing of one page expands to more than 256 MB' },
  includeDepth: { most: 16, what: 'Includes are nested more than 16 deep' },
  includeCount: { most: 5_000, what: 'The includes expand to more than 5,000 files' },
  includeXml: { most: 64 * MB, what: 'The includes expand to more than 64 MB of text and formatting' },
  includeBytes: { most: 256 * MB, what: 'The includes expand to more than 256 MB' },
  sectionDepth: { most: 32, what: 'Sections or brackets are nested more than 32 deep' },
  sectionItems: { most: 1_000_000, what: 'The sections repeat more than a million times' },
  sectionXml: { most: 128 * MB, what: 'The sections expand to more than 128 MB of text and formatting' },
} as const;

type Limit = keyof typeof LIMITS;

export function limitOf(limit: Limit): number {
  return LIMITS[limit].most;
}

export function checkLimit(limit: Limit, amount: number): void {
  const { most, what } = LIMITS[limit];
  if (amount > most) throw badInput('limit-exceeded', `${what}, which is over the limit. Split it up.`);
}
