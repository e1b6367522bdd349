// The steps that `redactPdf` and `applyRedactions` share: edit each page, scrub, save, verify.
import { groupBy } from '../../core/groups.ts';
import { countChange, emptyReport, type Report, warn } from '../../core/report.ts';
import { firstIndex } from '../../core/sorted.ts';
import { EVERYDAY_NAMES } from '../../match/names/vocabulary.ts';
import type { TextSelectors } from '../../match/selectors.ts';
import { type Claims, readClaims, settleClaims } from '../../pdf/conformance/claims.ts';
import { type ContentReader, createContentReader } from '../../pdf/content/reader.ts';
import type { Content, TextRun } from '../../pdf/content/types.ts';
import { dropProtection, openPdf, type PdfFile, type PdfPage, savePdf } from '../../pdf/document/index.ts';
import { createPacker, type Packer } from '../../pdf/document/packer.ts';
import { newEdit } from '../../pdf/edit/content-edit.ts';
import { pruneResources } from '../../pdf/edit/prune-resources.ts';
import { newRewriter, type Rewriter, writePage } from '../../pdf/edit/rewriter.ts';
import type { LogEntry, RedactionResult } from '../log.ts';
import { layerOf } from '../scans/detect.ts';
import { layerUnder, withInk } from '../scans/hits.ts';
import { newRemoval, noteRemoval, type Removal } from '../scrub/removal.ts';
import { scrubDocument } from '../scrub/scrub-document.ts';
import { compileSecrets } from '../scrub/secrets.ts';
import { searchPages } from '../search/search-pages.ts';
import type { PageHit, SearchedPage } from '../search/types.ts';
import { clearContent } from './clear-content.ts';
import { type Colour, simplest } from './colour.ts';
import { isLeftEmpty } from './empty-page.ts';
import { placeOfHit } from './hit-places.ts';
import { type LabelFonts, labelFonts } from './label-font.ts';
import type { Look } from './look.ts';
import type { RedactOptions } from './options.ts';
import { type Overlay, writeOverlays } from './overlay.ts';
import { redactAnnotations } from './redact-annotations.ts';
import { glyphsUnder, isHidden, type Zone, zoneAround } from './zones.ts';

export interface Redaction {
  pdf: PdfFile;
  options: RedactOptions;
  report: Report;
  reader: ContentReader;
  rewriter: Rewriter;
  packer: Packer;
  fonts: LabelFonts;
  removal: Removal;
  emptied: PdfPage[];
  claims: Claims;
  /** Those of the boxes and labels. */
  colours: Set<Colour>;
  /** With pages counted as in the input. */
  log: (LogEntry & { page: number })[];
}

/** What goes from one page. */
interface Targets {
  /** Each with the look of its boxes. */
  hits: Map<PageHit, Look>;
  /** Quads in which everything goes, and what is drawn over them. */
  areas: number[][];
  overlays: Overlay[];
}

export async function startRedaction(
  bytes: Uint8Array,
  options: RedactOptions,
  selectors: TextSelectors,
): Promise<Redaction> {
  const report = emptyReport();
  const pdf = await openPdf(bytes, options);
  const claims = readClaims(pdf);
  dropProtection(pdf, report);
  const reader = await createContentReader(pdf);
  const removal = newRemoval(pdf, reader, selectors);
  return {
    pdf,
    options,
    report,
    reader,
    removal,
    rewriter: newRewriter(pdf),
    packer: createPacker(pdf.context),
    fonts: labelFonts(pdf.context, claims.size > 0),
    emptied: [],
    claims,
    colours: new Set(),
    log: [],
  };
}

/** Reads pages on which no text is looked for. */
export async function* readPages(
  { reader, options }: Redaction,
  pages: readonly PdfPage[],
): AsyncGenerator<SearchedPage> {
  if (pages.length === 0) return;
  const { signal, onProgress } = options;
  yield* searchPages(reader, { pages: pages.map(({ number }) => number), signal, onProgress }, emptyReport());
}

function coversOtherText(content: Content, zones: readonly Zone[], removed: ReadonlySet<number>): boolean {
  const { glyphs, runs } = content;
  const isSeen = (run: TextRun): boolean => !isHidden(run) && !layerOf(content).has(run);
  return glyphsUnder(content, zones, removed).some(
    (glyph) => /[\p{L}\p{N}]/u.test(glyphs.char[glyph].text) && isSeen(runs[glyphs.run[glyph]]),
  );
}

/** A block's text is noted by its lines. "Will" was a name on the page, and is no reason to take "will" elsewhere. */
function isSecretAnywhere({ selector: { kind }, text }: PageHit): boolean {
  return kind !== 'between' && !(kind === 'name' && EVERYDAY_NAMES.has(text.toLowerCase()));
}

