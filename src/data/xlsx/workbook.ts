import { badInput } from '../../core/errors.ts';
import { type Archive, unpack, xmlEvents } from './archive.ts';
import { BUILT_IN_FORMATS } from './number-format.ts';

export interface Workbook extends Archive {
  visibleSheets: { title: string; part: string | undefined }[];
  sharedStrings: string[];
  /** The number format of each cell style. */
  formats: string[];
  countsFrom1904: boolean;
}

interface Link {
  id: string;
  kind: string;
  part: string;
}

export function isTrue(value: string | undefined): boolean {
  return value === '1' || value === 'true';
}

function linksOf(archive: Archive, owner: string): Link[] {
  const folder = owner.slice(0, owner.lastIndexOf('/') + 1);
  const list = unpack(archive, `${folder}_rels/${owner.slice(folder.length)}.rels`);
  return [...xmlEvents(archive, list)].flatMap((event) => {
    if (event.opens !== 'Relationship') return [];
    const { Id: id = '', Type: type = '', Target: target = '' } = event.attributes;
    const part = target.startsWith('/') ? target.slice(1) : folder + target.replace(/^\.\//, '');
    return { id, kind: type.slice(type.lastIndexOf('/') + 1), part };
  });
}

function readSharedStrings(archive: Archive, part: string | undefined): string[] {
  const strings: string[] = [];
  let isPronunciation = false;
  for (const event of xmlEvents(archive, unpack(archive, part))) {
    if (event.opens === 'si') strings.push('');
    if (event.opens === 'rPh' || event.closes === 'rPh') isPronunciation = event.opens !== undefined;
    if (event.closes === 't' && !isPronunciation) strings[strings.length - 1] += event.text;
  }
  return strings;
}

function readFormats(archive: Archive, part: string | undefined): string[] {
  const codes: Partial<Record<string, string>> = { ...BUILT_IN_FORMATS };
  const formats: string[] = [];
  let inCellStyles = false;
  for (const event of xmlEvents(archive, unpack(archive, part))) {
    if (event.closes === 'cellXfs') break;
    if (event.opens === undefined) continue;
    const id = Number(event.attributes.numFmtId);
    if (event.opens === 'numFmt') codes[id] = event.attributes.formatCode;
    if (event.opens === 'xf' && inCellStyles) formats.push(codes[id] ?? 'General');
    inCellStyles ||= event.opens === 'cellXfs';
  }
  return formats;
}

export function openWorkbook(archive: Archive): Workbook {
  const main = linksOf(archive, '').find(({ kind }) => kind === 'officeDocument')?.part ?? '';
  if (!/workbook[^/]*\.xml$/i.test(main)) {
    throw badInput('bad-data', `${archive.name} is not an Excel workbook. Save the data as .xlsx or CSV.`);
  }
  const links = linksOf(archive, main);
  const partOf = (kind: string): string | undefined => links.find((link) => link.kind === kind)?.part;
  const workbook: Workbook = {
    ...archive,
    visibleSheets: [],
    sharedStrings: readSharedStrings(archive, partOf('sharedStrings')),
    formats: readFormats(archive, partOf('styles')),
    countsFrom1904: false,
  };
  for (const event of xmlEvents(archive, unpack(archive, main))) {
    if (event.opens === 'workbookPr') workbook.countsFrom1904 ||= isTrue(event.attributes.date1904);
    if (event.opens === 'sheet' && (event.attributes.state ?? 'visible') === 'visible') {
      const { name: title = '', id } = event.attributes;
      workbook.visibleSheets.push({ title, part: links.find((link) => link.id === id)?.part });
    }
  }
  return workbook;
}
