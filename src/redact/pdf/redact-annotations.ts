// Puts a box over the matches in fields and annotations. Their glyphs and values go when the file is scrubbed.
import type { PDFRawStream } from 'pdf-lib';
import { latin1Bytes } from '../../core/bytes.ts';
import { groupBy } from '../../core/groups.ts';
import { replaceRanges } from '../../match/ranges.ts';
import { type Annotation, defaultResources } from '../../pdf/content/annotations.ts';
import { dictAt, name, newStream, setAt } from '../../pdf/document/index.ts';
import { addResource, referenceTo, type Rewriter } from '../../pdf/edit/rewriter.ts';
import { writeNumbers } from '../../pdf/edit/syntax.ts';
import type { Removal } from '../scrub/removal.ts';
import type { AnnotationHit, PageHit } from '../search/types.ts';
import type { LabelFonts } from './label-font.ts';
import type { Look } from './look.ts';
import { type Overlay, writeOverlays } from './overlay.ts';

interface Tools {
  rewriter: Rewriter;
  fonts: LabelFonts;
  removal: Removal;
}

/** A new appearance: a copy of the old one, which others may share, with the boxes on top. */
async function cover(
  { rewriter, fonts }: Tools,
  { dict, box, appearance }: Annotation,
  boxes: Overlay[],
): Promise<PDFRawStream | undefined> {
  if (!appearance) return undefined;
  const { context, catalog } = rewriter.pdf;
  const old = appearance.stream.clone(context);
  const inherited = dictAt(old, 'Resources') ? undefined : defaultResources(catalog);
  if (inherited) setAt(old, 'Resources', referenceTo(inherited));
  setAt(old, 'Subtype', name('Form'));
  const source = { ...appearance.content.sources[0], resources: context.obj({}) };
  const drawn = `q ${writeNumbers(appearance.placement)} cm ${addResource(rewriter, source, 'XObject', context.register(old))} Do Q`;
  const operators = `${drawn}\n${await writeOverlays(rewriter, fonts, source, boxes)}`;
  const entries = context.obj({
    Type: 'XObject',
    Subtype: 'Form',
    BBox: [...box],
    Resources: source.resources,
  });
  const form = newStream(context, latin1Bytes(operators), entries);
  setAt(dict, 'AP', context.obj({ N: context.register(form) }));
  return form;
}

/** Returns what is to be drawn on the page itself: many readers draw a field afresh from its value. */
export async function redactAnnotations(tools: Tools, hits: Map<PageHit, Look>): Promise<Overlay[]> {
  const shares = [...hits].flatMap(([{ annotations, glyphs }, look]) =>
    annotations.map((share): AnnotationHit & { isWhole: boolean; look: Look } => ({
      ...share,
      look,
      isWhole: annotations.length === 1 && glyphs.length === 0,
    })),
  );
  const onPage: Overlay[] = [];
  for (const [dict, own] of groupBy(shares, ({ annotation }) => annotation.dict)) {
    const [{ annotation }] = own;
    const [glyphs, ranges] = [own.flatMap((share) => share.glyphs), own.flatMap((share) => share.ranges)];
    const seen = groupBy(
      own.filter(({ isSeen }) => isSeen),
      ({ look }) => look,
    );
    const boxes = [...seen].map(([look, alike]) => ({ quads: alike.flatMap(({ quads }) => quads), look }));
    const appearance = glyphs.length > 0 ? await cover(tools, annotation, boxes) : undefined;
    tools.removal.annotations.push({
      dict,
      value: annotation.value,
      ranges,
      appearance,
      glyphs,
      isSplit: own.some(({ isWhole }) => !isWhole),
    });
    // What is left of a value closes up when it is drawn afresh, and would slide under the box.
    const isAllTaken = !/[\p{L}\p{N}]/u.test(replaceRanges(annotation.value, ranges));
    if (!isAllTaken || (appearance && !annotation.isField)) continue;
    for (const { quads, look } of boxes)
      onPage.push({ quads, look: appearance ? { ...look, label: '' } : look });
  }
  return onPage;
}
