// The steps that turn a field into ordinary content: a text, or a stretch of its own code, such as a branch of an IF.
import { codeText, type FieldNode, piecesBetween } from '../fields/tree.ts';
import { sectionBreakIn } from '../stories/blocks.ts';
import { covers, overlaps, paragraphsIn } from '../stories/places.ts';
import type { Paragraph, Span } from '../stories/types.ts';
import type { XmlElement } from '../xml/parse.ts';
import { textOf } from '../xml/read.ts';
import { BLOCK_KINDS } from './block-steps.ts';
import type { Step } from './types.ts';

interface Flattening {
  fates: ReadonlyMap<FieldNode, string | Span>;
  /** The text that takes the place of an element, in its look. */
  texts: Map<XmlElement, string>;
  /** The source that stays as it is: pictures, breaks and other fields in a branch. */
  kept: Span[];
  /** The paragraphs whose ends are part of a branch that shows. */
  ends: Set<Paragraph>;
}

function elementsIn({ story }: FieldNode, source: Span): XmlElement[] {
  return piecesBetween(story, source).flatMap(([, pieces]) => pieces.map(({ element }) => element));
}

/** A result has the look of the one that Word stored, or else that of the code. */
function lookOf(node: FieldNode): XmlElement {
  const { field, result } = node;
  if (field.marks[0].name === 'w:fldSimple') return field.marks[0];
  const stored = result && !/\\\*\s*charformat/i.test(field.code) ? elementsIn(node, result) : [];
  const first = stored.find(
    ({ name, parent }) => /^w:(t|instrText)$/.test(name) && parent?.parent?.name !== 'w:fldSimple',
  );
  return first ?? field.codeElements.at(0) ?? field.marks[0];
}

function keepBranch(node: FieldNode, shown: Span, flattening: Flattening): void {
  const { text, segments } = codeText(node);
  let paragraph = node.field.from.paragraph;
  for (const segment of segments) {
    const { element, operand, start, end } = segment;
    const isShown =
      start === end ? shown.start <= start && end <= shown.end && shown.end > 0 : overlaps(shown, segment);
    if (operand) {
      if (isShown) flatten(operand, flattening);
      paragraph = operand.field.to.paragraph;
    } else if (!element) {
      if (isShown) flattening.ends.add(node.story.paragraphs[paragraph]);
      paragraph++;
    } else if (isShown && /^w:(t|instrText)$/.test(element.name)) {
      const words = text.slice(Math.max(start, shown.start), Math.min(end, shown.end));
      flattening.texts.set(element, words.replace(/\\([\\"“”])/g, '$1'));
    } else if (isShown) flattening.kept.push(element);
  }
}

function flatten(node: FieldNode, flattening: Flattening): void {
  const { field, story, result } = node;
  const fate = flattening.fates.get(node);
  if (typeof fate === 'string') flattening.texts.set(lookOf(node), fate.replaceAll('\r\n', '\n'));
  else if (fate) keepBranch(node, fate, flattening);
  else {
    // Such a field stays one. Inside a code its result was stored as code, and now it is text.
    const stored = result ? elementsIn(node, result).filter(({ name }) => name === 'w:instrText') : [];
    for (const element of node.inner.length === 0 ? stored : [])
      flattening.texts.set(element, textOf(element));
    flattening.kept.push(field);
    for (const paragraph of story.paragraphs.slice(field.from.paragraph, field.to.paragraph))
      flattening.ends.add(paragraph);
  }
}

function simpleFieldsIn({ field, operands, inner }: FieldNode): XmlElement[] {
  return field.marks[0].name === 'w:fldSimple'
    ? field.marks
    : [...operands, ...inner].flatMap(simpleFieldsIn);
}

function pieceSteps(node: FieldNode, { texts, kept }: Flattening): Step[] {
  const { field, story } = node;
  const simple = simpleFieldsIn(node);
  const pieces = piecesBetween(story, field).flatMap(([, own]) =>
    own.filter(({ kind }) => kind !== 'comment').map(({ element }) => element),
  );
  return [...simple, ...pieces.filter((element) => !simple.some((outer) => covers(outer, element)))]
    .filter((element) => texts.has(element) || !kept.some((span) => covers(span, element)))
    .map((element) => ({ type: 'swap-piece', at: element.start, text: texts.get(element) ?? '' }));
}

/** The paragraph ends and tables in the rest of the code, and in the old result, go. */
function blockSteps({ field, story }: FieldNode, { ends }: Flattening): Step[] {
  const paragraphs = story.paragraphs.slice(field.from.paragraph, field.to.paragraph + 1);
  const container = paragraphs[0].element.parent;
  const steps: Step[] = [];
  let open: Paragraph | undefined;
  let reached = 0;
  for (const paragraph of paragraphs) {
    const { element, index } = paragraph;
    if (element.start < reached) continue;
    if (element.parent === container) {
      if (open) steps.push({ type: 'join-paragraphs', paragraph: open.index, next: index });
      open = ends.has(paragraph) || sectionBreakIn(element) ? undefined : paragraph;
      continue;
    }
    const block = container?.children.find((next) => covers(next, element));
    const inside = block && covers(field, block) ? paragraphsIn(story, block) : [];
    if (!block || inside.length === 0 || inside.some((next) => ends.has(next))) open = undefined;
    else
      steps.push({
        type: 'remove-block',
        block: BLOCK_KINDS[block.name] ?? 'other',
        at: block.start,
        first: index,
        last: index + inside.length - 1,
      });
    reached = block?.end ?? 0;
  }
  return steps;
}

/** `fates` has, for the field and those in it that go too, a text or the span of its code that stays. */
export function stepsToFlatten(node: FieldNode, fates: Flattening['fates']): Step[] {
  const flattening: Flattening = { fates, texts: new Map(), kept: [], ends: new Set() };
  flatten(node, flattening);
  return [...pieceSteps(node, flattening), ...blockSteps(node, flattening)];
}
