const TRANSITIONAL = 'http://schemas.openxmlformats.org';
const STRICT = 'http://purl.oclc.org/ooxml';
const OFFICE = 'http://schemas.microsoft.com/office';

/**
 * The prefix by which the engine knows each namespace, whatever prefix a file gives it.
 * Where there are two addresses, the first is Transitional and the second Strict.
 */
export const NAMESPACES = {
  w: [`${TRANSITIONAL}/wordprocessingml/2006/main`, `${STRICT}/wordprocessingml/main`],
  r: [`${TRANSITIONAL}/officeDocument/2006/relationships`, `${STRICT}/officeDocument/relationships`],
  m: [`${TRANSITIONAL}/officeDocument/2006/math`, `${STRICT}/officeDocument/math`],
  a: [`${TRANSITIONAL}/drawingml/2006/main`, `${STRICT}/drawingml/main`],
  c: [`${TRANSITIONAL}/drawingml/2006/chart`, `${STRICT}/drawingml/chart`],
  dgm: [`${TRANSITIONAL}/drawingml/2006/diagram`, `${STRICT}/drawingml/diagram`],
  pic: [`${TRANSITIONAL}/drawingml/2006/picture`, `${STRICT}/drawingml/picture`],
  wp: [`${TRANSITIONAL}/drawingml/2006/wordprocessingDrawing`, `${STRICT}/drawingml/wordprocessingDrawing`],
  ds: [`${TRANSITIONAL}/officeDocument/2006/customXml`, `${STRICT}/officeDocument/customXml`],
  b: [`${TRANSITIONAL}/officeDocument/2006/bibliography`, `${STRICT}/officeDocument/bibliography`],
  mc: [`${TRANSITIONAL}/markup-compatibility/2006`],
  rel: [`${TRANSITIONAL}/package/2006/relationships`],
  ct: [`${TRANSITIONAL}/package/2006/content-types`],
  pkg: [`${OFFICE}/2006/xmlPackage`],
  dsp: [`${OFFICE}/drawing/2008/diagram`],
  w14: [`${OFFICE}/word/2010/wordml`],
  w15: [`${OFFICE}/word/2012/wordml`],
  w16cid: [`${OFFICE}/word/2016/wordml/cid`],
  w16cex: [`${OFFICE}/word/2018/wordml/cex`],
  task: [`${OFFICE}/tasks/2019/documenttasks`],
  v: ['urn:schemas-microsoft-com:vml'],
  o: ['urn:schemas-microsoft-com:office:office'],
  xml: ['http://www.w3.org/XML/1998/namespace'],
} as const;

const PREFIX_BY_ADDRESS = new Map<string, string>(
  Object.entries(NAMESPACES).flatMap(([prefix, addresses]) => addresses.map((address) => [address, prefix])),
);

/** `w:p` for a known namespace, `{address}name` for any other, and the bare name for none. */
export function qualifiedName(address: string, localName: string): string {
  if (address === '') return localName;
  const prefix = PREFIX_BY_ADDRESS.get(address);
  return prefix ? `${prefix}:${localName}` : `{${address}}${localName}`;
}
