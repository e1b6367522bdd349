import { findAlongLines } from '../../../match/line-ends.ts';
import { isTextBoxContent } from '../../../word/stories/content.ts';
import type { XmlElement } from '../../../word/xml/parse.ts';
import { closest, findAll } from '../../../word/xml/read.ts';
import type { Splice } from '../../../word/xml/splice.ts';
import { type Found, noteMatches, type Pass } from '../pass.ts';
import { type Cut, redactionsIn } from './cuts.ts';
import { findInFieldCode } from './field-codes.ts';
import { type Flow, LAYERS, readFlows } from './flows.ts';
import { passageMarksIn, REPETITION } from './passages.ts';
import { cutSplices } from './rewrite.ts';

interface TextContext {
  isHidden: (run: XmlElement) => boolean;
  /** An id that no tracked change has. */
  nextId: () => number;
}

const STORY = /^w:(body|hdr|ftr|footnote|endnote)$/;

/** Makes a function that gives the number of the paragraph around an element. Copies for old readers have none. */
function paragraphNumbers(root: XmlElement): (element: XmlElement) => number | undefined {
  let numbers: Map<XmlElement | undefined, number> | undefined;
  return (element) => {
    numbers ??= new Map(
      findAll(root, 'w:p')
        .filter((paragraph) => !closest(paragraph, 'mc:Fallback'))
        .map((paragraph, index) => [paragraph, index + 1]),
    );
    return numbers.get(closest(element, 'w:p'));
  };
}

/** The stories have been checked already, and a marker that is left in one is deleted or only repeated. */
function checkClosed({ secrets: { matcher } }: Pass, { root, isFieldCode, stretches }: Flow): void {
  const isStory = STORY.test(root.name) || isTextBoxContent(root);
  if (isFieldCode || isStory || !matcher.selectors.some(({ kind }) => kind === 'between')) return;
  matcher.find(stretches.map(({ text, layers }) => (layers & LAYERS.deleted ? '' : text)).join(''));
}

/** The splices that redact the running text and the field codes under `root`. */
export function textSplices(pass: Pass, root: XmlElement, { isHidden, nextId }: TextContext): Splice[] {
  const cuts: Cut[] = [];
  const inCode = new Set<Cut>();
  const numberOf = paragraphNumbers(root);
  for (const flow of readFlows(root, isHidden)) {
    if (!pass.isVerifying) checkClosed(pass, flow);
    const find = (text: string): Found[] =>
      flow.isFieldCode
        ? findInFieldCode(pass, text)
        : [...findAlongLines(text, pass.secrets.inText), ...passageMarksIn(pass, text)];
    for (const redaction of redactionsIn(pass, flow, find)) {
      const [{ element }] = redaction.cuts;
      const isSpare = closest(element, 'mc:Fallback') !== undefined;
      const kind = flow.isFieldCode ? 'value' : 'text';
      const matches = redaction.matches.filter(({ selector }) => selector !== REPETITION);
      noteMatches(pass, matches, {
        kind,
        part: root.scope.part,
        paragraph: numberOf(element),
        isDuplicate: isSpare,
      });
      for (const cut of redaction.cuts) {
        cuts.push(cut);
        if (flow.isFieldCode) inCode.add(cut);
      }
    }
  }
  return cutSplices(cuts, (cut) => inCode.has(cut), nextId);
}
