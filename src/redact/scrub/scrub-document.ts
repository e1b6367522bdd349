import { PDFBool, type PDFDict, type PDFObject, PDFStream } from 'pdf-lib';
import { refusal } from '../../core/errors.ts';
import { countChange, type Report, warn } from '../../core/report.ts';
import { fieldType } from '../../pdf/document/fields.ts';
import {
  booleanAt,
  deleteAt,
  dictAt,
  dictOf,
  dictsAt,
  entriesOf,
  isString,
  nameAt,
  ownerOf,
  type PdfFile,
  type PdfPage,
  resolve,
  setAt,
  textAt,
  valueAt,
} from '../../pdf/document/index.ts';
import { type Visit, walkFile } from '../../pdf/document/walk.ts';
import { bookmarksOf, dropPages, pageFinder } from '../../pdf/edit/navigation.ts';
import { clearStandInTexts, pruneTags } from '../../pdf/edit/tags.ts';
import { doomCoveredAnnotations, doomDependants, doomTellingActions } from './annotations.ts';
import { scrubDrawings } from './drawings.ts';
import { dropExtras } from './extras.ts';
import { pruneFonts } from './fonts/prune-fonts.ts';
import type { CharsByFont } from './fonts/usage.ts';
import { asPhrase, containedIn, phrasesOf } from './phrases.ts';
import type { Removal } from './removal.ts';
import { compileSecrets } from './secrets.ts';
import { scrubStreams } from './streams.ts';
import { createRenamer, scrubStrings } from './strings.ts';
import { unlink } from './unlink.ts';
import { scrubValues } from './values.ts';

interface ScrubOptions {
  droppedPages?: readonly PdfPage[];
  keepMetadata?: boolean;
}

/** Bookmarks to a page, and the document's properties, may repeat just a part of what was removed. */
function echoesOfRemovedText({ pdf, pages }: Removal): string[] {
  const edited = [...pages].filter(([, { stretches }]) => stretches.length > 0);
  if (edited.length === 0) return [];
  const wasOnPage = new Map(
    edited.map(([page, { stretches }]) => [page.dict as PDFObject | undefined, containedIn(stretches)]),
  );
  const pageOf = pageFinder(pdf);
  const titles = bookmarksOf(pdf).flatMap(({ dict }) => {
    const title = textAt(dict, 'Title');
    return title && wasOnPage.get(pageOf(dict))?.(title) ? [title] : [];
  });
  const info = dictOf(resolve(pdf.context, pdf.context.trailerInfo.Info));
  const properties = entriesOf(info).flatMap(([key, value]) =>
    isString(value) ? (textAt(info, key) ?? []) : [],
  );
  return [
    ...titles,
    ...properties.filter((text) => [...wasOnPage.values()].some((wasThere) => wasThere(text))),
  ];
}

function settlePhrases(removal: Removal): void {
  const { selectors } = removal;
  const selected = compileSecrets(selectors);
  const lines = [...removal.pages.values()].flatMap(({ stretches }) => stretches.flatMap(phrasesOf));
  // A match that the selectors find again needs no phrase, which would ignore their case and word ends.
  const matches = [...removal.phrases].filter((text) => !selected.inText(text));
  const phrases = [...matches, ...lines, ...echoesOfRemovedText(removal)].map(asPhrase);
  removal.phrases = new Set(phrases.filter((phrase) => phrase !== undefined));
}

/**
 * A field may show its value in boxes, or only in part, where no search of its appearance finds it.
 * Such an appearance goes, and readers draw a new one from the scrubbed value.
 */
function dropStaleAppearances(
  pdf: PdfFile,
  changed: { holder: Visit; key: string }[],
  revalued: PDFDict[],
  scrubbed: Set<PDFStream>,
): void {
  const holdersOf = (key: string): Set<PDFObject | undefined> =>
    new Set([...revalued, ...changed.filter((entry) => entry.key === key).map(({ holder }) => holder.value)]);
  const [values, contents] = [holdersOf('V'), holdersOf('Contents')];
  const isStale = (annotation: PDFDict): boolean =>
    nameAt(annotation, 'Subtype') === 'FreeText'
      ? contents.has(annotation)
      : fieldType(annotation) !== 'Btn' && values.has(ownerOf(annotation, 'V'));
  for (const annotation of pdf.pages.flatMap((page) => dictsAt(page.dict, 'Annots')).filter(isStale)) {
    const appearance = valueAt(dictAt(annotation, 'AP'), 'N');
    if (appearance instanceof PDFStream && scrubbed.has(appearance)) continue;
    const form = dictAt(pdf.catalog, 'AcroForm');
    if (deleteAt(annotation, 'AP') > 0 && form && fieldType(annotation))
      setAt(form, 'NeedAppearances', PDFBool.True);
  }
}

/** Such a form is laid out anew by the reader, so a place on one of its pages means nothing. */
function checkDynamicForm({ pdf, pages }: Removal, report: Report): void {
  if (!booleanAt(pdf.catalog, 'NeedsRendering') || !valueAt(dictAt(pdf.catalog, 'AcroForm'), 'XFA')) return;
  if ([...pages.values()].some(({ areas }) => areas.length > 0)) {
    throw refusal(
      'dynamic-form',
      'Areas cannot be redacted in a dynamic XFA form. Print the form to a PDF and redact that.',
    );
  }
  warn(report, {
    code: 'dynamic-form',
    message:
      'This is a dynamic XFA form. Its text was scrubbed, but not its pictures. Check it in Adobe Reader.',
  });
}

/** After the pages are edited: takes what was removed, and all that the selectors match, out of the rest of the file. */
export function scrubDocument(
  removal: Removal,
  { droppedPages = [], keepMetadata = false }: ScrubOptions,
  report: Report,
): void {
  const { pdf } = removal;
  const doomed = new Set<PDFObject>();
  checkDynamicForm(removal, report);
  dropExtras(pdf, keepMetadata, doomed, report);
  doomCoveredAnnotations(removal, doomed, report);
  settlePhrases(removal);
  const secrets = compileSecrets(removal.selectors, removal.phrases);

  countChange(report, 'scrubbed-tags', clearStandInTexts(pdf, removal.edited));
  dropPages(pdf, droppedPages, doomed);
  const revalued = scrubValues(removal.annotations, secrets);
  let visits = [...walkFile(pdf)];
  doomTellingActions(visits, secrets, doomed, report);
  doomDependants(pdf, visits, doomed);
  pruneTags(pdf, doomed);
  unlink(pdf, doomed);
  if (doomed.size > 0) visits = [...walkFile(pdf)];

  const removedChars: CharsByFont = new Map();
  const scrubbedDrawings = scrubDrawings(removal, visits, secrets, removedChars, report);
  // Before any renaming: a font's name says whether it is a subset, and content finds fonts by name.
  if (pruneFonts(removal, removedChars, report)) visits = [...walkFile(pdf)];
  const renamer = createRenamer(visits);
  const changed = scrubStrings(pdf, visits, secrets, renamer);
  countChange(report, 'scrubbed-hidden-text', changed.length + revalued.length);
  dropStaleAppearances(pdf, changed, revalued, scrubbedDrawings);
  unlink(pdf, scrubStreams(pdf, visits, secrets, renamer, report));
}
