// One trip through every part of a package, and of the packages that it embeds.
import { checkpoint } from '../../core/progress.ts';
import { emptyReport } from '../../core/report.ts';
import { declareWordPrefix } from '../../word/edit/apply.ts';
import { updateBindings } from '../../word/edit/bindings.ts';
import { isHiddenRun } from '../../word/hidden.ts';
import { CONTENT_TYPES_PART, contentTypeOf } from '../../word/package/content-types.ts';
import { mainPart, readPackage } from '../../word/package/open.ts';
import {
  getPart,
  type Package,
  type Part,
  rootOf,
  savePackage,
  splicePart,
  xmlOf,
} from '../../word/package/parts.ts';
import { readDocument } from '../../word/stories/document.ts';
import { attribute, findAll, walk } from '../../word/xml/read.ts';
import { type Obstacle, redactEmbedded, type RedactPackage } from './embedded/redact-embedded.ts';
import { dropCounts, dropLeftovers } from './leftovers.ts';
import { type Pass, replaceMatches } from './pass.ts';
import { sheetName } from './text/flows.ts';
import { textSplices } from './text/redact-text.ts';
import { isUnreadable, unlessUnreadable } from './unreadable.ts';
import { learnNames, valueSplices } from './values/redact-values.ts';
import { findInPartName, stemsOf } from './values/references.ts';
import { type Slot, slotsIn } from './values/slots.ts';

const DEEPEST_EMBEDDING = 4;
const DATA_PART = /^customXml\/(?!itemProps|_rels)/i;

function isXml(file: Package, part: Part): boolean {
  if (part.name === CONTENT_TYPES_PART || part.name.endsWith('.rels')) return true;
  const type = contentTypeOf(file, part.name) ?? '';
  if (!/[+/]xml$|vmlDrawing$/.test(type) || /^image\/|xhtml/.test(type)) return false;
  // Ink and the like are XML too, but all that they say is in their numbers.
  return !type.includes('inkml') && unlessUnreadable(() => rootOf(part)) !== undefined;
}

function isWordFile(file: Package): boolean {
  return unlessUnreadable(() => rootOf(mainPart(file)).name) === 'w:document';
}

function idsAbove(parts: Part[]): () => number {
  let last: number | undefined;
  const ids = (): number[] =>
    parts.flatMap((part) => Array.from(xmlOf(part).matchAll(/:id="(\d{1,9})"/g), ([, id]) => Number(id)));
  return () => (last = (last ?? ids().reduce((a, b) => Math.max(a, b), 0)) + 1);
}

function renameParts(pass: Pass, file: Package): void {
  const parts = [...file.parts.values()].map((part) => {
    const matches = findInPartName(pass, part.name);
    for (const { selector } of matches) pass.hits.push({ selector, kind: 'value', part: part.name });
    return matches.length > 0 ? { ...part, name: replaceMatches(part.name, matches, '') } : part;
  });
  if (parts.every((part) => getPart(file, part.name) === part)) return;
  file.parts = new Map(parts.map((part) => [part.name.toLowerCase(), part]));
  file.original = undefined;
}

