import { verifyRedaction } from '../../../src/index.ts';
import { buildPdf, flateStream, form, indirect, stream, textAt, unicodeFont } from '../../support/pdf.ts';

const words = textAt(72, 700, 'Hidden words');
const recognised = `3 Tr ${words} 0 Tr `;
const BOX = '70 696 80 16 re f\n';
const Rect = [70, 696, 150, 712];
const repeat = (count, each) => Array.from({ length: count }, (_, at) => each(at)).join(' ');
const annotation = (entries) => indirect({ Rect, ...entries });
const over = (entries) => ({ content: words, Annots: [annotation(entries)] });
const look = (content, dict = {}) => ({ N: form(content, { BBox: [0, 0, 40, 8], ...dict }) });

function picture(width, height, shadeAt, entries = {}) {
  const shades = Uint8Array.from({ length: width * height }, (_, at) =>
    shadeAt(at % width, Math.floor(at / width)),
  );
  const layout = { Width: width, Height: height, ColorSpace: '/DeviceGray', BitsPerComponent: 8 };
  return flateStream(shades, { Subtype: '/Image', ...layout, ...entries });
}

/** A page of paper at one pixel a point, with something where the words are. */
const scan = (shadeAt) =>
  picture(612, 792, (x, y) => (x >= 60 && x < 160 && y >= 80 && y < 96 ? shadeAt(x, y) : 250));
const pattern = (content) =>
  stream(content, {
    PatternType: 1,
    PaintType: 1,
    TilingType: 1,
    BBox: [0, 0, 4, 4],
    XStep: 4,
    YStep: 4,
    Resources: {},
  });
const dusk = {
  ShadingType: 2,
  ColorSpace: '/DeviceGray',
  Coords: [0, 0, 612, 0],
  Function: { FunctionType: 2, Domain: [0, 1], N: 1, C0: [0], C1: [0.1] },
};
const blocks = unicodeFont('█');
const resources = {
  Font: { Blocks: blocks.font },
  ExtGState: { Faint: { ca: 0.3 }, Marker: { CA: 0.6 }, Solid: { ca: 1 }, Tint: { BM: '/Multiply' } },
  ColorSpace: { Grey: ['/ICCBased', stream('', { N: 1 })] },
  Pattern: {
    Dense: pattern('0 0 4 3.5 re f'),
    Sparse: pattern('0 0 4 .5 re f'),
    Dusk: { PatternType: 2, Shading: dusk },
  },
  Shading: {
    Dusk: dusk,
    Fade: {
      ShadingType: 2,
      ColorSpace: '/DeviceGray',
      Coords: [0, 0, 612, 0],
      Function: { FunctionType: 2, Domain: [0, 1], N: 1 },
    },
  },
  XObject: {
    Black: picture(40, 8, () => 0),
    White: picture(40, 8, () => 255),
    Photo: picture(40, 8, (x, y) => (x * 97 + y * 61) % 256),
    Sticker: picture(40, 8, () => 90, { SMask: picture(40, 8, (x) => (x > 0 ? 255 : 0)) }),
    Signature: picture(40, 8, () => 0, { SMask: picture(40, 8, (x, y) => (x % 8 === y ? 255 : 0)) }),
    Scan: scan((x) => (x % 3 ? 250 : 20)),
    Negative: scan((x) => (x % 3 ? 20 : 250)),
    Blacked: scan((x, y) => 10 + ((x * y) % 17)),
    Whited: scan(() => 250),
    Group: form(`/Solid gs ${BOX}`, { Group: { S: '/Transparency' } }),
  },
};
const placed = (name) => `q 80 0 0 16 70 696 cm /${name} Do Q `;
const fullPage = (name) => `q 612 0 0 792 0 0 cm /${name} Do Q `;
const zigzag = `70 698 m ${repeat(40, (at) => `${72 + 2 * at} ${at % 2 ? 698 : 710} l`)} S `;

async function coversOn(page, options = {}) {
  const { traces } = await verifyRedaction(buildPdf({ pages: [page], resources }), options);
  return traces.filter(({ code }) => code === 'covered-text');
}

