import { badInput } from '../../core/errors.ts';
import { didYouMean } from '../../core/nearest.ts';
import { BREAK, lineJoint } from '../../match/joints.ts';
import type { ContentReader } from '../content/reader.ts';
import type { Content } from '../content/types.ts';
import { selectPages } from '../document/page-range.ts';
import { type AnnotationText, readAnnotationTexts } from './annotation-text.ts';
import { type MarginArt, marginArtOf } from './margins.ts';
import { type PageText, readPageText } from './page-text.ts';
import type { DocumentReadingOptions } from './types.ts';

export type PageSource = Pick<ContentReader, 'pageCount' | 'readPage' | 'readAnnotations' | 'layerNames'>;

export interface DocumentPage extends PageText {
  /** Its place among the chosen pages, and in the file. */
  position: number;
  index: number;
  /** What joins it to the text before, and where its own text starts in the text of all chosen pages. */
  joint: string;
  offset: number;
  /** The nearest earlier page with text, unless a page that was not chosen lies between. */
  previous: DocumentPage | undefined;
  art: MarginArt[];
}

/** The chosen pages as one text. Each page is read when it is first needed. */
export interface DocumentText {
  count: number;
  raw: boolean;
  /** The chosen pages, counted from 0. */
  indices: number[];
  page(position: number): DocumentPage;
  /** Only the last few are kept. */
  content(position: number): Content;
  /** The text of a page's fields and annotations. It is kept as long as the content is. */
  annotations(position: number): AnnotationText[];
}

/** Enough for the pages between the one being searched and the one being handed over. */
const KEPT_CONTENTS = 5;

function checkLayers(layers: DocumentReadingOptions['layers'], names: string[]): void {
  if (layers === undefined || layers === 'all' || layers === 'visible') return;
  if (!Array.isArray(layers))
    throw badInput('unknown-layer', 'The option "layers" takes "all", "visible" or a list of names.');
  const unknown = layers.find((layer) => !names.includes(layer));
  if (unknown === undefined) return;
  const hint = names.length === 0 ? ' It has no layers.' : didYouMean(unknown, names);
  throw badInput('unknown-layer', `The file has no layer called "${unknown}".${hint}`);
}

export function openDocumentText(reader: PageSource, options: DocumentReadingOptions): DocumentText {
  checkLayers(options.layers, reader.layerNames);
  const indices = selectPages(options.pages, reader.pageCount);
  const raw = options.raw === true;
  const pages: DocumentPage[] = [];
  const contents = new Map<number, Content>();

  function content(position: number): Content {
    const found = contents.get(position) ?? reader.readPage(indices[position]);
    contents.delete(position);
    contents.set(position, found);
    if (contents.size > KEPT_CONTENTS) contents.delete([...contents.keys()][0]);
    return found;
  }

  function readNext(position: number): DocumentPage {
    const read = readPageText(content(position), options);
    const before = pages.at(-1);
    const follows = before?.index === indices[position] - 1;
    const previous = follows ? (before.text ? before : before.previous) : undefined;
    const joint =
      before && !follows ? BREAK : previous && read.text ? lineJoint(previous.text, read.text, raw) : '';
    const offset = (before ? before.offset + before.text.length : 0) + joint.length;
    return {
      ...read,
      position,
      index: indices[position],
      joint,
      offset,
      previous,
      art: marginArtOf(content(position), read),
    };
  }

  function page(position: number): DocumentPage {
    while (pages.length <= position) pages.push(readNext(pages.length));
    return pages[position];
  }

  const annotationTexts = new WeakMap<Content, AnnotationText[]>();
  function annotations(position: number): AnnotationText[] {
    const own = content(position);
    const found =
      annotationTexts.get(own) ??
      readAnnotationTexts(reader.readAnnotations(indices[position]), own.glyphs.count, options);
    annotationTexts.set(own, found);
    return found;
  }

  return { count: indices.length, raw, indices, page, content, annotations };
}
