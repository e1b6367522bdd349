// Writes well-formed blocks for a program that jumps from one tag to another. It keeps a stack of the open
// elements, and leaves out those that a jump has emptied.
import { memoized } from '../../../core/memo.ts';
import { endsWithTable, sectionBreakIn, startsWithTable } from '../../../word/stories/blocks.ts';
import { isContent } from '../../../word/stories/content.ts';
import { isBlank } from '../../../word/stories/places.ts';
import type { XmlElement } from '../../../word/xml/parse.ts';
import { outerXml, startTag } from '../../../word/xml/read.ts';
import { endTag } from '../../../word/xml/splice.ts';
import { inScope, type Scope } from '../../tags/scope.ts';

/** An element without its content. */
export interface Holder {
  element: XmlElement;
  /** Its start tag and its properties. */
  head: string;
  tail: string;
  endsSection: boolean;
}

interface Frame {
  holder: Holder;
  /** For a paragraph that a jump runs through, the one whose text came first. */
  look?: Holder;
  /** Set if it must name its scope. */
  scope?: [Scope];
  xml: string;
  /** The bookmarks and the like in it, which stay if it goes. */
  markers: string;
  hasContent: boolean;
  isCut: boolean;
  /** The last character of its text. */
  ending: string;
  blocks: number;
  hasEmptyBlock: boolean;
  endsInTable: boolean;
  /** Whether a later rule may have work in it: a token, trailing spaces or blank paragraphs. */
  isUnsettled: boolean;
}

export interface Writer {
  open(holder: Holder, scope?: [Scope]): void;
  close(): void;
  /** Something whole that stands in the open element, and the text that it shows. */
  add(xml: string, element: XmlElement, text: string, scope: Scope): void;
  /** The content of a run. A value counts as content even if it is blank. */
  write(xml: string, text: string, isValue: boolean): void;
  /** The run holds a tag that stays for now. */
  leaveOpen(scope: Scope): void;
  /** A section's tag stood here. */
  cut(): void;
  /** Goes on at another tag. The paths are the elements that are open here and there. */
  jump(from: Holder[], to: Holder[], scope: [Scope] | undefined): void;
}

export function isProperties({ name }: XmlElement): boolean {
  return /Pr$|^w:(tblGrid|tblPrEx)$/.test(name);
}

/** No two paragraphs may share these ids, and Word makes new ones for those that have none. */
export function withoutParagraphIds(xml: string): string {
  return xml.replace(/<[^>]+:paraId=[^>]*>/g, (tag) =>
    tag.replace(/\s\w+:(paraId|textId)=("\w*"|'\w*')/g, ''),
  );
}

export const holderOf = memoized((element: XmlElement): Holder => {
  const properties = element.children.filter(isProperties).map(outerXml).join('');
  const head = withoutParagraphIds(startTag(element).replace(/\/>$/, '>')) + properties;
  return { element, head, tail: endTag(element), endsSection: !!sectionBreakIn(element) };
});

function frameOf(holder: Holder, scope?: [Scope]): Frame {
  return {
    holder,
    look: undefined,
    scope,
    xml: '',
    markers: '',
    hasContent: false,
    isCut: false,
    ending: '',
    blocks: 0,
    hasEmptyBlock: false,
    endsInTable: false,
    isUnsettled: false,
  };
}

