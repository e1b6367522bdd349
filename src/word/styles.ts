import { memoized } from '../core/memo.ts';
import { documentPart } from './package/open.ts';
import { type Package, type Part, rootOf } from './package/parts.ts';
import type { XmlElement } from './xml/parse.ts';
import { attribute, child, childrenNamed, closest, isTrue, valueOf } from './xml/read.ts';

const indexOf = memoized(
  (part: Part) =>
    new Map(
      childrenNamed(rootOf(part), 'w:style').map((style) => [attribute(style, 'w:styleId') ?? '', style]),
    ),
);

/** Each `w:style` by its id. */
export function stylesOf(file: Package): ReadonlyMap<string, XmlElement> {
  const part = documentPart(file, 'styles');
  return part ? indexOf(part) : new Map();
}

/** The id of the style that a paragraph has if it names none. */
export function defaultParagraphStyle(file: Package): string | undefined {
  const isDefault = (style: XmlElement): boolean =>
    attribute(style, 'w:type') === 'paragraph' && isTrue(attribute(style, 'w:default'));
  return attribute([...stylesOf(file).values()].find(isDefault), 'w:styleId');
}

/** The style and those it is based on, nearest first. */
export function styleChain(file: Package, id: string | undefined): XmlElement[] {
  if (id === undefined) return [];
  const styles = stylesOf(file);
  const chain: XmlElement[] = [];
  for (let style = styles.get(id); style && !chain.includes(style);) {
    chain.push(style);
    style = styles.get(valueOf(style, 'w:basedOn') ?? '');
  }
  return chain;
}

/** A paragraph's property along a path of names: its own, or else its style's. */
export function paragraphProperty(
  file: Package,
  paragraph: XmlElement,
  ...path: string[]
): XmlElement | undefined {
  const own = child(paragraph, 'w:pPr');
  if (!own) return undefined;
  return (
    child(own, ...path) ??
    styleChain(file, valueOf(own, 'w:pStyle'))
      .map((style) => child(style, 'w:pPr', ...path))
      .find(Boolean)
  );
}

/** A run's property: its own, or else its character style's. */
export function runProperty(
  file: Package,
  run: XmlElement | undefined,
  name: string,
): XmlElement | undefined {
  return (
    child(run, 'w:rPr', name) ??
    styleChain(file, valueOf(run, 'w:rPr', 'w:rStyle'))
      .map((style) => child(style, 'w:rPr', name))
      .find(Boolean)
  );
}

const defaultStyleOf = memoized((styles: ReadonlyMap<string, XmlElement>) =>
  [...styles]
    .filter(
      ([, style]) => attribute(style, 'w:type') === 'paragraph' && isTrue(attribute(style, 'w:default')),
    )
    .map(([id]) => id),
);

/** The character styles of a run and then the styles of its paragraph, nearest first. */
export function stylesOfRun(file: Package, run: XmlElement | undefined): XmlElement[] {
  const paragraphStyle =
    valueOf(closest(run, 'w:p'), 'w:pPr', 'w:pStyle') ?? defaultStyleOf(stylesOf(file)).at(-1);
  return [...styleChain(file, valueOf(run, 'w:rPr', 'w:rStyle')), ...styleChain(file, paragraphStyle)];
}

/** Each statement of a run's property, from its own down to the document's default. The first that says a thing wins. */
export function inheritedRunProperties(
  file: Package,
  run: XmlElement | undefined,
  name: string,
): XmlElement[] {
  const part = documentPart(file, 'styles');
  const defaults = part && child(rootOf(part), 'w:docDefaults', 'w:rPrDefault');
  return [run, ...stylesOfRun(file, run), defaults].flatMap((holder) => child(holder, 'w:rPr', name) ?? []);
}
