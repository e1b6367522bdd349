// Edits on ranges: { start, end, withMark }, each end being { paragraph, index }. `withMark` says that the
// range takes in its last paragraph's mark. Ranges do not follow edits, so a client has to work backwards.
import { ancestors, attribute, childNamed, create, descendants, elements, remove } from './package.ts';
import {
  isDeleted,
  paragraphsOf,
  positionsOf,
  runLike,
  runsOf,
  splitRunAt,
  textNode,
  wordError,
} from './text.ts';

const STORIES = ['body', 'hdr', 'ftr', 'footnote', 'endnote'];
const AUTHOR = 'Simulated Author';

export function storyOf(paragraph) {
  const story = ancestors(paragraph).find(({ localName }) => STORIES.includes(localName));
  if (!story) throw wordError('ItemNotFound', 'The paragraph has been deleted.');
  return story;
}

export const endOf = (paragraph) => ({ paragraph, index: positionsOf(paragraph).length });

export const wholeOf = (first, last = first) => ({
  start: { paragraph: first, index: 0 },
  end: endOf(last),
  withMark: true,
});

export function paragraphsIn({ start, end }) {
  const story = storyOf(start.paragraph);
  if (start.paragraph === end.paragraph) return [start.paragraph];
  if (storyOf(end.paragraph) !== story) throw wordError('InvalidArgument', 'The range spans two stories.');
  const all = paragraphsOf(story);
  return all.slice(all.indexOf(start.paragraph), all.indexOf(end.paragraph) + 1);
}

/** The part of each paragraph that a range covers. */
export function piecesOf(range) {
  return paragraphsIn(range).map((paragraph) => ({
    paragraph,
    from: paragraph === range.start.paragraph ? range.start.index : 0,
    to: paragraph === range.end.paragraph ? range.end.index : endOf(paragraph).index,
    withMark: paragraph !== range.end.paragraph || Boolean(range.withMark),
  }));
}

const contentsByStory = new WeakMap();

/** The runs and paragraph marks inside tables of contents. */
function contentsOf(story) {
  if (contentsByStory.has(story)) return contentsByStory.get(story);
  const inside = new Set();
  const fields = [];
  const note = (node) => fields.some((code) => /^\s*TOC\b/.test(code)) && inside.add(node);
  for (const paragraph of paragraphsOf(story)) {
    for (const run of runsOf(paragraph)) {
      for (const node of elements(run)) {
        const type = node.localName === 'fldChar' && attribute(node, 'fldCharType');
        if (type === 'begin') fields.push('');
        if (type === 'end') fields.pop();
        if (node.localName === 'instrText' && fields.length > 0)
          fields[fields.length - 1] += node.textContent;
      }
      note(run);
    }
    note(paragraph);
  }
  return contentsByStory.set(story, inside).get(story);
}

function checkEditable(node, story) {
  const lockOf = (control) => attribute(childNamed(childNamed(control, 'sdtPr'), 'lock'), 'val') ?? '';
  if (ancestors(node).some((parent) => parent.localName === 'sdt' && /contentLocked/i.test(lockOf(parent)))) {
    throw wordError('AccessDenied', 'The content control is locked.');
  }
  if (contentsOf(story).has(node)) throw wordError('NotAllowed', 'The range is in a table of contents.');
}

let revisionId = 90_000;
export const revision = (neighbour, name) =>
  create(neighbour, name, { id: revisionId++, author: AUTHOR, date: '2030-01-01T12:00:00Z' });

export function wrapInRevision(run, name) {
  const wrapper = revision(run, name);
  run.parentNode.replaceChild(wrapper, run);
  wrapper.appendChild(run);
}

export function trackMark(paragraph, name) {
  const properties =
    childNamed(paragraph, 'pPr') ?? paragraph.insertBefore(create(paragraph, 'pPr'), paragraph.firstChild);
  const mark =
    childNamed(properties, 'rPr') ??
    properties.insertBefore(create(paragraph, 'rPr'), childNamed(properties, 'sectPr') ?? null);
  if (!childNamed(mark, name)) mark.insertBefore(revision(paragraph, name), mark.firstChild);
}

