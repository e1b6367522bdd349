// The text of a page's fields and annotations. Their glyphs are numbered on from the page's own, and so is
// each character of a value that no glyph shows.
import { firstIndex } from '../../core/sorted.ts';
import { withPlainJoints } from '../../match/joints.ts';
import type { Annotation } from '../content/annotations.ts';
import { type PageText, readPageText, type Written } from './page-text.ts';
import type { ReadingOptions } from './types.ts';

export interface AnnotationText {
  annotation: Annotation;
  /** The numbers of its appearance's glyphs start at `firstGlyph`, and those of its unseen characters at `firstUnseen`. */
  firstGlyph: number;
  firstUnseen: number;
  endGlyph: number;
  /** What its appearance shows. */
  drawn: PageText | undefined;
  value: Written;
  /** Whether the appearance shows the value and nothing else. */
  isValueDrawn: boolean;
}

function renumbered(page: PageText, first: number): PageText {
  return {
    ...page,
    glyphAt: page.glyphAt.map((glyph) => (glyph < 0 ? glyph : glyph + first)),
    companions: new Map(
      [...page.companions].map(([owner, own]) => [owner + first, own.map((glyph) => glyph + first)]),
    ),
  };
}

/** The glyph behind each character of a value, if the two differ only in their spaces. */
function align(value: string, { text, glyphAt }: Written): Int32Array | undefined {
  const shown = withPlainJoints(text);
  const glyphs = new Int32Array(value.length).fill(-1);
  let next = 0;
  for (let at = 0; at < value.length; at++) {
    if (/\s/.test(value[at])) {
      if (shown[next] === ' ') glyphs[at] = glyphAt[next++];
      continue;
    }
    while (/\s/.test(shown.charAt(next))) next++;
    if (shown[next] !== value[at]) return undefined;
    glyphs[at] = glyphAt[next++];
  }
  return shown.slice(next).trim() === '' ? glyphs : undefined;
}

export function readAnnotationTexts(
  annotations: Annotation[],
  pageGlyphCount: number,
  { raw, rtl }: ReadingOptions,
): AnnotationText[] {
  let endGlyph = pageGlyphCount;
  return annotations.map((annotation) => {
    const { appearance } = annotation;
    const text = annotation.value.replace(/[\r\n]/g, raw ? '\n' : ' ');
    const firstGlyph = endGlyph;
    const firstUnseen = firstGlyph + (appearance?.content.glyphs.count ?? 0);
    const drawn =
      appearance && firstUnseen > firstGlyph
        ? renumbered(readPageText(appearance.content, { raw, rtl }), firstGlyph)
        : undefined;
    const aligned = drawn && align(text, drawn);
    endGlyph = firstUnseen + text.length;
    const glyphAt = aligned ?? Int32Array.from({ length: text.length }, (_, at) => firstUnseen + at);
    return {
      annotation,
      firstGlyph,
      firstUnseen,
      endGlyph,
      drawn,
      value: { text, glyphAt },
      isValueDrawn: !!aligned,
    };
  });
}

/** The value, and what is drawn if that is something else. */
export function textsOf({ drawn, value, isValueDrawn }: AnnotationText): Written[] {
  return drawn && !isValueDrawn ? [drawn, value] : [value];
}

export function annotationAt(annotations: AnnotationText[], glyph: number): AnnotationText | undefined {
  const own = annotations.at(firstIndex(annotations, ({ endGlyph }) => endGlyph > glyph));
  return own && own.firstGlyph <= glyph ? own : undefined;
}
