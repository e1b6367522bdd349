// A page holds right-to-left text in the order in which it is seen. This undoes the Unicode
// bidirectional algorithm for one line, far enough for words, numbers and phrases within it.
import { withPlainJoints } from '../../match/joints.ts';

const RIGHT_TO_LEFT = /[\u0590-\u065f\u066e-\u06ef\u06fa-\u08ff\ufb1d-\ufdcf\ufdf0-\ufdff\ufe70-\ufefc]/;
const LEFT_TO_RIGHT = /\p{L}/u;
const DIGIT = /\p{Nd}/u;
const BRACKETS = ['()', '[]', '{}'];

type Kind = 'R' | 'L' | 'number' | 'neutral';

export function isRightToLeft(text: string): boolean {
  return text.charCodeAt(0) >= 0x590 && RIGHT_TO_LEFT.test(text);
}

export function isLeftToRight(text: string): boolean {
  return !isRightToLeft(text) && LEFT_TO_RIGHT.test(text);
}

function kindsOf(texts: string[]): Kind[] {
  const kinds = texts.map((text): Kind => {
    if (isRightToLeft(text)) return 'R';
    return DIGIT.test(text) ? 'number' : LEFT_TO_RIGHT.test(text) ? 'L' : 'neutral';
  });
  return kinds.map((kind, at) => {
    const [before, after] = [kinds[at - 1] === 'number', kinds[at + 1] === 'number'];
    const joins = before && after && /^[.,:/+\-\u066b\u066c]$/.test(withPlainJoints(texts[at]));
    return joins || ((before || after) && /^[%$€£₪#°]$/.test(texts[at])) ? 'number' : kind;
  });
}

/** Reverses each stretch from one `inner` item to the last that follows it before an `outer` one. */
function reverseStretches(
  order: number[],
  isInner: (index: number) => boolean,
  isOuter: (index: number) => boolean,
): void {
  for (let from = 0; from < order.length; from++) {
    if (!isInner(order[from])) continue;
    let to = from;
    for (let at = from; at < order.length && !isOuter(order[at]); at++) if (isInner(order[at])) to = at;
    for (let [low, high] = [from, to]; low < high; low++, high--)
      [order[low], order[high]] = [order[high], order[low]];
    from = to;
  }
}

/** The indices of texts, given from left to right, in the order in which they were typed. */
export function typedOrder(texts: string[], isRtlLine: boolean): number[] {
  const kinds = kindsOf(texts);
  // A number to the right of Latin letters, or touching them, is part of their phrase.
  let latin = !isRtlLine;
  kinds.forEach((kind, at) => {
    if (kind === 'number' && latin && isRtlLine) kinds[at] = 'L';
    if (kind === 'L' || kind === 'R') latin = kind === 'L';
  });
  for (let at = kinds.length - 2; at >= 0; at--)
    if (kinds[at] === 'number' && kinds[at + 1] === 'L') kinds[at] = 'L';

  const order = [...texts.keys()];
  const is =
    (kind: Kind) =>
    (index: number): boolean =>
      kinds[index] === kind;
  const isNot =
    (kind: Kind) =>
    (index: number): boolean =>
      kinds[index] !== kind;
  if (isRtlLine) {
    reverseStretches(order, is('L'), (index) => kinds[index] === 'R' || kinds[index] === 'number');
    reverseStretches(order, is('number'), isNot('number'));
    return order.reverse();
  }
  // Numbers between right-to-left words are turned twice, so their digits keep their order.
  const turned = [...order];
  reverseStretches(turned, is('R'), is('L'));
  const moved = new Set(
    order.filter(
      (index) =>
        kinds[index] === 'number' && (turned[index] < turned[index - 1] || turned[index + 1] < turned[index]),
    ),
  );
  reverseStretches(
    turned,
    (index) => moved.has(index),
    (index) => !moved.has(index),
  );
  return turned;
}

/** Some producers name a bracket by its shape and some by its role. A line that closes before it opens had shapes. */
export function withBracketsAsTyped(texts: string[]): string[] {
  const backwards = BRACKETS.filter(([open, close]) => {
    const [opens, closes] = [texts.indexOf(open), texts.indexOf(close)];
    return closes >= 0 && closes < opens && texts.lastIndexOf(close) < texts.lastIndexOf(open);
  });
  return texts.map(
    (text) => backwards.find((pair) => text.length === 1 && pair.includes(text))?.replace(text, '') ?? text,
  );
}