/** `emit` gets each finished block or row of the container. */
export function createWriter(container: XmlElement, emit: (xml: string, isSettled: boolean) => void): Writer {
  const root = frameOf(holderOf(container));
  const stack = [root];
  let top = root;

  function append(xml: string, isSettled = false): void {
    if (top === root) emit(xml, isSettled);
    else top.xml += xml;
  }

  function noteContent(): void {
    top.hasContent = true;
    top.look ??= top.holder;
  }

  function appendBlock(xml: string, element: XmlElement, ending: string, isUnsettled: boolean): void {
    const isParagraph = element.name === 'w:p';
    // Two tables with nothing between them become one.
    if (top.endsInTable && !isParagraph && startsWithTable(element)) append('<w:p/>');
    top.endsInTable = !isParagraph && endsWithTable(element);
    top.blocks++;
    top.hasEmptyBlock ||= isParagraph && ending === '';
    top.isUnsettled ||= isUnsettled || (isParagraph && ending !== '' && isBlank(ending));
    top.hasContent = true;
    append(xml, !isUnsettled);
  }

  function open(holder: Holder, scope?: [Scope]): void {
    stack.push((top = frameOf(holder, scope)));
  }

  function close(): void {
    const frame = stack.pop()!;
    top = stack[stack.length - 1];
    const { holder, look = holder, scope, hasContent, isCut, ending, markers } = frame;
    const { name } = holder.element;
    const isInline = stack.some((outer) => outer.holder.element.name === 'w:p');
    const isNeeded = name === 'w:tc' || name === 'w:tr' || holder.endsSection;
    if (name === 'w:r' ? frame.xml === '' : isCut && !hasContent && !isNeeded) {
      top.isCut ||= isCut;
      top.markers += markers;
      if (markers) append(markers);
      return;
    }
    const lacksParagraph = name === 'w:tc' && (frame.blocks === 0 || frame.endsInTable);
    const { head } = holder.endsSection || look.endsSection || name !== 'w:p' ? holder : look;
    const xml =
      (scope ? inScope(head, scope[0]) : head) + frame.xml + (lacksParagraph ? '<w:p/>' : '') + holder.tail;
    const isUnsettled = frame.isUnsettled || (frame.hasEmptyBlock && frame.blocks > 1) || frame.endsInTable;
    if (!isInline) return appendBlock(xml, holder.element, ending, isUnsettled);
    top.xml += xml;
    top.markers += markers;
    top.ending = ending || top.ending;
    top.isCut ||= isCut;
    top.isUnsettled ||= isUnsettled;
    if (hasContent) noteContent();
  }

  function write(xml: string, text: string, isValue: boolean): void {
    top.xml += xml;
    top.ending = text.slice(-1) || top.ending;
    if (!isValue && isBlank(text)) return;
    // A run that ends up empty is left out, so the paragraph is told directly.
    for (let at = stack.length - 1; at > 0; at--) {
      stack[at].hasContent = true;
      if (stack[at].holder.element.name !== 'w:p') continue;
      stack[at].look ??= stack[at].holder;
      break;
    }
  }

  return {
    open,
    close,
    write,
    add(xml, element, text, scope) {
      if (!isContent(element) && !element.parent?.name.endsWith(':r')) {
        const marker = inScope(xml, scope);
        top.markers += marker;
        append(marker);
      } else if (stack.some((outer) => outer.holder.element.name === 'w:p')) {
        write(element.parent?.name === 'w:r' ? xml : inScope(xml, scope), text, text === '');
      } else appendBlock(xml, element, text.slice(-1), false);
    },
    leaveOpen(scope) {
      top.scope = [scope];
      top.isUnsettled = true;
    },
    cut() {
      top.isCut = true;
    },
    jump(from, to, scope) {
      let shared = 0;
      while (shared < from.length - 1 && from[shared] === to[shared]) shared++;
      // The text after a jump goes on in the same paragraph, as it does when a passage is cut out in Word.
      const joins = from[shared].element.name === 'w:p' && to[shared].element.name === 'w:p';
      for (let depth = from.length; depth > shared + Number(joins); depth--) {
        top.isCut = true;
        close();
      }
      if (joins) top.holder = to[shared];
      top.isCut = true;
      for (const holder of to.slice(shared + Number(joins))) {
        open(holder, /^w:(r|hyperlink|fldSimple)$/.test(holder.element.name) ? scope : undefined);
        top.isCut = true;
      }
    },
  };
}
