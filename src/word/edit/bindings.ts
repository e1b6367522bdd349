// Word reloads a bound content control from its data store on opening, which would undo an edit to it.
import { addToGroup } from '../../core/groups.ts';
import { type Report, warn } from '../../core/report.ts';
import { escapeAttribute, escapeText } from '../../core/xml-text.ts';
import { mainPart } from '../package/open.ts';
import { type Package, type Part, rootOf, splicePart, xmlOf } from '../package/parts.ts';
import { PACKAGE_ROOT, relatedPart, relatedParts } from '../package/relationships.ts';
import { readDocument } from '../stories/document.ts';
import { covers, paragraphsIn } from '../stories/places.ts';
import type { Story } from '../stories/types.ts';
import type { XmlElement } from '../xml/parse.ts';
import { attribute, attributes, child, findAll, localName, textOf } from '../xml/read.ts';
import { replaceContent, type Splice } from '../xml/splice.ts';

interface Binding {
  store: string;
  path: string;
}

export const PROPERTY_STORES = new Map([
  ['{6C3C8BC8-F283-45AE-878A-BAB7291924A1}', ['core-properties']],
  ['{6668398D-A668-4E3E-A5EB-62B293D839F1}', ['extended-properties', 'extendedProperties']],
]);
const PATH_STEP = /^(@?)(?:[\w.-]+:)?([^:[\]]+)(?:\[(\d+)\])?$/;

export function mayHaveBindings(part: Part): boolean {
  return xmlOf(part).includes('dataBinding');
}

function bindingOf(control: XmlElement): Binding | undefined {
  const element = child(control, 'w:sdtPr', 'w:dataBinding') ?? child(control, 'w:sdtPr', 'w15:dataBinding');
  const path = attribute(element, 'w:xpath');
  return path ? { path, store: (attribute(element, 'w:storeItemID') ?? '').toUpperCase() } : undefined;
}

function storeOf(file: Package, { store }: Binding): Part | undefined {
  const kinds = PROPERTY_STORES.get(store);
  if (kinds) return kinds.flatMap((kind) => relatedParts(file, PACKAGE_ROOT, kind))[0];
  return relatedParts(file, mainPart(file).name, 'customXml').find((part) => {
    const properties = relatedPart(file, part.name, 'customXmlProps');
    return properties && attribute(rootOf(properties), 'ds:itemID')?.toUpperCase() === store;
  });
}

interface StoredValue {
  text: string;
  /** A whole document, as a rich-text control stores it. It can be cleared, but plain text cannot replace it. */
  isRich?: boolean;
  replace(text: string): Splice;
}

/** Follows the kind of XPath that Word writes: names and positions from the root. */
function storedValue(store: Part, path: string): StoredValue | undefined {
  let element: XmlElement | undefined;
  for (const step of path.split('/').slice(1)) {
    const [, isAttribute, name, position = '1'] = PATH_STEP.exec(step) ?? [];
    if (isAttribute && element) {
      const found = attributes(element).find((candidate) => localName(candidate) === name);
      if (!found) return undefined;
      const span = { start: found.valueStart, end: found.end - 1 };
      return { text: found.value, replace: (text) => ({ ...span, xml: escapeAttribute(text) }) };
    }
    const candidates: readonly XmlElement[] = element?.children ?? [rootOf(store)];
    element = candidates.filter((candidate) => localName(candidate) === name).at(Number(position) - 1);
    if (!element) return undefined;
  }
  const leaf = element;
  if (!leaf || leaf.children.length > 0) return undefined;
  const text = textOf(leaf);
  return {
    text,
    isRich: text.includes('<pkg:package'),
    replace: (next) => replaceContent(leaf, escapeText(next)),
  };
}

function shownIn(story: Story, control: XmlElement): string {
  const lines = paragraphsIn(story, control).map(({ text, pieces }) =>
    pieces.reduce(
      (line, { element, start, end }) => line + (covers(control, element) ? text.slice(start, end) : ''),
      '',
    ),
  );
  return lines.join('\n');
}

/** What each bound control shows, by its binding. */
function boundTexts(stories: readonly Story[]): Map<string, string[]> {
  const texts = new Map<string, string[]>();
  for (const story of stories) {
    for (const control of findAll(story.root, 'w:sdt')) {
      const binding = bindingOf(control);
      // A control in a text box is read with that box's own story.
      const isHere = paragraphsIn(story, control).some(
        ({ pieces, element }) =>
          covers(control, element) ||
          !pieces.some((piece) => piece.kind === 'object' && covers(piece.element, control)),
      );
      if (!binding || !isHere) continue;
      addToGroup(texts, JSON.stringify(binding), shownIn(story, control));
    }
  }
  return texts;
}

/** Stores the new text of each bound control that has changed since `before`, and clears that of removed ones. */
export function updateBindings(file: Package, before: readonly Story[], report: Report): void {
  const after = boundTexts(readDocument(file).stories);
  for (const [key, oldTexts] of boundTexts(before)) {
    const binding = JSON.parse(key) as Binding;
    const isOrphaned = !after.has(key) && !PROPERTY_STORES.has(binding.store);
    const text = isOrphaned ? '' : after.get(key)?.find((shown) => !oldTexts.includes(shown));
    const store = text === undefined ? undefined : storeOf(file, binding);
    if (!store || text === undefined) continue;
    const stored = storedValue(store, binding.path);
    if (!stored || (stored.isRich && text !== '')) {
      const message = `A content control is bound to data ("${binding.path}") that could not be updated. The old value is still in the file, and Word may show it again.`;
      warn(report, { code: 'bound-control', message });
    } else if (stored.text !== text) splicePart(file, store, [stored.replace(text)]);
  }
}
