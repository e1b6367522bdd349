// How the simulated Word sees text: a paragraph is a row of positions, one for each character or object.
import { ancestors, attribute, childNamed, create, elements } from './package.ts';

export function wordError(code, message) {
  return Object.assign(new Error(message), { wordCode: code });
}

const CHARACTERS = {
  tab: '\t',
  ptab: '\t',
  cr: '\v',
  noBreakHyphen: '\x1e',
  softHyphen: '\x1f',
  sym: '(',
  footnoteReference: '\x02',
  endnoteReference: '\x02',
  footnoteRef: '\x02',
  endnoteRef: '\x02',
  commentReference: '\x05',
};
const BREAKS = { page: '\f', column: '\x0e' };

/** Text boxes are stories of their own, which WordApi 1.3 cannot reach. */
export function paragraphsOf(story, found = []) {
  for (const child of elements(story)) {
    if (child.localName === 'p') found.push(child);
    else if (child.localName !== 'Fallback') paragraphsOf(child, found);
  }
  return found;
}

const isEquation = ({ localName }) => localName === 'oMath' || localName === 'oMathPara';

export function runsOf(node) {
  return elements(node).flatMap((child) => {
    if (['pPr', 'sdtPr', 'Fallback'].includes(child.localName)) return [];
    return child.localName === 'r' || isEquation(child) ? [child] : runsOf(child);
  });
}

const isText = (node) => node.localName === 't' || node.localName === 'delText';
const shownText = (node) =>
  node.getAttribute('xml:space') === 'preserve'
    ? node.textContent
    : node.textContent.replace(/^[ \t\r\n]+|[ \t\r\n]+$/g, '');

export const isDeleted = (run) =>
  ancestors(run).some(({ localName }) => ['del', 'moveFrom'].includes(localName));

export function positionsOf(paragraph) {
  return runsOf(paragraph).flatMap((run) => {
    const deleted = isDeleted(run);
    if (isEquation(run)) return { run, node: run, offset: 0, text: run.textContent, deleted };
    return elements(run).flatMap((node) => {
      if (['rPr', 'lastRenderedPageBreak'].includes(node.localName)) return [];
      if (isText(node))
        return shownText(node)
          .split('')
          .map((text, offset) => ({ run, node, offset, text, deleted }));
      const text =
        node.localName === 'br' ? (BREAKS[attribute(node, 'type')] ?? '\v') : CHARACTERS[node.localName];
      return [{ run, node, offset: 0, text: text ?? '', deleted }];
    });
  });
}

export const textOf = (positions, withDeleted = false) =>
  positions.map(({ text, deleted }) => (deleted && !withDeleted ? '' : text)).join('');

export function textNode(neighbour, text, name = 't') {
  const node = create(neighbour, name);
  node.setAttributeNS('http://www.w3.org/XML/1998/namespace', 'xml:space', 'preserve');
  node.appendChild(neighbour.ownerDocument.createTextNode(text));
  return node;
}

/** An empty run with the formatting of `model`. */
export function runLike(model) {
  const run = create(model, 'r');
  const properties = childNamed(model, 'rPr');
  if (properties) run.appendChild(properties.cloneNode(true));
  return run;
}

/** Makes position `index` the first of its run. */
export function splitRunAt(paragraph, index) {
  const positions = positionsOf(paragraph);
  if (!positions[index] || positions[index - 1]?.run !== positions[index].run) return;
  const { run, offset } = positions[index];
  let { node } = positions[index];
  if (offset > 0) {
    const [head, tail] = [shownText(node).slice(0, offset), shownText(node).slice(offset)];
    const rest = textNode(run, tail, node.localName);
    run.insertBefore(textNode(run, head, node.localName), node);
    run.replaceChild(rest, node);
    node = rest;
  }
  const second = run.parentNode.insertBefore(runLike(run), run.nextSibling);
  for (const moved of elements(run).slice(elements(run).indexOf(node))) second.appendChild(moved);
}

const CODES = { '^': '^', t: '\t', l: '\v', s: '\xa0', '~': '\x1e', '-': '\x1f', m: '\f', w: ' ' };

/** As in Word, "^" starts a code, and a plain quote or space also finds a typographic one. */
export function search(paragraphs, query, { matchCase }) {
  if (query === '' || query.length > 255) {
    throw wordError('SearchStringInvalidOrTooLong', 'The search string is invalid or too long.');
  }
  const literal = query.replace(/\^(.?)/g, (_, code) => {
    if (!CODES[code]) throw wordError('SearchStringInvalidOrTooLong', `^${code} is not a special character.`);
    return CODES[code];
  });
  const loose = { '"': '["“”]', "'": "['‘’]", ' ': '[ \xa0]' };
  const source = literal.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replace(/["' ]/g, (plain) => loose[plain]);
  const pattern = new RegExp(source, matchCase ? 'g' : 'gi');
  return paragraphs.flatMap((paragraph) => {
    // A tracked deletion or an object inside the text defeats the search.
    const row = positionsOf(paragraph).map(({ text, deleted }) =>
      deleted || text.length !== 1 ? '\0' : text,
    );
    return Array.from(row.join('').matchAll(pattern), (match) => ({
      start: { paragraph, index: match.index },
      end: { paragraph, index: match.index + match[0].length },
    }));
  });
}
