import { areaOf } from '../../pdf/content/geometry.ts';
import type { Content, ImagePlacement, Path } from '../../pdf/content/types.ts';
import { mayBeCode, pathsLikeCodes } from './codes/candidates.ts';
import { boundsOfAll, layerOf, pictureGroupsOf, scannedGroupsOf } from './detect.ts';
import type { ScanOptions } from './types.ts';

/** What is to be looked at on one page. Pictures that touch are a group, as the strips of a scan are. */
export interface Plan {
  /** To be recognised, and those of them that are scans. */
  pictures: ImagePlacement[][];
  scanned: ImagePlacement[][];
  hasOutlines: boolean;
  /** Scans that bring their own text, which says nothing of their codes. */
  layered: ImagePlacement[][];
  codePictures: ImagePlacement[];
  codePaths: Path[][];
}

/** In square points: less holds no legible word. */
const LEAST_AREA = 60;

/** Nothing, for most pages. */
export function planFor(content: Content, { ocr = 'auto' }: ScanOptions): Plan | undefined {
  const scanned = scannedGroupsOf(content);
  const all = (): ImagePlacement[][] =>
    pictureGroupsOf(content).filter((group) => areaOf(boundsOfAll(group)) >= LEAST_AREA);
  const pictures = ocr === 'always' ? all() : scanned;
  const plan = {
    pictures,
    scanned,
    hasOutlines: ocr === 'always' && content.paths.length > 0,
    layered:
      ocr === 'auto' && layerOf(content).size > 0 ? all().filter((group) => !scanned.includes(group)) : [],
    codePictures: content.images.filter(mayBeCode),
    codePaths: pathsLikeCodes(content),
  };
  const isEmpty = [pictures, plan.layered, plan.codePictures, plan.codePaths].every(
    ({ length }) => length === 0,
  );
  return isEmpty && !plan.hasOutlines ? undefined : plan;
}