const isOwnInsertion = (node) => node?.localName === 'ins' && attribute(node, 'author') === AUTHOR;

function runsBetween({ paragraph, from, to }) {
  splitRunAt(paragraph, from);
  splitRunAt(paragraph, to);
  return [
    ...new Set(
      positionsOf(paragraph)
        .slice(from, to)
        .map(({ run }) => run),
    ),
  ];
}

function deleteRun(run, tracking) {
  if (tracking && isDeleted(run)) return;
  if (tracking && !isOwnInsertion(run.parentNode)) {
    for (const node of elements(run).filter(({ localName }) => localName === 't')) {
      run.replaceChild(textNode(run, node.textContent, 'delText'), node);
    }
    return wrapInRevision(run, 'del');
  }
  const parent = run.parentNode;
  remove(run);
  if (['hyperlink', 'ins', 'del', 'fldSimple'].includes(parent.localName) && runsOf(parent).length === 0)
    remove(parent);
}

const BLOCKS = ['p', 'tbl', 'sdt', 'customXml'];

function neighbourBlock(node, direction) {
  let block = node[direction];
  while (block && !BLOCKS.includes(block.localName)) block = block[direction];
  const control = node.parentNode.localName === 'sdtContent' && node.parentNode.parentNode;
  return block ?? (control ? neighbourBlock(control, direction) : undefined);
}

/** Word keeps the last paragraph of a story or cell, and the only one between two tables. */
function deleteMark(paragraph, tracking) {
  const next = neighbourBlock(paragraph, 'nextSibling');
  if (!next) return;
  if (next.localName === 'tbl' && neighbourBlock(paragraph, 'previousSibling')?.localName === 'tbl') return;
  const mark = childNamed(childNamed(paragraph, 'pPr'), 'rPr');
  if (tracking && !isOwnInsertion(childNamed(mark, 'ins'))) return trackMark(paragraph, 'del');
  if (positionsOf(paragraph).length === 0) {
    const parent = paragraph.parentNode;
    remove(paragraph);
    if (parent.localName === 'sdtContent' && paragraphsOf(parent).length === 0) remove(parent.parentNode);
  } else if (next.localName === 'p') {
    if (tracking) remove(childNamed(mark, 'ins'));
    for (const child of elements(next)) if (child.localName !== 'pPr') paragraph.appendChild(child);
    remove(next);
  }
}

/** Rows that the range covers whole and runs out of. */
function coveredRows(pieces) {
  const whole = new Set(
    pieces.filter(({ from, withMark }) => from === 0 && withMark).map(({ paragraph }) => paragraph),
  );
  const rows = new Set([...whole].flatMap(ancestors).filter(({ localName }) => localName === 'tr'));
  const runsOutOf = (row) => paragraphsOf(row).length < pieces.length || descendants(row, 'tc').length > 1;
  return [...rows].filter(
    (row) => runsOutOf(row) && paragraphsOf(row).every((paragraph) => whole.has(paragraph)),
  );
}

export function trackRow(row, name) {
  const properties =
    childNamed(row, 'trPr') ?? row.insertBefore(create(row, 'trPr'), childNamed(row, 'tc') ?? null);
  properties.appendChild(revision(row, name));
}

export function deleteRow(row, tracking) {
  if (tracking) return trackRow(row, 'del');
  const table = ancestors(row).find(({ localName }) => localName === 'tbl');
  remove(row);
  if (descendants(table, 'tr').length === 0) remove(table);
}

