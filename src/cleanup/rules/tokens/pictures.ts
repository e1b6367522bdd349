// Pictures from data: `{%logo}` in a line of text, or in the alt text of a picture that it replaces.
import { latin1Bytes } from '../../../core/bytes.ts';
import { badInput, CleancopyError } from '../../../core/errors.ts';
import { groupBy } from '../../../core/groups.ts';
import { checkLimit } from '../../../core/limits.ts';
import { memoized } from '../../../core/memo.ts';
import { valueAsText } from '../../../core/values.ts';
import type { Edit, Step } from '../../../word/edit/types.ts';
import { rootOf } from '../../../word/package/parts.ts';
import {
  inlinePicture,
  isOnePicture,
  type Picture,
  pictureFrom,
  refillFrame,
  stepToAdd,
} from '../../../word/pictures.ts';
import { protectionOf } from '../../../word/protection.ts';
import { EMU, roomIn, type Size } from '../../../word/room.ts';
import { changeLooseText } from '../../../word/stories/loose-text.ts';
import { OBJECT } from '../../../word/stories/types.ts';
import type { XmlElement } from '../../../word/xml/parse.ts';
import { attribute, findAll } from '../../../word/xml/read.ts';
import { applySplices, setAttribute } from '../../../word/xml/splice.ts';
import { textOf, unknown, valueFor } from '../../tags/answers.ts';
import type { Data } from '../../tags/data.ts';
import type { Scope } from '../../tags/scope.ts';
import { LENGTH, type ValueTag } from '../../tags/syntax.ts';
import { editAt, type Filling, type Planned } from './filling.ts';
import { scopeAt, type TokenPlace, touchedBy, whereIs } from './places.ts';

interface Placing extends Filling {
  nextId: () => number;
}

const argumentOf = ({ filters }: ValueTag, name: string): string | undefined =>
  filters.find((filter) => filter.name === name)?.argument;

function decodeDataUrl(url: string): Uint8Array {
  try {
    return latin1Bytes(atob(/^data:[^,]*;base64,(.*)$/is.exec(url)![1]));
  } catch {
    throw badInput('bad-picture', 'Its data URL cannot be read. Write it like data:image/png;base64,…');
  }
}

async function fileAt({ options }: Data, path: string): Promise<Uint8Array> {
  if (/^data:/i.test(path)) return decodeDataUrl(path);
  if (/^[a-z][a-z\d+.-]+:/i.test(path))
    throw badInput(
      'picture-url',
      'Addresses are never fetched. Save the picture beside the data and name it.',
    );
  if (path.includes('\0'))
    throw badInput('bad-picture', 'Its path has a character that no file name can have.');
  const answer = await (options.resolvePicture ?? options.resolveInclude)?.(path.replaceAll('\\', '/'));
  if (answer && !('searched' in answer)) return 'name' in answer ? answer.bytes : answer;
  const places = answer ? ` Looked in ${answer.searched.join(', ')}.` : '';
  throw badInput(
    'picture-not-found',
    `${path.slice(0, 200)} was not found.${places} Correct the path or supply the file.`,
  );
}

/** For each filling's data, so that a picture in every row of a table is read once. */
const filesOf = memoized<Data, Map<string, Uint8Array>>(() => new Map());

/** Null for an empty value, and undefined for none. */
async function bytesFor(data: Data, tag: ValueTag, scope: Scope): Promise<Uint8Array | null | undefined> {
  const usual = argumentOf(tag, 'default');
  const value = valueFor(data, tag.name, scope, usual !== undefined);
  if (ArrayBuffer.isView(value)) return value;
  const path = value === null || value === false ? '' : valueAsText(value)?.trim();
  const wanted = path === '' ? usual : path;
  if (!wanted) return path === undefined ? undefined : null;
  const files = filesOf(data);
  return files.get(wanted) ?? files.set(wanted, await fileAt(data, wanted)).get(wanted);
}

async function pictureFor(
  place: TokenPlace,
  tag: ValueTag,
  { source, caution }: Filling,
): Promise<Picture | null | undefined> {
  const scope = scopeAt(place, tag);
  try {
    const bytes = await source.fetch((data) => bytesFor(data, tag, scope));
    if (bytes === undefined) {
      const { warning } = source.ask((data) => unknown(data, tag.name, scope, `The picture "${tag.name}"`));
      caution(warning, place.story, touchedBy(place, tag), whereIs(place));
    }
    if (!bytes) return bytes;
    const picture = pictureFrom(bytes);
    if (!picture) throw badInput('bad-picture', 'Its value is not a whole PNG or JPEG file. Save it as one.');
    checkLimit('imagePixels', picture.pixels);
    return picture;
  } catch (error) {
    if (!(error instanceof CleancopyError)) throw error;
    throw new CleancopyError(
      error.code,
      `${tag.written} in ${whereIs(place)}: ${error.message}`,
      error.status,
    );
  }
}

