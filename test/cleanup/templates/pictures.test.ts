import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { resolverOver } from '../../../src/cleanup/rules/includes/resolver.ts';
import { clean } from '../../support/clean.ts';
import { imagePart, p, picture, PNG, table, wordPart } from '../../support/docx.ts';
import { partNames, partXml, validationErrors } from '../../support/read-docx.ts';
import { fill } from './fill.ts';

/** The header of a photograph, which is all that is read of it. */
function jpeg(width, height, orientation = 1) {
  const exif = [
    ...Buffer.from('Exif\0\0MM\0*'),
    0,
    0,
    0,
    8,
    0,
    1,
    1,
    0x12,
    0,
    3,
    0,
    0,
    0,
    1,
    0,
    orientation,
    0,
    0,
    ...Buffer.from('GPS'),
  ];
  const frame = [0xff, 0xc0, 0, 11, 8, height >> 8, height & 255, width >> 8, width & 255, 1, 1, 0x11, 0];
  return Uint8Array.from([
    0xff,
    0xd8,
    0xff,
    0xe1,
    0,
    exif.length + 2,
    ...exif,
    ...frame,
    0xff,
    0xda,
    0,
    2,
    7,
    0xff,
    0xd9,
  ]);
}

const media = (bytes) => partNames(bytes).filter((name) => name.includes('media/'));
const inchesIn = (xml) =>
  [...xml.matchAll(/<wp:extent cx="(\d+)" cy="(\d+)"/g)].map(([, ...sides]) =>
    sides.map((side) => Math.round(side / 9144) / 100),
  );
const section =
  '<w:pgSz w:w="12240" w:h="15840"/><w:pgMar w:top="1440" w:right="1800" w:bottom="1440" w:left="1800" w:header="0" w:footer="0" w:gutter="0"/>';

test('a picture keeps its shape, and fits its column or cell', async () => {
  const body = p('a{%wide}b') + p('{%wide | width:“2.54cm”}') + table([p('{%wide}')]) + p('{%small}{%none}');
  const { xml, texts, bytes, tracked } = await fill(
    body,
    { wide: jpeg(4000, 1000), small: jpeg(96, 48), none: '' },
    {},
    { section },
  );
  expect(texts).toEqual(['ab', '', '', '']);
  expect(inchesIn(xml)).toEqual([
    [6, 1.5],
    [1, 0.25],
    [1.93, 0.48],
    [1, 0.5],
  ]);
  expect([...(await validationErrors(bytes)), ...(await validationErrors(tracked))]).toEqual([]);
});

test('a path, a data URL and bytes give one stored picture, in the header and in each item', async () => {
  const values = {
    logo: 'art\\logo.png',
    all: [{ logo: PNG }, { logo: `data:image/png;base64,${Buffer.from(PNG).toString('base64')}` }],
  };
  const resolvePicture = resolverOver(new Map([['art/logo.png', PNG]]));
  const { bytes, xml } = await fill(
    p('{#all}{%logo}{/all}'),
    values,
    { resolvePicture },
    { related: [wordPart('header', p('{%logo}'))] },
  );
  expect(inchesIn(xml + partXml(bytes, 'word/header.xml'))).toHaveLength(3);
  expect(media(bytes).map((name) => unzipSync(bytes)[name])).toEqual([PNG]);
});

test('a photograph is turned upright, and stored without its metadata', async () => {
  const { xml, bytes } = await clean(p('{%photo}'), { values: { photo: jpeg(192, 96, 6) } });
  expect(xml).toContain('<a:xfrm rot="5400000">');
  expect(Buffer.from(unzipSync(bytes)[media(bytes)[0]]).includes('GPS')).toBe(false);
});

test('a tag in alt text swaps the picture in its frame, and the old one leaves the file', async () => {
  const frame = picture('old').replace('<wp:docPr ', '<wp:docPr descr="{%logo}Logo of {who}" ');
  const values = { logo: readFileSync('examples/certificate/seal.png'), who: 'Acme' };
  const { xml, bytes, tracked } = await fill(p(frame), values, {}, { related: [imagePart('old')] });
  expect(inchesIn(xml)).toEqual([[1, 1]]);
  expect(xml).toContain('descr="Logo of Acme"');
  expect(media(bytes)).toEqual([expect.stringContaining('picture-')]);
  expect([...(await validationErrors(bytes)), ...(await validationErrors(tracked))]).toEqual([]);
  const wide = await clean(
    p(frame),
    { values: { logo: jpeg(200, 100), who: '' } },
    { related: [imagePart('old')] },
  );
  expect(wide.xml).toContain('t="-50000" b="-50000"');
  expect(
    media((await clean(p(frame), { values: { logo: '' } }, { related: [imagePart('old')] })).bytes),
  ).toEqual([]);
});

test.each([
  ['https://pictures.example/a.png', 'picture-url'],
  ['absent.png', 'picture-not-found'],
  ['data:image/png,abc', 'bad-picture'],
  [PNG.subarray(0, 40), 'bad-picture'],
  [Uint8Array.of(71, 73, 70, 56), 'bad-picture'],
])('a bad value is an error that names the tag: %#', async (logo, code) => {
  await expect(clean(p('{%logo}'), { values: { logo } })).rejects.toMatchObject({
    code,
    message: expect.stringContaining('{%logo} in paragraph 1'),
  });
});

test('a picture with no value stays, with a warning', async () => {
  expect(await clean(p('{%logo}'), { values: { lgo: 'a.png' } })).toMatchObject({
    texts: ['{%logo}'],
    codes: ['unknown-token'],
  });
});