test.each(
  [
    ['a black box over it', words + BOX],
    ['a white box over it', `${words} 1 g ${BOX}`],
    ['a box drawn with lines', `${words} 70 696 m 150 696 l 150 712 l 70 712 l f`],
    ['a thick stroke', `${words} 16 w 70 704 m 150 704 l S`],
    ['a black box behind it', BOX + words],
    ['a nearly black box behind it', `.15 g ${BOX} 0 g ${words}`],
    ['a row of letters typed over it', words + textAt(70, 700, 'X'.repeat(10)), /box at 70,/],
    ['a box behind it in its own colour', `1 0 0 rg ${BOX} ${words}`],
    ['a black box behind it, in a colour profile', `/Grey cs 0 sc ${BOX} ${words}`],
    ['a box of thin strips', words + repeat(16, (at) => `70 ${696 + at} 80 1 re f`), /box at 70,\d+,150,/],
    [
      'a box for each letter',
      words + repeat(16, (at) => `${70 + 5 * at} 696 5 16 re f`),
      /box at 7\d,696,14\d,712/,
    ],
    ['a dense pattern', `${words} /Pattern cs /Dense scn ${BOX}`],
    ['a gradient', `${words} 70 696 80 16 re W n /Fade sh`],
    ['a dark gradient behind it', `q 70 696 80 16 re W n /Dusk sh Q ${words}`],
    ['a box behind it, filled with a dark gradient', `q /Pattern cs /Dusk scn ${BOX} Q ${words}`],
    ['a box between a scan and its text', fullPage('Scan') + BOX + recognised],
    ['a box over a scan and its text', fullPage('Scan') + recognised + BOX],
    [
      'typed blocks',
      words + textAt(70, 700, '', 16, 'Blocks').replace('()', blocks.hex('█'.repeat(10))),
      /box at 70,/,
    ],
    ['a square annotation', over({ Subtype: '/Square', IC: [0, 0, 0] })],
    ['a black highlight', over({ Subtype: '/Highlight', C: [0, 0, 0] })],
    ['a mark that was never applied', over({ Subtype: '/Redact' })],
    ['a filled text box', over({ Subtype: '/FreeText', C: [0] })],
    ['a filled form field', over({ Subtype: '/Widget', MK: { BG: [0] } })],
    ['a line annotation', over({ Subtype: '/Line', L: [70, 704, 150, 704], BS: { W: 16 } })],
    ['a stamp, stretched to fit', over({ Subtype: '/Stamp', AP: look('0 0 40 8 re f') })],
    [
      'a turned stamp',
      over({ Subtype: '/Stamp', AP: look('0 0 40 8 re f', { Matrix: [0, 1, -1, 0, 0, 0] }) }),
    ],
    [
      'a square over a form field',
      {
        Annots: [
          annotation({
            Subtype: '/Widget',
            AP: look(words, {
              BBox: Rect,
              Resources: { Font: { F1: { Subtype: '/Type1', BaseFont: '/Helvetica' } } },
            }),
          }),
          annotation({ Subtype: '/Square', IC: [0] }),
        ],
      },
    ],
    ...[
      ['a black picture', words + placed('Black')],
      ['a white picture', words + placed('White')],
      ['a photograph', words + placed('Photo')],
      ['a sticker with a mask', words + placed('Sticker')],
      ['an inline stencil', `${words} 80 0 0 16 70 696 cm BI /W 8 /H 1 /IM true /F /AHx ID 00> EI`],
      ['a black picture behind it', placed('Black') + words],
      ['a white picture on a scan', fullPage('Scan') + recognised + placed('White')],
      [
        'a picture in a stamp',
        over({ Subtype: '/Stamp', AP: look('40 0 0 8 0 0 cm /Photo Do', { Resources: resources }) }),
      ],
    ].map((row) => [...row, /picture at 70,696,150,712/]),
    ['a box in the pixels of a scan', fullPage('Blacked') + recognised, /picture at 72,/],
    ['a photograph as wide as the text', `${words} 480 0 0 99 66 650 cm /Photo Do`, /picture at 66,/],
    ['a blank scan over it', words + fullPage('Whited'), /picture at 72,/],
    ...[
      ['a curved pen stroke', `${words} 12 w 1 J 74 704 m 90 707 120 701 146 704 c S`],
      ['a scribble', `${words} 2 w ${zigzag}`],
      ['hatching', `${words} 2 w ${repeat(34, (at) => `${56 + 3 * at} 696 m ${70 + 3 * at} 712 l S`)}`],
      [
        'a see-through marker, used three times',
        `${words} /Marker gs 14 w 1 J ${'72 704 m 146 704 l S '.repeat(3)}`,
      ],
      ['a stroke over a short word', `${textAt(72, 700, 'Aged 42 now')} 12 w 1 J 108 704 m 113 705 l S`],
      ['a slanted bar', `${words} 68 694 m 150 698 l 152 714 l 70 710 l f`],
      [
        'an ink annotation',
        over({ Subtype: '/Ink', InkList: [[74, 704, 110, 705, 146, 704]], BS: { W: 12 } }),
      ],
      ['a circle annotation', over({ Subtype: '/Circle', IC: [0] })],
      [
        'a polygon annotation',
        over({ Subtype: '/Polygon', IC: [0], Vertices: [60, 696, 160, 696, 110, 760] }),
      ],
    ].map((row) => [...row, /a drawing at/]),
  ].map(([title, page, place = /^Text is hidden by a box at 70,696,150,712, and can still be copied\.$/]) => [
    title,
    page,
    place,
  ]),
)('text is reported once, with no selector, for %s', async (_, page, place) => {
  const message = expect.stringMatching(place);
  expect(await coversOn(page)).toEqual([{ code: 'covered-text', message, where: 'page 1', page: 1 }]);
});

