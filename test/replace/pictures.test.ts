import { crc32, deflateSync } from 'node:zlib';
import { spawnSync } from 'node:child_process';
import { replaceInPdf } from '../../src/index.ts';
import { buildPdf, stream } from '../support/pdf.ts';
import { describeWith } from '../support/programs.ts';
import { PDF_READERS, pdfImages, renderPage } from '../support/read-pdf.ts';

const [RED, GREEN, BLUE, YELLOW] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 0],
];

/** A PNG of blocks of colour, given row by row. */
function png(rows, block = 16) {
  const chunk = (type, data) => {
    const body = Buffer.concat([Buffer.from(type), data]);
    const [length, check] = [Buffer.alloc(4), Buffer.alloc(4)];
    length.writeUInt32BE(data.length);
    check.writeUInt32BE(crc32(body));
    return Buffer.concat([length, body, check]);
  };
  const line = (row) => [
    0,
    ...row.flatMap((colour) =>
      Array(block)
        .fill([...colour, 255].slice(0, 4))
        .flat(),
    ),
  ];
  const header = Buffer.from([0, 0, 0, rows[0].length * block, 0, 0, 0, rows.length * block, 8, 6, 0, 0, 0]);
  const pixels = Buffer.from(rows.flatMap((row) => Array(block).fill(line(row)).flat()));
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', header),
    chunk('IDAT', deflateSync(pixels)),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

const plain = (colour) =>
  stream(Uint8Array.from(colour), {
    Subtype: '/Image',
    Width: 1,
    Height: 1,
    ColorSpace: '/DeviceRGB',
    BitsPerComponent: 8,
  });
const draw = (name, x, y, width, height = width) => `q ${width} 0 0 ${height} ${x} ${y} cm /${name} Do Q\n`;
const pageOf = (content) =>
  buildPdf({
    pages: [
      {
        content,
        MediaBox: [0, 0, 200, 200],
        resources: { XObject: { Back: plain(YELLOW), Old: plain(BLUE) } },
      },
    ],
  });
const BACKGROUND = draw('Back', 0, 0, 200);

/** The colours at points given in user space, each channel rounded to off or on. */
function coloursAt(bytes, ...points) {
  const image = renderPage(bytes);
  return points.map(([x, y]) => image.at(x, 200 - y).map((value) => (value > 127 ? 255 : 0)));
}

const replace = async (content, rect, image, fit?) =>
  (await replaceInPdf(pageOf(content), { imageIn: [{ page: 1, rect, image, fit }] })).bytes;

describeWith(PDF_READERS, 'a picture in a rectangle', () => {
  const red = png([[RED]]);

  test('the largest that it encloses wins over the background, and other placements stay', async () => {
    const content =
      BACKGROUND + draw('Old', 20, 20, 20) + draw('Old', 60, 60, 30) + draw('Old', 170, 170, 20);
    const bytes = await replace(content, [0, 0, 130, 130], red);
    expect(coloursAt(bytes, [30, 30], [75, 75], [180, 180], [120, 120])).toEqual([BLUE, RED, BLUE, YELLOW]);
  });

  test('the old pixels leave the file, and transparency shows what is behind', async () => {
    const bytes = await replace(
      BACKGROUND + draw('Old', 50, 50, 100),
      [55, 55, 140, 140],
      png([[RED, [0, 0, 0, 0]]]),
    );
    expect(coloursAt(bytes, [70, 100], [130, 100])).toEqual([RED, YELLOW]);
    expect(pdfImages(bytes).map((image) => image.at(0, 0))).not.toContainEqual(BLUE);
    expect(Buffer.from(bytes).includes(Buffer.from([...Buffer.from('stream\n'), ...BLUE]))).toBe(false);
  });

  test.each([
    ['stretch', [RED, RED, GREEN, YELLOW]],
    ['contain', [YELLOW, RED, GREEN, YELLOW]],
    ['cover', [GREEN, GREEN, GREEN, YELLOW]],
  ])('%s', async (fit, expected) => {
    const bytes = await replace(
      BACKGROUND + draw('Old', 50, 50, 90),
      [50, 50, 140, 140],
      png([[RED, GREEN, RED]]),
      fit,
    );
    expect(coloursAt(bytes, [60, 130], [60, 95], [95, 95], [40, 95])).toEqual(expected);
  });

  test('fills what a crop shows, and is not mirrored with the old one', async () => {
    const cropped = 'q 50 50 100 100 re W n 400 0 0 -400 0 400 cm /Old Do Q';
    const bytes = await replace(cropped, [50, 50, 150, 150], png([[RED], [GREEN]]));
    expect(coloursAt(bytes, [100, 130], [100, 70])).toEqual([RED, GREEN]);
  });

  test.each([
    [1, [RED, GREEN]],
    [2, [GREEN, RED]],
    [3, [YELLOW, BLUE]],
    [4, [BLUE, YELLOW]],
    [5, [RED, BLUE]],
    [6, [BLUE, RED]],
    [7, [YELLOW, GREEN]],
    [8, [GREEN, YELLOW]],
  ])('a photo with EXIF orientation %i stands upright', async (orientation, topCorners) => {
    const quarters = pageOf(
      '1 0 0 rg 0 100 100 100 re f 0 1 0 rg 100 100 100 100 re f 0 0 1 rg 0 0 100 100 re f 1 1 0 rg 100 0 100 100 re f',
    );
    const jpeg = spawnSync('pdftoppm', ['-jpeg', '-r', '18', '-'], { input: quarters }).stdout;
    const exif = Buffer.from(
      `ffe100224578696600004d4d002a00000008000101120003000000010${orientation.toString().padStart(3, '0')}000000000000`,
      'hex',
    );
    const bytes = await replace(
      draw('Old', 0, 0, 200),
      [0, 0, 200, 200],
      Buffer.concat([jpeg.subarray(0, 2), exif, jpeg.subarray(2)]),
    );
    expect(coloursAt(bytes, [50, 150], [150, 150])).toEqual(topCorners);
    expect(Buffer.from(bytes).includes('Exif')).toBe(false);
  });

  test.each([
    ['no-picture', draw('Old', 150, 150, 20), red],
    ['no-picture', BACKGROUND, red],
    ['bad-picture', draw('Old', 0, 0, 50), red.subarray(0, 50)],
    ['bad-picture', draw('Old', 0, 0, 50), Buffer.from('GIF89a')],
  ])('refuses with %s', async (code, content, image) => {
    await expect(replace(content, [0, 0, 50, 50], image)).rejects.toMatchObject({ code, status: 2 });
  });
});