/** It keeps its shape. With both a width and a height, it fits inside them. */
function sizeFor(picture: Picture, tag: ValueTag, room: Size): Size {
  const sides = ['width', 'height'] as const;
  const wished = sides.flatMap((side) => {
    const [, size, unit] = LENGTH.exec(argumentOf(tag, side) ?? '') ?? [];
    return size ? (Number(size.replace(',', '.')) * EMU[unit.toLowerCase() as 'cm']) / picture[side] : [];
  });
  const scale = Math.min(
    ...(wished.length > 0 ? wished : [1]),
    ...sides.map((side) => room[side] / picture[side]),
  );
  return { width: picture.width * scale, height: picture.height * scale };
}

function stepsInLine(
  place: TokenPlace,
  tag: ValueTag,
  picture: Picture | null,
  { document, nextId }: Placing,
): Step[] {
  const span = { paragraph: place.at.paragraph, start: tag.start, end: tag.end };
  if (!picture) return [{ type: 'replace-text', ...span, text: '' }];
  const size = sizeFor(
    picture,
    tag,
    roomIn(document, place.story, place.story.paragraphs[span.paragraph].element),
  );
  const xml = inlinePicture(document.file, picture, size, nextId(), tag.name);
  return [{ type: 'put-object', ...span, xml }, stepToAdd(document.file, picture)];
}

/** `places` are the object's alt texts, which are written anew with it. */
function stepsInFrame(
  object: XmlElement,
  places: TokenPlace[],
  picture: Picture | null,
  placing: Placing,
): Step[] {
  const { document, options, source, nextId, caution } = placing;
  if (!picture) return [{ type: 'swap-piece', at: object.start, text: '' }];
  const inAltText = places.flatMap((place) => {
    const changes = place.tokens.map((tag) => {
      const scope = scopeAt(place, tag);
      const rest = place.text.replace(tag.written, '').trim();
      const { text = tag.written, warning } =
        tag.kind === 'picture'
          ? { text: rest ? '' : tag.name, warning: undefined }
          : source.fill((data) => textOf(data, tag, scope));
      caution(warning, place.story, touchedBy(place, tag), whereIs(place));
      return { start: tag.start, end: tag.end, text };
    });
    return place.holder.kind === 'loose' ? changeLooseText(place.holder.loose, changes) : [];
  });
  // A tracked change keeps the old picture too.
  const ids = (options.track ? findAll(object, 'wp:docPr', 'v:shape') : []).map((next) =>
    setAttribute(next, 'id', `${next.name === 'v:shape' ? 'picture' : ''}${nextId()}`),
  );
  const splices = [...inAltText, ...ids, ...refillFrame(document.file, object, picture)];
  const xml = applySplices(object.scope.source, splices, object.start, object.end);
  return [{ type: 'swap-piece', at: object.start, text: OBJECT, xml }, stepToAdd(document.file, picture)];
}

function drawingIds({ document }: Filling): () => number {
  const parts = new Set(document.stories.map(({ part }) => part));
  const taken = new Set(
    [...parts]
      .flatMap((part) => findAll(rootOf(part), 'wp:docPr'))
      .map((next) => Number(attribute(next, 'id'))),
  );
  let id = 0;
  return () => {
    while (taken.has(++id));
    return id;
  };
}

function frameOf({ holder }: TokenPlace): XmlElement | undefined {
  return holder.kind === 'loose' &&
    holder.loose.kind === 'alt text' &&
    holder.object &&
    isOnePicture(holder.object)
    ? holder.object
    : undefined;
}

export async function planPictures(filling: Filling, all: TokenPlace[]): Promise<Planned> {
  const placing = { ...filling, nextId: drawingIds(filling) };
  const protection = protectionOf(filling.document, filling.options);
  const edits: Edit[] = [];
  const places: TokenPlace[] = [];
  for (const [frame, group] of groupBy(all, (place) => frameOf(place) ?? place)) {
    const place = group.find(({ tokens }) => tokens.some(({ kind }) => kind === 'picture'));
    const object = 'holder' in frame ? undefined : frame;
    if (!place || (!object && place.holder.kind !== 'paragraph')) {
      places.push(...group);
      continue;
    }
    const count = edits.length;
    for (const tag of place.tokens
      .filter(({ kind }) => kind === 'picture')
      .slice(0, object ? 1 : undefined)) {
      // An edit there is only reported as skipped, so its file is not needed.
      const isProtected = touchedBy(place, tag).some((span) => protection(place.story.part, span));
      const picture = isProtected ? null : await pictureFor(place, tag, filling);
      if (picture === undefined) continue;
      const steps = object
        ? stepsInFrame(object, group, picture, placing)
        : stepsInLine(place, tag, picture, placing);
      edits.push({
        ...editAt(place, tag, steps),
        label: `${tag.written} → ${picture ? 'a picture' : '(nothing)'}`,
      });
    }
    if (object && edits.length > count) continue;
    places.push(
      ...group.map((next) => ({ ...next, tokens: next.tokens.filter(({ kind }) => kind !== 'picture') })),
    );
  }
  return { edits, places };
}
