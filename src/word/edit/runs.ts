// Cuts a run into the parts that are kept, deleted and inserted, and those that read from right to left.
import type { XmlElement } from '../xml/parse.ts';
import { attribute, child, findAll, outerXml, startTag, textOf } from '../xml/read.ts';
import {
  applySplices,
  endTag,
  removeElement,
  replaceElement,
  setAttribute,
  type Splice,
} from '../xml/splice.ts';
import { isRightToLeft, rightToLeftLook, stretchesOf } from './direction.ts';
import { type Content, type Outcome, removedWith } from './outcome.ts';
import type { Reviser } from './revisions.ts';
import { runContent, type Segment, segmentsOf, textElement } from './run-text.ts';
import { shownText } from '../stories/content.ts';

interface RunPart {
  state: Segment['state'];
  xml: string;
  /** It reads from right to left, and its run does not. */
  turns?: boolean;
}

function insertedParts(run: XmlElement | undefined, { text, xml }: Content): RunPart[] {
  if (xml !== undefined || isRightToLeft(run)) return [{ state: 'inserted', xml: xml ?? runContent(text) }];
  return stretchesOf(text).map((next) => ({
    state: 'inserted',
    xml: runContent(next.text),
    turns: next.isRightToLeft,
  }));
}

function segmentXml(element: XmlElement, { state, text }: Segment): string {
  if (element.name === 'w:instrText') {
    return textElement(state === 'deleted' ? 'w:delInstrText' : 'w:instrText', text);
  }
  return element.name === 'w:t'
    ? textElement(state === 'deleted' ? 'w:delText' : 'w:t', text)
    : outerXml(element);
}

function partsOf(outcome: Outcome, element: XmlElement, nested: Splice[]): RunPart[] {
  const entry = outcome.rewritten.get(element);
  if (removedWith(outcome, element)) {
    const text = element.name === 'w:t' ? shownText(element) : textOf(element);
    const added = outcome.added.get(element);
    const deleted: RunPart = { state: 'deleted', xml: segmentXml(element, { state: 'deleted', text }) };
    return [deleted, ...(added ? insertedParts(element.parent, added) : [])];
  }
  if (entry) {
    const segments = segmentsOf(entry.text, entry.changes);
    return segments.flatMap((segment) =>
      segment.state === 'inserted' && element.name !== 'w:instrText'
        ? insertedParts(element.parent, segment)
        : { state: segment.state, xml: segmentXml(element, segment) },
    );
  }
  const inside = nested.filter(
    ({ start, end }) => element.start <= start && end <= element.end && start < element.end,
  );
  return [{ state: 'kept', xml: applySplices(element.scope.source, inside, element.start, element.end) }];
}

/** A copy of the run's formatting. A tracked change of formatting stays only in a copy that gets a new id for it. */
function copyProperties(run: XmlElement | undefined, { state, turns }: RunPart, reviser?: Reviser): string {
  if (turns) return rightToLeftLook(run);
  const properties = child(run, 'w:rPr');
  const change = child(properties, 'w:rPrChange');
  if (!properties) return '';
  const splices = !change
    ? []
    : [
        state === 'inserted' || !reviser
          ? removeElement(change)
          : setAttribute(change, 'w:id', String(reviser.nextId())),
      ];
  return applySplices(properties.scope.source, splices, properties.start, properties.end);
}

/** Insertions do not nest, so someone else's is closed before ours and opened again after it. */
function insertion(run: XmlElement, xml: string, reviser: Reviser): string {
  const ours = `<w:ins${reviser.stamp()}>${xml}</w:ins>`;
  const outer = run.parent;
  if (outer?.name !== 'w:ins' && outer?.name !== 'w:moveTo') return ours;
  const newId = setAttribute(outer, 'w:id', String(reviser.nextId()));
  return endTag(outer) + ours + applySplices(run.scope.source, [newId], outer.start, outer.contentStart);
}

/** `nested` are the splices already made in text boxes, which a rewritten run must carry along. */
export function splitRun(outcome: Outcome, run: XmlElement, nested: Splice[], reviser?: Reviser): Splice {
  const groups: RunPart[] = [];
  for (const element of run.children.filter(({ name }) => name !== 'w:rPr')) {
    for (const part of partsOf(outcome, element, nested)) {
      if (!reviser && part.state === 'deleted') continue;
      const last = groups.at(-1);
      if (last?.state === part.state && !last.turns === !part.turns) last.xml += part.xml;
      else groups.push(part);
    }
  }
  const runs = groups.map((part) => {
    const copy = startTag(run) + copyProperties(run, part, reviser) + part.xml + endTag(run);
    if (part.state === 'kept' || !reviser) return copy;
    return part.state === 'deleted'
      ? `<w:del${reviser.stamp()}>${copy}</w:del>`
      : insertion(run, copy, reviser);
  });
  return replaceElement(run, runs.join(''));
}

/** The runs that take the place of a simple field, in the look of its result. */
export function runsFor(field: XmlElement, content: Content): string {
  const run = findAll(field, 'w:r').at(0);
  return insertedParts(run, content)
    .map((part) => `<w:r>${copyProperties(run, part)}${part.xml}</w:r>`)
    .join('');
}

/** A simple field cannot be marked as deleted, so it becomes the complex field that can. */
export function trackSimpleField(field: XmlElement, reviser: Reviser): Splice[] {
  const mark = (type: string): string => `<w:r><w:fldChar w:fldCharType="${type}"/></w:r>`;
  const code = `<w:r>${textElement('w:delInstrText', attribute(field, 'w:instr') ?? '')}</w:r>`;
  const opening = `<w:del${reviser.stamp()}>${mark('begin')}${code}${mark('separate')}</w:del>`;
  const closing = `<w:del${reviser.stamp()}>${mark('end')}</w:del>`;
  if (field.contentStart === field.end) return [replaceElement(field, opening + closing)];
  return [
    { start: field.start, end: child(field, 'w:fldData')?.end ?? field.contentStart, xml: opening },
    { start: field.contentEnd, end: field.end, xml: closing },
  ];
}
