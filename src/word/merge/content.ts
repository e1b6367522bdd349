// Takes the body out of a source, in the form that its place in the host calls for.
import { badInput } from '../../core/errors.ts';
import { mainPart } from '../package/open.ts';
import { type Package, rootOf } from '../package/parts.ts';
import { isContent, isTextBoxContent } from '../stories/content.ts';
import type { Story } from '../stories/types.ts';
import type { XmlElement } from '../xml/parse.ts';
import { child, findAll, textOf } from '../xml/read.ts';
import type { Host } from './host.ts';
import { copyOf, descendants, find, prune, removeChildren, type XmlNode } from './nodes.ts';
import { cloneProperties } from './slots.ts';
import type { Transfer } from './transfer.ts';

function bodyOf(source: Package): XmlElement {
  const root = rootOf(mainPart(source));
  return child(root, 'w:body') ?? root;
}

function isEmptyParagraph(block: XmlElement): boolean {
  const isEmptyRun = (run: XmlElement): boolean =>
    run.name === 'w:r' &&
    run.children.filter(isContent).every((next) => next.name === 'w:t' && !textOf(next));
  return (
    block.name === 'w:p' &&
    findAll(block, 'w:sectPr').length === 0 &&
    block.children.filter(isContent).every(isEmptyRun)
  );
}

/** Whether the source can join a sentence. Empty paragraphs after its text do not count. */
export function isOneParagraph(source: Package): boolean {
  const [first, ...others] = bodyOf(source).children.filter(isContent);
  return (first === undefined || first.name === 'w:p') && others.every(isEmptyParagraph);
}

/** A copy of the body. As `inline` it holds only what was in its paragraph. */
export function copyBody(source: Package, inline: boolean): XmlNode {
  const element = bodyOf(source);
  const body = copyOf(element);
  const blocks = element.children.filter(isContent);
  // A body cannot have less than one paragraph, so that one does not count.
  if (!inline && !(blocks.length === 1 && isEmptyParagraph(blocks[0]))) return body;
  body.children = body.children.flatMap((next) => (next.name === 'w:p' ? next.children : next));
  removeChildren(body, 'w:pPr', 'w:sectPr');
  if (!inline) body.children = [];
  return body;
}

function hasTextBox(next: XmlNode): boolean {
  return isTextBoxContent(next) || next.children.some(hasTextBox);
}

/** Word reports a file as damaged if a note or a text box stands where it allows none. */
export function fitToStory({ warn }: Transfer, body: XmlNode, { kind, where }: Story, name: string): void {
  if (kind === 'body') return;
  const hasNotes = descendants(body, 'w:footnoteReference', 'w:endnoteReference').length > 0;
  if (hasNotes || (kind === 'text-box' && hasTextBox(body))) {
    throw badInput(
      'include-misplaced',
      `${name} has ${hasNotes ? 'a footnote or endnote' : 'a text box'}, which Word does not allow in the ${where}. Include it in the body.`,
    );
  }
  if (kind.endsWith('note') || descendants(body, 'w:commentReference').length === 0) return;
  prune(body, (next) => !next.name.startsWith('w:comment'));
  warn(
    'include-comments-dropped',
    `has comments, which Word does not allow in the ${where}: they were left out`,
  );
}

/** Plain text has no look of its own, so it takes that of the paragraph and the run that it replaces. */
export function inheritLook(host: Host, body: XmlNode, paragraph: XmlNode, run: XmlNode): void {
  const inherit = (target: XmlNode, properties: XmlNode | undefined): void => {
    if (!properties || find(target, properties.name)) return;
    const copy = cloneProperties(host, properties);
    prune(copy, ({ name }) => !/^w:(sectPr|ins|del|moveFrom|moveTo|[pr]PrChange)$/.test(name));
    if (target !== body.children[0]) removeChildren(copy, 'w:pageBreakBefore');
    target.children.unshift(copy);
  };
  for (const next of body.children) {
    if (next.name === 'w:p') inherit(next, find(paragraph, 'w:pPr'));
    for (const piece of descendants(next, 'w:r')) inherit(piece, find(run, 'w:rPr'));
  }
}
