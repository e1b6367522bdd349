// Text that is drawn, but not by a page's own content: appearances, patterns, soft masks and glyph procedures.
import { type PDFDict, PDFRawStream, type PDFStream } from 'pdf-lib';
import { latin1 } from '../../core/bytes.ts';
import { countChange, type Report } from '../../core/report.ts';
import { defaultResources } from '../../pdf/content/annotations.ts';
import type { ContentReader } from '../../pdf/content/reader.ts';
import type { Content } from '../../pdf/content/types.ts';
import { decodeStream, dictAt, type PdfFile, setStreamData } from '../../pdf/document/index.ts';
import type { Visit } from '../../pdf/document/walk.ts';
import { withoutGlyphs } from '../../pdf/edit/remove-glyphs.ts';
import { searchContent } from '../search/search-content.ts';
import { addChars, type CharsByFont, charsOf } from './fonts/usage.ts';
import type { Removal } from './removal.ts';
import type { Secrets } from './secrets.ts';
import { kindOfStream } from './stream-kinds.ts';

function ancestorsOf(visit: Visit): Visit[] {
  const ancestors: Visit[] = [];
  for (let above = visit.parent; above; above = above.parent) ancestors.push(above);
  return ancestors;
}

/** Whether it is listed as a form for other content to draw. The form's default resources draw nothing. */
export function isDrawnByOthers(visit: Visit): boolean {
  return visit.parent?.key === 'XObject' && visit.parent.parent?.key !== 'DR';
}

/** What a drawing shows, or nothing if the stream is no drawing or has no operator that could show text. */
export function readDrawing(pdf: PdfFile, reader: ContentReader, visit: Visit): Content | undefined {
  if (kindOfStream(visit) !== 'drawing') return undefined;
  const stream = visit.value as PDFRawStream;
  if (!/T[jJf]|Do|['"]/.test(latin1(decodeStream(stream)))) return undefined;
  const ancestors = ancestorsOf(visit);
  const defaults = ancestors.some(({ key }) => key === 'AP') ? defaultResources(pdf.catalog) : undefined;
  const around = ancestors
    .map(({ value }) => dictAt(value, 'Resources'))
    .find((resources): resources is PDFDict => !!resources);
  return reader.readForm(stream, defaults ?? around);
}

/** Takes secrets out of such drawings, in place. Returns the drawings that changed. */
export function scrubDrawings(
  { pdf, reader, annotations }: Removal,
  visits: readonly Visit[],
  secrets: Secrets,
  removedChars: CharsByFont,
  report: Report,
): Set<PDFStream> {
  const changed = new Set<PDFStream>();
  const rewritten = new Map<PDFRawStream, Uint8Array>();
  const matched = new Map(annotations.map(({ appearance, glyphs }) => [appearance as unknown, glyphs]));
  for (const visit of visits) {
    const content = isDrawnByOthers(visit) ? undefined : readDrawing(pdf, reader, visit);
    if (!content?.glyphs.count) continue;
    const hits = secrets.matchers.flatMap((matcher) => searchContent(content, matcher));
    const glyphs = new Set([...hits.flatMap((hit) => hit.glyphs), ...(matched.get(visit.value) ?? [])]);
    if (glyphs.size === 0) continue;
    for (const source of new Set(
      [...glyphs].map((glyph) => content.runs[content.glyphs.run[glyph]].source),
    )) {
      if (source.stream instanceof PDFRawStream)
        rewritten.set(source.stream, withoutGlyphs(content, source, glyphs));
    }
    addChars(removedChars, charsOf(content, glyphs).removedChars);
    changed.add(visit.value as PDFRawStream);
  }
  for (const [stream, bytes] of rewritten) setStreamData(stream, bytes);
  countChange(report, 'scrubbed-appearances', changed.size);
  return changed;
}