export function deleteRange(range, tracking) {
  const story = storyOf(range.start.paragraph);
  const pieces = piecesOf(range);
  const runs = pieces.flatMap(runsBetween);
  const marks = pieces.filter(({ withMark }) => withMark).map(({ paragraph }) => paragraph);
  for (const node of [...runs, ...marks]) checkEditable(node, story);
  for (const row of coveredRows(pieces)) deleteRow(row, tracking);
  for (const run of runs) deleteRun(run, tracking);
  for (const paragraph of marks.reverse())
    if (ancestors(paragraph).includes(story)) deleteMark(paragraph, tracking);
}

/** `node` and all that follows it in the paragraph, splitting the links and revisions that hold it. */
function takeFrom(node, paragraph, taken = node) {
  const parent = node.parentNode;
  const rest = [taken, ...elements(parent).slice(elements(parent).indexOf(node) + 1)];
  if (parent === paragraph) return rest;
  const copy = parent.cloneNode(false);
  for (const moved of rest) copy.appendChild(moved);
  return takeFrom(parent, paragraph, copy);
}

/** Moves what follows `point` into a new paragraph, and returns that. */
export function splitParagraph({ paragraph, index }) {
  checkEditable(paragraph, storyOf(paragraph));
  splitRunAt(paragraph, index);
  const first = positionsOf(paragraph)[index]?.run;
  const second = paragraph.parentNode.insertBefore(paragraph.cloneNode(false), paragraph.nextSibling);
  const properties = childNamed(paragraph, 'pPr');
  if (properties) second.appendChild(properties.cloneNode(true));
  if (childNamed(properties, 'sectPr')) remove(childNamed(properties, 'sectPr'));
  for (const node of first ? takeFrom(first, paragraph) : []) second.appendChild(node);
  return second;
}

/** "\n" starts a paragraph. */
export function replaceWithLines(range, text, tracking) {
  const lines = text.split('\n');
  let { end } = replaceRange(range, lines.join(''), tracking);
  let start = range.start;
  for (const line of lines.slice(0, -1)) {
    const index = start.index + line.length;
    const paragraph = splitParagraph({ paragraph: start.paragraph, index });
    if (tracking) trackMark(start.paragraph, 'ins');
    start = { paragraph, index: 0 };
    end = { paragraph, index: end.index - index };
  }
  return { start: range.start, end };
}

/** The new text takes the formatting of the first character that it replaces. "\v" is a line break. */
export function replaceRange(range, text, tracking) {
  const { paragraph, index } = range.start;
  if (text === '') {
    deleteRange(range, tracking);
    return { start: range.start, end: range.start };
  }
  splitRunAt(paragraph, index);
  const positions = positionsOf(paragraph);
  const model = (positions[index] ?? positions.at(-1))?.run;
  checkEditable(model ?? paragraph, storyOf(paragraph));
  const run = model ? runLike(model) : create(paragraph, 'r');
  for (const piece of text.split(/([\t\v])/).filter(Boolean)) {
    const name = { '\t': 'tab', '\v': 'br' }[piece];
    run.appendChild(name ? create(run, name) : textNode(run, piece));
  }
  if (positions[index]) model.parentNode.insertBefore(run, model);
  else paragraph.appendChild(run);
  if (tracking && !isOwnInsertion(run.parentNode)) wrapInRevision(run, 'ins');
  const after = { paragraph, index: index + text.length };
  const end =
    range.end.paragraph === paragraph ? { paragraph, index: range.end.index + text.length } : range.end;
  deleteRange({ ...range, start: after, end }, tracking);
  return { start: range.start, end: after };
}

export function dropUnreferencedNotes(docx) {
  for (const { type, name } of docx
    .related(docx.mainName)
    .filter((part) => /^(foot|end)notes$/.test(part.type))) {
    const ids = descendants(docx.body, `${type.slice(0, -1)}Reference`).map((node) => attribute(node, 'id'));
    const isOrphan = (note) => !attribute(note, 'type') && !ids.includes(attribute(note, 'id'));
    elements(docx.tree(name)).filter(isOrphan).forEach(remove);
  }
}
