// The XML that shows a picture from a file: in a line of text, or in the frame of another picture.
import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';
import { memoized } from '../core/memo.ts';
import { readPictureFile } from '../core/picture-file.ts';
import { orientationOf } from '../core/picture-metadata.ts';
import { escapeAttribute } from '../core/xml-text.ts';
import type { Step } from './edit/types.ts';
import { addressIn, isStrict } from './merge/dialect.ts';
import { mainPart } from './package/open.ts';
import { type Package, type Part, rootOf } from './package/parts.ts';
import { EMU, type Size } from './room.ts';
import { NAMESPACES } from './xml/namespaces.ts';
import type { XmlElement } from './xml/parse.ts';
import { attribute, child, childrenNamed, findAll, localName } from './xml/read.ts';
import { endTag, removeElement, replaceElement, type Splice } from './xml/splice.ts';

export interface Picture extends Size {
  /** Made from its content, so that it is stored once however often it is used. */
  key: string;
  type: string;
  bytes: Uint8Array;
  pixels: number;
  orientation: number;
}

/** For EXIF's orientations 1 to 8. The metadata is not stored, so the drawing turns the picture. */
const TURNS = [
  '',
  'flipH="1"',
  'rot="10800000"',
  'flipV="1"',
  'rot="16200000" flipH="1"',
  'rot="5400000"',
  'rot="5400000" flipH="1"',
  'rot="16200000"',
];

const isOnItsSide = ({ orientation }: Pick<Picture, 'orientation'>): boolean =>
  orientation >= 5 && orientation <= 8;

/** Its size is that of the upright picture. Null unless it is a whole PNG or JPEG file. */
export const pictureFrom = memoized((given: Uint8Array): Picture | null => {
  const file = readPictureFile(given);
  if (!file) return null;
  const { type, bare: bytes, density = 0 } = file;
  const orientation = orientationOf(given);
  const scale = density >= 30 ? EMU.in / density : EMU.px;
  const [width, height] = isOnItsSide({ orientation })
    ? [file.height, file.width]
    : [file.width, file.height];
  const key = bytesToHex(sha256(bytes)).slice(0, 24);
  return {
    key,
    type,
    bytes,
    orientation,
    pixels: width * height,
    width: width * scale,
    height: height * scale,
  };
});

const partOf = memoized(({ key, type, bytes }: Picture): Part => ({
  name: `word/media/picture-${key}.${type}`,
  bytes,
}));
const relationshipId = ({ key }: Picture): string => `rIdPicture${key}`;

function addressOf(file: Package, prefix: keyof typeof NAMESPACES): string {
  return addressIn(isStrict(rootOf(mainPart(file))), NAMESPACES[prefix][0]);
}

export function stepToAdd(file: Package, picture: Picture): Step {
  const relationshipType = `${addressOf(file, 'r')}/image`;
  return {
    type: 'add-picture',
    id: relationshipId(picture),
    picture: partOf(picture),
    contentType: `image/${picture.type}`,
    relationshipType,
  };
}

const blipOf = (file: Package, picture: Picture): string =>
  `<a:blip xmlns:a="${addressOf(file, 'a')}" xmlns:r="${addressOf(file, 'r')}" r:embed="${relationshipId(picture)}"/>`;

/** A drawing's extent is that of the stored pixels, before they are turned. */
function extentOf(picture: Picture, { width, height }: Size): string {
  const sides = [width, height].map((side) => Math.max(Math.round(side), 1));
  const [cx, cy] = isOnItsSide(picture) ? sides.reverse() : sides;
  return `cx="${cx}" cy="${cy}"`;
}

export function inlinePicture(
  file: Package,
  picture: Picture,
  size: Size,
  id: number,
  description: string,
): string {
  const extent = extentOf(picture, size);
  const declared = (prefix: 'wp' | 'a' | 'pic'): string => `xmlns:${prefix}="${addressOf(file, prefix)}"`;
  const names = `id="${id}" name="Picture ${id}" descr="${escapeAttribute(description)}"`;
  return (
    `<w:drawing><wp:inline ${declared('wp')} distT="0" distB="0" distL="0" distR="0"><wp:extent ${extent}/><wp:docPr ${names}/>` +
    `<a:graphic ${declared('a')}><a:graphicData uri="${addressOf(file, 'pic')}"><pic:pic ${declared('pic')}>` +
    `<pic:nvPicPr><pic:cNvPr ${names}/><pic:cNvPicPr/></pic:nvPicPr>` +
    `<pic:blipFill>${blipOf(file, picture)}<a:stretch><a:fillRect/></a:stretch></pic:blipFill>` +
    `<pic:spPr><a:xfrm ${TURNS[picture.orientation - 1] ?? ''}><a:off x="0" y="0"/><a:ext ${extent}/></a:xfrm>` +
    '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr></pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing>'
  );
}

/** Whether the object shows one picture and nothing else. Its copy for old readers does not count. */
export function isOnePicture(object: XmlElement): boolean {
  const shown = child(object, 'mc:Choice') ?? object;
  return (
    findAll(shown, 'a:blip', 'v:imagedata').length === 1 && findAll(shown, 'w:p', 'o:OLEObject').length === 0
  );
}

function refillDrawing(file: Package, object: XmlElement, blip: XmlElement, picture: Picture): Splice[] {
  const extent = findAll(object, 'wp:extent').at(0);
  const [width, height] = ['cx', 'cy'].map((side) => Number(attribute(extent, side)) || 1);
  // A crop below zero leaves room beside a picture of another shape, so that it is not stretched.
  const wider = width / height / (picture.width / picture.height);
  const spare = Math.round(50_000 * (1 - Math.max(wider, 1 / wider)));
  const sides =
    wider > 1 !== isOnItsSide(picture) ? `l="${spare}" r="${spare}"` : `t="${spare}" b="${spare}"`;
  const splices = [
    replaceElement(blip, `${blipOf(file, picture)}<a:srcRect xmlns:a="${addressOf(file, 'a')}" ${sides}/>`),
    ...childrenNamed(blip.parent, 'a:srcRect').map(removeElement),
  ];
  const transform = findAll(object, 'a:xfrm').at(0);
  if (!extent || !transform || !TURNS[picture.orientation - 1]) return splices;
  const frame = extentOf(picture, { width, height });
  const [a, wp] = [transform, extent].map((element) =>
    endTag(element).slice(2, -1 - localName(element).length),
  );
  return [
    ...splices,
    replaceElement(extent, `<${wp}extent ${frame}/>`),
    replaceElement(
      transform,
      `<${a}xfrm ${TURNS[picture.orientation - 1]}><${a}off x="0" y="0"/><${a}ext ${frame}/></${a}xfrm>`,
    ),
  ];
}

/** The splices that put a picture in the frame of an object that `isOnePicture`. */
export function refillFrame(file: Package, object: XmlElement, picture: Picture): Splice[] {
  return findAll(object, 'a:blip', 'v:imagedata').flatMap((old) =>
    old.name === 'a:blip'
      ? refillDrawing(file, object, old, picture)
      : replaceElement(
          old,
          `<v:imagedata xmlns:v="${NAMESPACES.v[0]}" xmlns:r="${addressOf(file, 'r')}" r:id="${relationshipId(picture)}"/>`,
        ),
  );
}
