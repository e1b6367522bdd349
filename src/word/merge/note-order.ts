// Word finds a note by its id, but LibreOffice pairs references with notes by their order: in the part, or of
// their ids, depending on its version. So both are made to follow the text, as they do in a file from Word.
import { documentPart, mainPart } from '../package/open.ts';
import { type Package, rootOf, splicePart, xmlOf } from '../package/parts.ts';
import { attribute, childrenNamed, findAll } from '../xml/read.ts';
import { applySplices, replaceElement, setAttribute } from '../xml/splice.ts';

export function orderNotes(file: Package, kind: 'footnote' | 'endnote'): void {
  const part = documentPart(file, `${kind}s`);
  if (!part) return;
  const main = mainPart(file);
  const references = findAll(rootOf(main), `w:${kind}Reference`);
  const notes = childrenNamed(rootOf(part), `w:${kind}`).filter(
    (note) => (attribute(note, 'w:type') ?? 'normal') === 'normal',
  );
  const byId = new Map(notes.map((note) => [attribute(note, 'w:id') ?? '', note]));
  const referenced = references.flatMap((reference) => byId.get(attribute(reference, 'w:id') ?? '') ?? []);
  const ordered = [...new Set([...referenced, ...notes])];
  const ids = notes.map((note) => attribute(note, 'w:id') ?? '').sort((a, b) => Number(a) - Number(b));
  const newIds = new Map(ordered.map((note, index) => [attribute(note, 'w:id'), ids[index]]));

  const moves = ordered.flatMap((note, index) => {
    if (note === notes[index] && attribute(note, 'w:id') === ids[index]) return [];
    const xml = applySplices(xmlOf(part), [setAttribute(note, 'w:id', ids[index])], note.start, note.end);
    return replaceElement(notes[index], xml);
  });
  const renumberings = references.flatMap((reference) => {
    const id = attribute(reference, 'w:id');
    const newId = newIds.get(id);
    return newId === undefined || newId === id ? [] : setAttribute(reference, 'w:id', newId);
  });
  splicePart(file, part, moves);
  splicePart(file, main, renumberings);
}
