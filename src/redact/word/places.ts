import { type Pass, replaceMatches } from './pass.ts';
import { findInPartName } from './values/references.ts';

const PLACES: [RegExp, string][] = [
  [/\.rels$/, 'a link or a file name'],
  [/\/glossary\//, 'the building blocks'],
  [/^word\/document\d*\.xml$/, 'the body'],
  [/\/header\d*\.xml$/, 'a header'],
  [/\/footer\d*\.xml$/, 'a footer'],
  [/\/(foot|end)notes\.xml$/, 'the notes'],
  [/\/(comments|people)\w*\.xml$/, 'the comments'],
  [/^docProps\//, 'the properties'],
  [/^customXml\//, 'custom XML data'],
  [/\/charts\//, 'a chart'],
  [/\/diagrams\//, 'SmartArt'],
  [/\/media\//, 'a picture'],
  [/\/embeddings\//, 'an embedded file'],
  [/vbaProject/, 'the macros'],
  [/\/activeX\//, 'an ActiveX control'],
];

const placeOf = (part: string): string | undefined => PLACES.find(([pattern]) => pattern.test(part))?.[1];

/** For a reader who knows nothing of parts. */
export function namePlace(pass: Pass, part: string): string {
  return placeOf(part) ?? describePart(pass, part);
}

/** A part for a message. Its name may itself be the secret. */
export function describePart(pass: Pass, part: string): string {
  const hidden = findInPartName(pass, part).map((match) => ({ ...match, replacement: '…' }));
  const name = replaceMatches(part, hidden, '…');
  const place = placeOf(part);
  return place ? `${place} (${name})` : name;
}
