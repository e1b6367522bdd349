// What stripping might leave behind: pieces of a field, an emptied control, a photo's captions.
import { unzipSync } from 'fflate';
import { clean } from '../../support/clean.ts';
import { control, field, fieldChar, imagePart, instruction, p, picture, run } from '../../support/docx.ts';
import { coreProperties, deletedRuns, stamp } from '../../support/word-pieces.ts';

const REVISIONS = { strip: ['revisions'] };
const [begin, separate, end] = ['begin', 'separate', 'end'].map(fieldChar);
const [code, result] = [instruction('DATE'), run('4 May')];

test.each([
  ['marks and result', deletedRuns(begin) + code + deletedRuns(separate + result + end)],
  ['code and result', begin + deletedRuns(code) + separate + deletedRuns(result) + end],
])('nothing is left of a field whose %s were deleted', async (_, pieces) => {
  expect((await clean(p('Dated', pieces), REVISIONS)).xml).toBe(p('Dated'));
});

test('a field whose code was edited stays', async () => {
  const edited = begin + deletedRuns(instruction('TIME')) + code + separate + result + end;
  expect((await clean(p(edited), REVISIONS)).xml).toBe(p(field('DATE', '4 May')));
});

test('a control that was moved away leaves no paragraph', async () => {
  const range = (side, id) =>
    `<w:customXmlMoveFromRange${side} w:id="${id}"${side === 'Start' ? ' w:author="A"' : ''}/>`;
  const moved = p(
    `<w:pPr><w:rPr><w:moveFrom ${stamp()}/></w:rPr></w:pPr>`,
    `<w:moveFrom ${stamp()}>${run('Moved')}</w:moveFrom>`,
  );
  const gone = range('Start', 1) + control('', range('End', 1) + moved + range('Start', 2)) + range('End', 2);
  expect((await clean(p('First') + gone + p('Last'), REVISIONS)).xml).toBe(p('First') + p('Last'));
});

test('a field that shows a stripped property becomes text', async () => {
  const { xml } = await clean(
    p(field('TITLE', 'Lease'), field('PAGE', '1')),
    { strip: ['metadata'] },
    { rootRelated: [coreProperties('<dc:title>Lease</dc:title>')] },
  );
  expect(xml).toBe(p('Lease', field('PAGE', '1')));
});

test('a photo loses its Exif and its comment, but not which way is up', async () => {
  const segment = (marker, body) => `\xff${marker}\0${String.fromCharCode(body.length + 2)}${body}`;
  const turned = 'Exif\0\0II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0\x06\0\0\0\0\0\0\0Ida Thorne';
  const pixels = `${segment('\xda', '\x01\x01\0\0\x3f\0')}pixels\xff\xd9`;
  const photo = Buffer.from(
    `\xff\xd8${segment('\xe1', turned)}${segment('\xfe', 'Quay')}${pixels}`,
    'latin1',
  );
  const { bytes } = await clean(
    p(picture('i')),
    { strip: ['metadata'] },
    { related: [imagePart('i', photo)] },
  );
  const upOnly = 'Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0';
  expect(Buffer.from(unzipSync(bytes)['word/media/i.png']).toString('latin1')).toBe(
    `\xff\xd8${segment('\xe1', upOnly)}${pixels}`,
  );
});
