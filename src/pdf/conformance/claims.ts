// A file's claim to be PDF/A or PDF/UA stands in its XMP metadata. After an edit it is kept only if it still holds.
import { PDFHeader, PDFRawStream } from 'pdf-lib';
import { type Report, warn } from '../../core/report.ts';
import { allowsColour, type Claim, countBreaches, FOREIGN_COLOUR, isFirstArchival } from './breaches.ts';
import { listGlyphs } from './glyph-lists.ts';
import { dictOf, resolve, setAt, streamAt } from '../document/objects.ts';
import type { PdfFile } from '../document/open.ts';
import { tryDecodeStream } from '../document/streams.ts';
import { markedEncoding } from '../document/strings.ts';

/** Each claim of the input, with the breaches that it had already. Those are not ours to judge. */
export type Claims = Map<Claim, Map<string, number>>;

interface Edits {
  /** The device colours that were painted on pages. */
  colours?: Iterable<readonly number[]>;
  /** Whether metadata may be written, since even its few words could be among those that had to go. */
  allows?: (xml: string) => boolean;
}

/** Nothing else is taken over from the old metadata. */
const FIELDS = { part: /^\d$/, conformance: /^[ABUEF]$/, rev: /^20\d\d$/ };

const prefixOf = (standard: Claim['standard']): string => `pdf${standard.toLowerCase()}id`;

function metadataOf({ catalog }: PdfFile): string {
  const stream = streamAt(catalog, 'Metadata');
  const bytes = stream && tryDecodeStream(stream);
  return bytes ? new TextDecoder(markedEncoding(bytes)).decode(bytes) : '';
}

/** PDF/A wants it readable without unpacking. */
function setMetadata({ catalog, context }: PdfFile, xml: string): void {
  const stream = PDFRawStream.of(
    context.obj({ Type: 'Metadata', Subtype: 'XML' }),
    new TextEncoder().encode(xml),
  );
  setAt(catalog, 'Metadata', context.register(stream));
}

/** A property is an attribute or an element. */
function propertyPattern(standard: Claim['standard'], field: string): RegExp {
  const key = `${prefixOf(standard)}:${field}`;
  return new RegExp(String.raw`\s${key}\s*=\s*["']([^"'<>]*)["']|<${key}\b[^<>]*>([^<>]*)</${key}>`, 'g');
}

function claimIn(xml: string, standard: Claim['standard']): Claim | undefined {
  const [part, conformance, rev] = Object.entries(FIELDS).map(([field, form]) => {
    const found = propertyPattern(standard, field).exec(xml);
    const value = (found?.[1] ?? found?.[2] ?? '').trim();
    return form.test(value) ? value : undefined;
  });
  return part ? { standard, part, conformance, rev } : undefined;
}

function bareMetadata({ standard, ...fields }: Claim): string {
  const prefix = prefixOf(standard);
  const properties = Object.entries(fields).map(([key, value]) =>
    value ? `<${prefix}:${key}>${value}</${prefix}:${key}>` : '',
  );
  return `<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description rdf:about="" xmlns:${prefix}="http://www.aiim.org/pdfa/ns/id/">${properties.join('')}</rdf:Description>
</rdf:RDF></x:xmpmeta>
<?xpacket end="w"?>`;
}

/** Call it before any edit. */
export function readClaims(pdf: PdfFile): Claims {
  const xml = metadataOf(pdf);
  const claims = (['A', 'UA'] as const).flatMap((standard) => claimIn(xml, standard) ?? []);
  return new Map(claims.map((claim) => [claim, countBreaches(pdf, claim)]));
}

/** Returns the cause, if the claim cannot be kept. */
function keep(
  pdf: PdfFile,
  claim: Claim,
  before: Map<string, number>,
  { colours = [], allows }: Edits,
): string | undefined {
  const { standard } = claim;
  if (isFirstArchival(claim)) listGlyphs(pdf);
  const breach = [...countBreaches(pdf, claim)].find(([cause, count]) => count > (before.get(cause) ?? 0));
  if (breach) return breach[0];
  if (standard === 'A' && [...colours].some(({ length }) => length > 0 && !allowsColour(pdf, length)))
    return FOREIGN_COLOUR;
  const xml = metadataOf(pdf);
  if (JSON.stringify(claimIn(xml, standard)) !== JSON.stringify(claim)) {
    // PDF/UA needs a title there, and PDF/A-1 a copy of each of the document's properties.
    const hasProperties = dictOf(resolve(pdf.context, pdf.context.trailerInfo.Info)) !== undefined;
    const bare = bareMetadata(claim);
    if (xml || standard === 'UA' || (isFirstArchival(claim) && hasProperties) || allows?.(bare) === false)
      return 'the metadata that says so had to go';
    setMetadata(pdf, bare);
  }
  // A later version would be saved with object streams, which PDF/A-1 does not know.
  if (isFirstArchival(claim)) pdf.context.header = PDFHeader.forVersion(1, 4);
  return undefined;
}

/** Call it last before saving. It keeps each claim, or withdraws it with a warning. */
export function settleClaims(pdf: PdfFile, claims: Claims, report: Report, edits: Edits = {}): void {
  for (const [claim, before] of claims) {
    const cause = keep(pdf, claim, before, edits);
    if (!cause) continue;
    const { standard, part, conformance = '' } = claim;
    const xml = metadataOf(pdf);
    const withdrawn = xml.replace(propertyPattern(standard, String.raw`\w+`), '');
    if (withdrawn !== xml) setMetadata(pdf, withdrawn);
    const message = `The output is no longer PDF/${standard}-${part}${conformance.toLowerCase()}, because ${cause}.`;
    warn(report, { code: 'conformance-lost', message });
  }
}
