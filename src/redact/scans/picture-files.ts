// Searches a PNG or JPEG file as if it were a scanned page, and paints over the matches.
import { PDFContext, PDFStream } from 'pdf-lib';
import { emptyReport } from '../../core/report.ts';
import type { TextSelectors } from '../../match/selectors.ts';
import { multiply } from '../../pdf/content/geometry.ts';
import { createContentReader } from '../../pdf/content/reader.ts';
import { regionAround } from '../../pdf/content/region.ts';
import { numberAt, openPdf } from '../../pdf/document/index.ts';
import { paintFile } from '../../pdf/images/paint-file.ts';
import { embedPicture } from '../../pdf/images/picture-file.ts';
import { pdfShowing } from '../../pdf/images/picture-page.ts';
import { type Stack, stacksOf } from '../pdf/reasons.ts';
import { searchPages } from '../search/search-pages.ts';
import type { PageHit } from '../search/types.ts';
import type { SearchedTextOptions } from './searched-text.ts';
import type { PageReading } from './types.ts';

export interface SearchedPicture {
  stacks: Stack[];
  /** The codes of the search's warnings. */
  warnings: string[];
  isUnread: boolean;
  /** The file with its matches painted over. */
  painted(colourOf: (group: number | undefined) => number[]): Promise<Uint8Array>;
}

/** In points. Any would do, as text is scaled to the size that reads best. */
const PIXEL = 0.5;

/** A block cannot start in a picture and end elsewhere. */
export function withoutBlocks<Options extends TextSelectors>(options: Options): Options {
  const groups = options.groups?.map((group) => ({ ...group, between: undefined }));
  return { ...options, between: undefined, groups };
}

export async function searchPictureFile(
  file: Uint8Array,
  options: SearchedTextOptions,
): Promise<SearchedPicture> {
  const context = PDFContext.create();
  const { ref, aspect, upright } = await embedPicture(context, file, 'recognition');
  const image = context.lookup(ref, PDFStream);
  const height =
    PIXEL * Math.sqrt(((numberAt(image, 'Width') ?? 1) * (numberAt(image, 'Height') ?? 1)) / aspect);
  const ctm = multiply(upright, [aspect * height, 0, 0, height, 0, 0]);
  const reader = await createContentReader(await openPdf(pdfShowing(context, ref, ctm), {}));

  const [report, readings] = [emptyReport(), new Map<number, PageReading>()];
  const search = { ...withoutBlocks(options), layers: undefined, onProgress: undefined, readings };
  const hits: PageHit[] = [];
  for await (const page of searchPages(reader, search, report)) hits.push(...page.hits);
  const stacks = stacksOf(options, hits);
  return {
    stacks,
    warnings: report.warnings.map(({ code }) => code),
    isUnread: readings.get(0)?.problem === 'unread',
    painted(colourOf) {
      const patches = stacks.map(({ hits: own, group }) => ({
        regions: own.flatMap(({ quads }) => quads.map(regionAround)),
        colour: colourOf(group),
      }));
      return paintFile(file, image, ctm, patches);
    },
  };
}
