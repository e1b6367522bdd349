import { groupBy } from '../../core/groups.ts';
import { mergeRanges } from '../../match/ranges.ts';
import type { QuadPoints } from '../../pdf/content/geometry.ts';
import { cornersOf } from '../../pdf/content/region.ts';
import { annotationAt, type AnnotationText } from '../../pdf/text/annotation-text.ts';
import { quadsOf } from '../../pdf/text/quads.ts';
import type { AnnotationHit } from './types.ts';

function hitIn(own: AnnotationText, matched: number[]): AnnotationHit {
  const { annotation, drawn, value, firstGlyph, firstUnseen } = own;
  const shown = matched
    .filter((glyph) => glyph < firstUnseen)
    .flatMap((glyph) => [glyph, ...(drawn?.companions.get(glyph) ?? [])]);
  const glyphs = shown.map((glyph) => glyph - firstGlyph);
  const taken = new Set(matched);
  const offsets = [...value.glyphAt.keys()].filter((at) => taken.has(value.glyphAt[at]));
  // A space that no glyph draws goes with the letters around it.
  const ranges = offsets.map((at, index) => {
    const next = offsets[index + 1];
    return { start: at, end: next && value.text.slice(at + 1, next).trim() === '' ? next : at + 1 };
  });
  const content = glyphs.length > 0 ? annotation.appearance?.content : undefined;
  return {
    annotation,
    glyphs,
    ranges: mergeRanges(ranges),
    quads: content ? quadsOf(content, glyphs) : [cornersOf(annotation.box) as QuadPoints],
    isSeen: !annotation.isHidden && (glyphs.length > 0 || (annotation.showsValue && !drawn)),
  };
}

/** The share of each field and annotation in a match's glyphs. */
export function annotationHits(annotations: AnnotationText[], glyphs: number[]): AnnotationHit[] {
  return [...groupBy(glyphs, (glyph) => annotationAt(annotations, glyph))].flatMap(([own, matched]) =>
    own ? hitIn(own, matched) : [],
  );
}