test.each([
  ['white text on a black box', `${BOX} 1 g ${words}`],
  ['white text on a black picture', `${placed('Black')} 1 g ${words}`],
  ['text on a white box on a black one', `${BOX} 1 g ${BOX} 0 g ${words}`],
  ['text that is drawn again over the box', `${words} 1 g ${BOX} 0 g ${words}`],
  ['a see-through box', `${words} /Faint gs ${BOX}`],
  ['a see-through group', `${words} /Faint gs /Group Do`],
  ['a box that only tints', `${words} /Tint gs 1 1 0 rg ${BOX}`],
  ['a frame', `${words} 60 690 99 30 re 61 691 97 28 re f*`],
  ['a frame that clips', `${words} 60 690 99 30 re 61 691 97 28 re W* n ${BOX}`],
  ['a gradient in the letters of a title', `${words} 7 Tr ${textAt(72, 400, 'Title')} /Fade sh`],
  ['a row of one letter, in false bold', textAt(72, 700, 'No. XXXXXX') + textAt(72.3, 700, 'No. XXXXXX')],
  ['black text on a grey box', `.5 g ${BOX} 0 g ${words}`],
  ['text that overflows its frame under a neighbour', `q 0 720 200 50 re W n ${words} Q 1 g ${BOX}`],
  ['an underline', `${words} 70 698 80 1 re f`],
  ['a line through it', `${words} 1.5 w 70 704 m 150 704 l S`],
  ['a thick bar that ends before it', `${words} 60 w 10 704 m 70 704 l S`],
  ['an arrow across it', `${words} 9 w 84 730 m 88 680 l S`],
  [
    'a faint marker in many short strokes',
    over({ Subtype: '/Ink', CA: 0.4, AP: look(`8 w ${'0 4 m 40 4 l S '.repeat(9)}`) }),
  ],
  ['a loose scribble', `${words} .4 w ${zigzag}`],
  ['a sparse pattern', `${words} /Pattern cs /Sparse scn ${BOX}`],
  ['a box that is clipped away', `${words} 0 0 9 9 re W n ${BOX}`],
  ['a signature over it', words + placed('Signature')],
  ['recognised text on a scan', fullPage('Scan') + recognised],
  ['recognised text under a scan', words + fullPage('Scan')],
  ['recognised text that is white on black', fullPage('Negative') + recognised],
  ['recognised text that misses its place', recognised + fullPage('Whited')],
  ['a yellow highlight', over({ Subtype: '/Highlight', C: [1, 1, 0] })],
  [
    'a yellow highlight with a plain appearance',
    over({ Subtype: '/Highlight', AP: look('1 1 0 rg 0 0 40 8 re f') }),
  ],
  ['an empty square', over({ Subtype: '/Square', C: [0] })],
  ['a see-through square', over({ Subtype: '/Square', IC: [0], CA: 0.4 })],
  ['a hidden square', over({ Subtype: '/Square', IC: [0], F: 2 })],
  ['the icon of a note', over({ Subtype: '/Text', AP: look('0 0 40 8 re f') })],
])('nothing is reported for %s', async (_, page) => {
  expect(await coversOn(page)).toEqual([]);
});

test('with selectors, a white cover is only a warning', async () => {
  const bytes = buildPdf({ pages: [words + placed('White')], resources });
  const { traces, report } = await verifyRedaction(bytes, { text: ['Quill'] });
  expect([traces, report.warnings]).toMatchObject([[], [{ code: 'covered-text' }]]);
});

test('each of many matches and boxes on one line is reported once', async () => {
  const boxes = repeat(50, (at) => `${10 + 10.8 * at} 699 6 4 re f`);
  const bytes = buildPdf({ pages: [textAt(10, 700, 'Quill to '.repeat(50), 2, 'F2') + boxes] });
  const codes = (await verifyRedaction(bytes, { text: ['Quill'] })).traces.map(({ code }) => code);
  expect(codes).toEqual([...Array(50).fill('page-text'), ...Array(50).fill('covered-text')]);
});