async function redactXmlParts(pass: Pass, file: Package, stage: string): Promise<void> {
  const names = [...file.parts.values()].filter((part) => isXml(file, part)).map(({ name }) => name);
  const current = (): Part[] => names.flatMap((name) => getPart(file, name) ?? []);
  const known = new Map<Part, Slot[]>();
  const slotsOf = (part: Part): Slot[] => {
    const slots = known.get(part) ?? slotsIn(rootOf(part), DATA_PART.test(part.name));
    known.set(part, slots);
    return slots;
  };
  for (const { name } of file.parts.values()) for (const { stem } of stemsOf(name)) pass.names.reserve(stem);
  learnNames(pass, current().flatMap(slotsOf));

  const isWord = isWordFile(file);
  const isBound = isWord && current().some((part) => xmlOf(part).includes('dataBinding'));
  const stories = isBound ? readDocument(file).stories : undefined;
  const context = { isHidden: isWord ? isHiddenRun(file) : () => false, nextId: idsAbove(current()) };
  let hasNewText = false;
  for (const [done, part] of current().entries()) {
    await checkpoint(pass.call, { stage, done, total: 2 * names.length });
    const splices = textSplices(pass, rootOf(part), context);
    if (splices.length === 0) continue;
    const isWordPart = findAll(rootOf(part), 'w:r').length > 0;
    splicePart(file, part, isWordPart ? [...splices, ...declareWordPrefix(part)] : splices);
    hasNewText = true;
  }
  // A match may take only some of a bound control's text, which Word would bring back from its store.
  if (stories && hasNewText) updateBindings(file, stories, emptyReport());
  if (hasNewText) dropCounts(file, current());

  for (const [done, part] of current().entries()) {
    await checkpoint(pass.call, { stage, done: names.length + done, total: 2 * names.length });
    splicePart(file, part, valueSplices(pass, rootOf(part), slotsOf(part)));
  }
  renameParts(pass, file);
}

/** Excel would repair a table in which two columns now have the same heading. */
function hasTwinColumns(file: Package): boolean {
  return [...file.parts.values()]
    .filter(({ name }) => /\/tables\/[^/]*\.xml$/.test(name))
    .some((part) => {
      const headings: (string | undefined)[] = [];
      walk(rootOf(part), (element) => {
        if (sheetName(element) === 'tableColumn') headings.push(attribute(element, 'name'));
      });
      return new Set(headings).size < headings.length;
    });
}

function embeddedRedactor(pass: Pass, stage: string): RedactPackage {
  return async (bytes, name) => {
    if (pass.depth >= DEEPEST_EMBEDDING) return {};
    const inner: Pass = { ...pass, hits: [], depth: pass.depth + 1, call: { signal: pass.call.signal } };
    try {
      const file = readPackage(bytes);
      mainPart(file);
      dropLeftovers(file);
      const obstacles = await redactEmbeddedParts(inner, file, stage);
      await redactXmlParts(inner, file, stage);
      const hits = inner.hits.filter(({ kind }) => kind !== 'font');
      if (obstacles.length > 0 || (hits.length > 0 && hasTwinColumns(file)))
        return { match: hits.at(0) ?? obstacles[0].match };
      for (const hit of hits) pass.hits.push({ ...hit, part: name });
      return hits.length > 0 ? savePackage(file) : bytes;
    } catch (error) {
      if (isUnreadable(error)) return {};
      throw error;
    }
  };
}

async function redactEmbeddedParts(pass: Pass, file: Package, stage: string): Promise<Obstacle[]> {
  const obstacles =
    pass.options.ocr === 'always'
      ? await (await import('./embedded/pixels.ts')).redactPixels(pass, file)
      : [];
  for (const part of [...file.parts.values()].filter((next) => !isXml(file, next))) {
    const isInk =
      contentTypeOf(file, part.name)?.includes('inkml') &&
      !pass.secrets.inBytes(new TextEncoder().encode(xmlOf(part)));
    if (isInk || getPart(file, part.name) !== part) continue;
    const obstacle = await redactEmbedded(pass, file, part, embeddedRedactor(pass, stage));
    if (obstacle && !obstacles.some(({ part: known }) => known === obstacle.part)) obstacles.push(obstacle);
  }
  // The preview of an object that was redacted is gone by now.
  return obstacles.filter(({ part }) => getPart(file, part));
}

/** `settle` is called with the parts that cannot be redacted, while they still have their names. */
export async function redactPackage(
  pass: Pass,
  file: Package,
  stage: string,
  settle: (obstacles: Obstacle[]) => void,
): Promise<void> {
  settle(await redactEmbeddedParts(pass, file, stage));
  await redactXmlParts(pass, file, stage);
}
