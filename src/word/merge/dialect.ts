// Strict and Transitional files say the same things with other addresses, and a few other values.
import { NAMESPACES } from '../xml/namespaces.ts';
import type { XmlElement } from '../xml/parse.ts';
import { prune, wordNames, type XmlNode } from './nodes.ts';
import { transitionalName } from './strict-shapes.ts';

const TRANSITIONAL = /^http:\/\/schemas\.openxmlformats\.org\/(\w+ml|officeDocument)\/2006\//;
const STRICT = /^http:\/\/purl\.oclc\.org\/ooxml\/(\w+)\//;

export function isStrict(root: XmlElement): boolean {
  return [...root.scope.namespaces].some(
    ([prefix, address]) =>
      address === NAMESPACES.w[1] &&
      root.scope.source.startsWith(prefix ? `<${prefix}:` : '<document', root.start),
  );
}

/** A namespace or a relationship type as that dialect spells it. */
export function addressIn(strict: boolean, address: string): string {
  return strict
    ? address.replace(TRANSITIONAL, 'http://purl.oclc.org/ooxml/$1/')
    : address.replace(STRICT, 'http://schemas.openxmlformats.org/$1/2006/');
}

const TWIPS: Record<string, number> = { pt: 20, in: 1440, cm: 566.929, mm: 56.6929, pc: 240, pi: 240 };
const MEASURE = /^(-?[\d.]+)(pt|in|cm|mm|pc|pi)$/;
const PERCENTAGE = /^-?[\d.]+%$/;
/** Drawings, text effects, the sizes in a diagram and picture effects. */
const IN_THOUSANDTHS = /^(a:|w14:|dgm:prSet$|\{[^}]*\/office\/drawing\/2010\/main\})/;
const IN_HALF_POINTS = new Set(wordNames('sz szCs kern position hps hpsRaise hpsBaseText size'));
const MEASURED_VALUES = new Set([...IN_HALF_POINTS, ...wordNames('spacing trHeight fitText')]);
const NEVER_MEASURED = /^w:(val|name|author|initials|instr|tooltip|anchor|styleId|displayText|value)$/;
const WITH_SIDES = new Set(wordNames('tblBorders tcBorders tblCellMar tcMar'));
const ALIGNMENTS = new Set(wordNames('jc tab'));
const FLAG_BITS = {
  firstRow: 32,
  lastRow: 64,
  firstColumn: 128,
  lastColumn: 256,
  noHBand: 512,
  noVBand: 1024,
};
const CONDITIONS = wordNames(
  'firstRow lastRow firstColumn lastColumn oddVBand evenVBand oddHBand evenHBand ' +
    'firstRowLastColumn firstRowFirstColumn lastRowLastColumn lastRowFirstColumn',
);

function transitionalValue({ name }: XmlNode, key: string, value: string): string {
  const scaled = (factor: number): string => String(Math.round(parseFloat(value) * factor));
  if (name.startsWith('w:')) {
    if (NEVER_MEASURED.test(key) && !MEASURED_VALUES.has(name) && name !== 'w:w') return value;
    const unit = MEASURE.exec(value)?.[2];
    if (unit) return scaled(TWIPS[unit] / (IN_HALF_POINTS.has(name) ? 10 : 1));
    return PERCENTAGE.test(value) ? scaled(name === 'w:w' ? 1 : 50) : value;
  }
  if (!PERCENTAGE.test(value) || /^(name|descr|title|formatCode)$/.test(key)) return value;
  if (name.startsWith('c:')) return scaled(1);
  return IN_THOUSANDTHS.test(name) ? scaled(1000) : value;
}

function renameSides(next: XmlNode, parent: XmlNode, strict: boolean): void {
  const side = (name: string): string =>
    strict
      ? name.replace(/^(w:)?left/, '$1start').replace(/^(w:)?right/, '$1end')
      : name.replace(/^(w:)?start/, '$1left').replace(/^(w:)?end/, '$1right');
  const values = next.attributes;
  if (WITH_SIDES.has(parent.name)) next.name = side(next.name);
  // Word aligns a list's numbers `left` or `right` in a Strict file too.
  const isAlignment = ALIGNMENTS.has(next.name) || (next.name === 'w:lvlJc' && !strict);
  if (isAlignment && values['w:val']) values['w:val'] = side(values['w:val']);
  if (next.name === 'w:ind') {
    next.attributes = Object.fromEntries(Object.entries(values).map(([key, value]) => [side(key), value]));
  }
}

/** Transitional packs these switches into one value, which older readers require. */
function packSwitches({ name, attributes }: XmlNode): void {
  const isSet = (key: string): boolean => /^(1|true|on)$/.test(attributes[key] ?? '');
  if (name === 'w:cnfStyle') attributes['w:val'] ??= CONDITIONS.map((key) => Number(isSet(key))).join('');
  if (name !== 'w:tblLook') return;
  const bits = Object.entries(FLAG_BITS).reduce((sum, [key, bit]) => sum + (isSet(`w:${key}`) ? bit : 0), 0);
  attributes['w:val'] ??= bits.toString(16).toUpperCase().padStart(4, '0');
}

/** Rewrites the values below `root` that the other dialect spells differently. */
export function translate(root: XmlNode, strict: boolean): void {
  prune(root, (next, parent) => {
    renameSides(next, parent, strict);
    const values = next.attributes;
    if (next.name === 'a:graphicData' && values.uri) values.uri = addressIn(strict, values.uri);
    if (strict) return;
    next.name = transitionalName(next, parent);
    packSwitches(next);
    for (const [key, value] of Object.entries(values)) {
      if (value) values[key] = transitionalValue(next, key, value);
    }
    if (/\}pct\w+$/.test(next.name) && PERCENTAGE.test(next.text ?? '')) {
      next.text = String(Math.round(parseFloat(next.text ?? '') * 1000));
    }
  });
}
