import { findAlongLines } from '../../../match/line-ends.ts';
import { isTextBoxContent } from '../../../word/stories/content.ts';
import type { XmlElement } from '../../../word/xml/parse.ts';
import { closest } from '../../../word/xml/read.ts';
import type { Splice } from '../../../word/xml/splice.ts';
import { type Found, noteHits, type Pass } from '../pass.ts';
import { type Cut, redactionsIn } from './cuts.ts';
import { findInFieldCode } from './field-codes.ts';
import { type Flow, LAYERS, readFlows } from './flows.ts';
import { MARK_SELECTOR, PASSAGE_MARK } from './passages.ts';
import { cutSplices } from './rewrite.ts';

interface TextContext {
  isHidden: (run: XmlElement) => boolean;
  /** An id that no tracked change has. */
  nextId: () => number;
}

const STORY = /^w:(body|hdr|ftr|footnote|endnote)$/;

function passageMarksIn(text: string): Found[] {
  return Array.from(text.matchAll(new RegExp(PASSAGE_MARK, 'g')), ({ index }) => ({
    start: index,
    end: index + 1,
    selector: MARK_SELECTOR,
  }));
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
  for (const flow of readFlows(root, isHidden)) {
    if (!pass.isVerifying) checkClosed(pass, flow);
    const find = (text: string): Found[] =>
      flow.isFieldCode
        ? findInFieldCode(pass, text)
        : [...findAlongLines(text, pass.secrets.inText), ...passageMarksIn(text)];
    for (const redaction of redactionsIn(flow, find)) {
      const isSpare = closest(redaction.cuts[0].element, 'mc:Fallback') !== undefined;
      const kind = flow.isFieldCode ? 'value' : 'text';
      const selectors = redaction.selectors.filter((selector) => selector !== MARK_SELECTOR);
      noteHits(pass, selectors, { kind, part: root.scope.part, isDuplicate: isSpare });
      for (const cut of redaction.cuts) {
        cuts.push(cut);
        if (flow.isFieldCode) inCode.add(cut);
      }
    }
  }
  return cutSplices(cuts, (cut) => inCode.has(cut), pass.placeholder, nextId);
}