export async function redactPage(
  redaction: Redaction,
  searched: SearchedPage,
  targets: Targets,
): Promise<void> {
  const { pdf, reader, rewriter, removal, report } = redaction;
  const { content } = searched;
  const { areas } = targets;
  const hits = await withInk(content, [...targets.hits.keys()], redaction.options);
  const page = pdf.pages[searched.index];
  if (hits.length === 0 && areas.length === 0) return noteRemoval(removal, page, content, { glyphs: [] });

  const places = [...targets.hits.values()].map((look, at) => ({ ...placeOfHit(content, hits[at]), look }));
  const hitZones = places.flatMap(({ lines, regions, hidden }) => [
    ...lines.map((quad) => zoneAround(quad, 'text', hidden)),
    ...regions.map((quad) => zoneAround(quad, 'block', hidden)),
  ]);
  const zones = [...hitZones, ...areas.map((quad) => zoneAround(quad, 'area'))];
  const edit = newEdit(content);
  const clearing = { rewriter, reader, page: page.number, within: [] };
  const { glyphs, pictures, art } = await clearContent(
    clearing,
    edit,
    [...hits.flatMap((hit) => hit.glyphs), ...layerUnder(content, hits)],
    zones,
  );
  countChange(report, 'redacted-pictures', pictures.length);
  countChange(report, 'redacted-drawings', art.length);
  if (redaction.options.dropEmptyPages && isLeftEmpty(page, searched, glyphs, zones))
    redaction.emptied.push(page);

  // A box over text that nobody sees would only hide something else.
  const shown = places.filter(({ hidden }) => !hidden);
  const boxes = [...groupBy(shown, ({ look }) => look)].map(([look, own]) => ({
    quads: own.flatMap((place) => place.boxes),
    look,
  }));
  if (
    boxes.some(({ look }) => look.fill.length > 0) &&
    coversOtherText(
      content,
      hitZones.filter((zone) => !zone.hiddenOnly),
      glyphs,
    )
  ) {
    const message =
      'A box also covers text that was not selected and is still in the file. Select that too, or use no fill.';
    warn(report, { code: 'box-covers-text', message, where: `page ${page.number}` });
  }
  const overlays = [
    ...boxes.filter(({ quads }) => quads.length > 0),
    ...(await redactAnnotations(redaction, targets.hits)),
    ...targets.overlays,
  ];
  const looks = overlays.flatMap((overlay) => ('look' in overlay ? overlay.look : []));
  for (const [{ annotations }, look] of targets.hits) if (annotations.length > 0) looks.push(look);
  for (const { fill, labelColour } of looks) redaction.colours.add(fill).add(labelColour ?? fill);
  writePage(
    rewriter,
    page,
    edit,
    await writeOverlays(rewriter, redaction.fonts, content.sources[0], overlays),
    redaction.packer,
  );
  await redaction.packer.keepUp();
  const erased = hits.flatMap(({ recognised, ink, text }, at) =>
    (recognised || ink) && !places[at].hidden ? places[at].lines.map((quad) => ({ quad, text })) : [],
  );
  if (erased.length > 0) removal.erased.set(page, { places: erased, words: searched.words });
  noteRemoval(removal, page, content, {
    glyphs,
    drawn: [...pictures, ...art],
    quads: shown.flatMap(({ lines }) => lines.map((quad) => [...quad])),
    texts: hits.filter(isSecretAnywhere).map(({ text }) => text),
    regions: shown.flatMap(({ regions }) => regions),
    areas,
  });
}

function pagesToDrop({ pdf, emptied, report }: Redaction): PdfPage[] {
  const dropped = emptied.toSorted((one, other) => one.number - other.number);
  if (dropped.length === pdf.pages.length) {
    warn(report, {
      code: 'all-pages-empty',
      message: 'Every page is left empty. The first is kept, as a PDF needs one.',
    });
    dropped.shift();
  }
  countChange(report, 'dropped-pages', dropped.length);
  return dropped;
}

function renumbered(log: Redaction['log'], dropped: PdfPage[]): LogEntry[] {
  return log
    .sort((one, other) => one.page - other.page)
    .map(({ page, ...entry }) => {
      const before = firstIndex(dropped, ({ number }) => number >= page);
      if (dropped[before]?.number !== page) return { page: page - before, ...entry };
      return { place: `page ${page} of the original, which was dropped`, ...entry };
    });
}

export async function finishRedaction(redaction: Redaction): Promise<RedactionResult> {
  const { pdf, options, report, removal } = redaction;
  const droppedPages = pagesToDrop(redaction);
  const dropped = new Set(droppedPages);
  const log = renumbered(redaction.log, droppedPages);
  await redaction.packer.finish();
  await redaction.fonts.finish();
  pruneResources(
    redaction.rewriter,
    pdf.pages.filter((page) => !dropped.has(page)),
  );
  scrubDocument(removal, { droppedPages, keepMetadata: options.keepMetadata }, report);
  settleClaims(pdf, redaction.claims, report, {
    colours: [...redaction.colours].map(simplest),
    allows: (xml) => !compileSecrets(removal.selectors, removal.phrases).inMarkup(xml),
  });
  const bytes = savePdf(pdf);
  if (options.verify !== false) {
    const { verifyOutput } = await import('../verify/verify-output.ts');
    await verifyOutput(bytes, removal, options);
  }
  return { bytes, report, log };
}
