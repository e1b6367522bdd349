// Marks copied content as a tracked insertion, so that rejecting it leaves nothing behind.
import { REVISION_AUTHOR } from '../edit/revisions.ts';
import { AFTER_FORMATTING } from '../edit/tracked-marks.ts';
import { isTextBoxContent } from '../stories/content.ts';
import { type Host, perHost } from './host.ts';
import { find, node, paragraphProperties, prune, setChild, wordNames, type XmlNode } from './nodes.ts';
import { freshId } from './taken.ts';

const INSERTABLE = new Set([...wordNames('r del moveFrom'), 'm:oMath', 'm:oMathPara']);
const ALREADY_INSERTED = new Set(wordNames('ins moveTo'));

const dateOf = perHost(() => new Date().toISOString().replace(/:\d\d\.\d+Z/, ':00Z'));

export function revision(host: Host, name: string, children: XmlNode[] = []): XmlNode {
  const id = freshId(host.taken, 'annotation');
  return node(name, { 'w:id': id, 'w:author': REVISION_AUTHOR, 'w:date': dateOf(host) }, children);
}

/** The properties of a paragraph's mark. */
export function markOf(paragraph: XmlNode): XmlNode {
  const properties = paragraphProperties(paragraph);
  return (
    find(properties, 'w:rPr') ?? setChild(properties, node('w:rPr'), (name) => AFTER_FORMATTING.has(name))
  );
}

export function trackMark(host: Host, paragraph: XmlNode, name: 'w:ins' | 'w:del'): void {
  const mark = markOf(paragraph);
  if (!find(mark, name)) setChild(mark, revision(host, name), (other) => other !== 'w:ins');
}

function trackRow(host: Host, row: XmlNode): void {
  const properties = find(row, 'w:trPr') ?? setChild(row, node('w:trPr'), (name) => name !== 'w:tblPrEx');
  if (find(properties, 'w:ins')) return;
  setChild(properties, revision(host, 'w:ins'), (name) => name === 'w:del' || name === 'w:trPrChange');
}

/** A simple field cannot be tracked: after a rejection it would fill itself again. */
function asComplexField({ attributes, children }: XmlNode): XmlNode[] {
  // An attribute without a prefix is the engine's own, and says which item of a list the field is in.
  const own = Object.fromEntries(Object.entries(attributes).filter(([name]) => !name.includes(':')));
  const mark = (type: string): XmlNode =>
    node('w:r', { ...own }, [node('w:fldChar', { 'w:fldCharType': type })]);
  const code = node('w:instrText', { 'xml:space': 'preserve' }, [], attributes['w:instr']);
  const result = children.filter(({ name }) => name !== 'w:fldData').flatMap(withoutSimpleField);
  return [mark('begin'), node('w:r', {}, [code]), mark('separate'), ...result, mark('end')];
}

function withoutSimpleField(next: XmlNode): XmlNode[] {
  return next.name === 'w:fldSimple' ? asComplexField(next) : [next];
}

/** A control's tags are tracked by a range around each. */
function trackControl(host: Host, control: XmlNode): XmlNode[] {
  const content = find(control, 'w:sdtContent');
  if (!content) return [control];
  const [opening, closing] = [0, 1].map(() => revision(host, 'w:customXmlInsRangeStart'));
  const endOf = ({ attributes }: XmlNode): XmlNode =>
    node('w:customXmlInsRangeEnd', { 'w:id': attributes['w:id'] });
  content.children = [endOf(opening), ...content.children, closing];
  return [opening, control, endOf(closing)];
}

function trackTextBoxes(host: Host, holder: XmlNode): void {
  prune(holder, (next) => {
    if (isTextBoxContent(next)) markInserted(host, next);
  });
}

export function markInserted(host: Host, parent: XmlNode): void {
  const children: XmlNode[] = [];
  let insertion: XmlNode | undefined;
  for (const next of parent.children.flatMap(withoutSimpleField)) {
    if (INSERTABLE.has(next.name)) {
      trackTextBoxes(host, next);
      if (!insertion) children.push((insertion = revision(host, 'w:ins')));
      insertion.children.push(next);
      continue;
    }
    insertion = undefined;
    if (!ALREADY_INSERTED.has(next.name) && !next.name.endsWith('Pr')) markInserted(host, next);
    if (next.name === 'w:p') trackMark(host, next, 'w:ins');
    if (next.name === 'w:tr') trackRow(host, next);
    children.push(...(next.name === 'w:sdt' ? trackControl(host, next) : [next]));
  }
  parent.children = children;
}

export function asDeleted(host: Host, run: XmlNode): XmlNode {
  for (const next of run.children) if (next.name === 'w:t') next.name = 'w:delText';
  return revision(host, 'w:del', [run]);
}
