// Text that is in no paragraph: watermarks, alt text, equations, charts, SmartArt and the document's properties.
import { escapeAttribute, escapeText } from '../../core/xml-text.ts';
import { type Package, type Part, rootOf } from '../package/parts.ts';
import { PACKAGE_ROOT, relatedParts, relationshipsOf, targetPart } from '../package/relationships.ts';
import type { XmlElement } from '../xml/parse.ts';
import { attribute, attributes, findAll, localName, startTag, textOf, walk } from '../xml/read.ts';
import type { Splice } from '../xml/splice.ts';
import { isTextBoxContent } from './content.ts';
import type { Span } from './types.ts';

/** As a span, where it stands in the joined text. */
interface Fragment extends Span {
  element: XmlElement;
  /** The source of its text or its attribute's value. */
  source: Span;
}

export interface LooseText {
  kind: 'watermark' | 'alt text' | 'equation' | 'chart' | 'SmartArt' | 'property';
  part: Part;
  text: string;
  fragments: Fragment[];
}

const ALT_TEXT = /^(descr|title|alt)$/;
const PROPERTY_PARTS = [
  'core-properties',
  'extended-properties',
  'extendedProperties',
  'custom-properties',
  'customProperties',
];

function joined(kind: LooseText['kind'], part: Part, elements: XmlElement[]): LooseText {
  let text = '';
  const fragments = elements.map((element) => ({
    element,
    start: text.length,
    end: (text += textOf(element)).length,
    source: { start: element.contentStart, end: element.contentEnd },
  }));
  return { kind, part, text, fragments };
}

function inAttributes(part: Part, element: XmlElement): LooseText[] {
  const isWordArt = element.name === 'v:textpath';
  if (!isWordArt && !/^(docPr|cNvPr)$/.test(localName(element)) && !element.name.startsWith('v:')) return [];
  return attributes(element)
    .filter(({ name }) => (isWordArt ? name === 'string' : ALT_TEXT.test(name)))
    .map(({ value: text, valueStart, end }) => ({
      kind: isWordArt ? 'watermark' : 'alt text',
      part,
      text,
      fragments: [{ element, start: 0, end: text.length, source: { start: valueStart, end: end - 1 } }],
    }));
}

function inDrawingPart(kind: LooseText['kind'], part: Part): LooseText[] {
  const paragraphs = findAll(rootOf(part), 'a:p').map((paragraph) => findAll(paragraph, 'a:t'));
  const labels = findAll(rootOf(part), 'c:v').map((label) => [label]);
  return [...paragraphs, ...labels].map((elements) => joined(kind, part, elements));
}

function inRelatedParts(file: Package, owner: Part, id: string | undefined): LooseText[] {
  const relationship = id ? relationshipsOf(file, owner.name).find((next) => next.id === id) : undefined;
  const part = relationship && targetPart(file, owner.name, relationship);
  if (!part) return [];
  if (/^chart(Ex)?$/.test(relationship.kind))
    return [part, ...relatedParts(file, part.name, 'chartUserShapes')].flatMap((next) =>
      inDrawingPart('chart', next),
    );
  // SmartArt is stored twice: as data, and as the drawing that Word last made of it.
  const drawings = findAll(rootOf(part), 'dsp:dataModelExt').map((next) => attribute(next, 'relId'));
  return [
    ...inDrawingPart('SmartArt', part),
    ...(relationship.kind === 'diagramData' ? drawings : []).flatMap((next) =>
      inRelatedParts(file, owner, next),
    ),
  ];
}

/** The texts of a picture, shape, chart or equation, but for those of its text boxes, which are stories. */
export function textsInObject(file: Package, part: Part, object: XmlElement): LooseText[] {
  const texts: LooseText[] = [];
  walk(object, (element) => {
    if (isTextBoxContent(element)) return false;
    if (element.name === 'm:oMath') {
      texts.push(joined('equation', part, findAll(element, 'm:t')));
      return false;
    }
    const link = localName(element) === 'chart' ? 'r:id' : element.name === 'dgm:relIds' && 'r:dm';
    if (link) texts.push(...inRelatedParts(file, part, attribute(element, link)));
    else if (startTag(element).includes('=')) texts.push(...inAttributes(part, element));
    return true;
  });
  return texts;
}

export function textsInProperties(file: Package): LooseText[] {
  return PROPERTY_PARTS.flatMap((kind) => relatedParts(file, PACKAGE_ROOT, kind)).flatMap((part) => {
    const texts: LooseText[] = [];
    walk(rootOf(part), (element) => {
      if (element.children.length === 0) texts.push(joined('property', part, [element]));
    });
    return texts;
  });
}

/** The splices of its part that make these changes, which are in order. The first fragment of each takes its text. */
export function changeLooseText(
  { kind, text, fragments }: LooseText,
  changes: (Span & { text: string })[],
): Splice[] {
  const escape = kind === 'watermark' || kind === 'alt text' ? escapeAttribute : escapeText;
  return fragments.flatMap(({ start, end, source }) => {
    const own = changes.filter((change) => change.start < end && change.end > start && end > start);
    const changed = own.reduceRight(
      (rest, change) =>
        rest.slice(0, Math.max(change.start - start, 0)) +
        (change.start >= start ? change.text : '') +
        rest.slice(Math.min(change.end, end) - start),
      text.slice(start, end),
    );
    return own.length > 0 ? { ...source, xml: escape(changed) } : [];
  });
}
