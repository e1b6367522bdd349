import { deflateSync } from 'node:zlib';
import { latin1, latin1Bytes } from '../../../src/core/bytes.ts';
import {
  contentStreamsOf,
  decodeStream,
  dictAt,
  openPdf,
  savePdf,
  textAt as stringAt,
} from '../../../src/pdf/document/index.ts';
import { buildPdf, flateStream, indirect, stream, textAt, textPdf } from '../../support/pdf.ts';
import { edited, withUpdate } from '../../support/pdf-files.ts';

const contentOf = (pdf) => latin1(decodeStream(contentStreamsOf(pdf.pages[0])[0]));
const sample = () => textPdf('First draft');

describe('a file that is no usable PDF', () => {
  const tree = (change) => edited(sample(), /\/Kids \[3 0 R\]/, change);
  test.each([
    ['empty', new Uint8Array(), 'empty-file', /empty/],
    ['a Word file', latin1Bytes('PK\x03\x04 %PDF-1.7'), 'not-pdf', /Word document/],
    ['an old Office file', latin1Bytes('\xd0\xcf\x11\xe0'), 'not-pdf', /old or password-protected Office/],
    ['a picture', latin1Bytes('\x89PNG\r\n'), 'not-pdf', /picture/],
    ['a web page', latin1Bytes('<!DOCTYPE html><p>Sign in'), 'not-pdf', /web page/],
    ['plain text', latin1Bytes('Dear Ann'), 'not-pdf', /not a PDF/],
    ['cut short', sample().subarray(0, 400), 'truncated-pdf', /cut short/],
    [
      'cut short in an update',
      withUpdate(sample(), { 3: '<< >>' }).subarray(0, sample().length + 14),
      'truncated-pdf',
      /cut short/,
    ],
    ['a cycle of pages', tree('/Kids [2 0 R]'), 'damaged-pdf', /leads back to itself/],
    ['short of a page', tree('/Kids [9 0 R]'), 'damaged-pdf', /page is missing/],
    ['without pages', tree('/Kids [     ]'), 'damaged-pdf', /no pages/],
    [
      'nested without end',
      buildPdf({ pages: [''], catalog: { Deep: '['.repeat(100_000) } }),
      'limit-exceeded',
      /nested/,
    ],
  ])('is refused when it is %s', async (_, bytes, code, message) => {
    await expect(openPdf(bytes)).rejects.toMatchObject({
      code,
      status: 2,
      message: expect.stringMatching(message),
    });
  });
});

describe('a small file that would fill the memory', () => {
  const withPacked = (data, dict) =>
    edited(
      buildPdf({ pages: [''], catalog: { Packed: flateStream(data, dict) } }),
      /xref[^]*(?=trailer)/,
      '',
    );

  test('is refused if its objects unpack out of all proportion', async () => {
    const bytes = withPacked(`90 0 [${'0 '.repeat(10_000_000)}]`, { Type: '/ObjStm', N: 1, First: 5 });
    await expect(openPdf(bytes)).rejects.toMatchObject({ code: 'limit-exceeded' });
  });

  test('is refused if its objects all share the same bytes', async () => {
    const bytes = withPacked(`${'90 0 '.repeat(5000)}[${'0 '.repeat(50_000)}]`, {
      Type: '/ObjStm',
      N: 5000,
      First: 25_000,
    });
    await expect(openPdf(bytes)).rejects.toMatchObject({ code: 'damaged-pdf' });
  });
});

describe('reading objects', () => {
  test('takes the newest version of each', async () => {
    const pdf = await openPdf(withUpdate(sample(), { 6: '<< /Length 5 >>\nstream\nFinal\nendstream' }));
    expect(contentOf(pdf)).toBe('Final');
  });

  test('leaves a deleted object deleted', async () => {
    const original = buildPdf({ pages: [''], info: { Title: '(Withdrawn)' } });
    expect(latin1(savePdf(await openPdf(original)))).toContain('/Info');
    expect(latin1(savePdf(await openPdf(withUpdate(original, { 2: null }))))).not.toContain('/Info');
  });

  test.each([
    ['bytes before the header', (bytes) => edited(bytes, /^/, 'From: a mail gateway\n')],
    ['bytes after the end', (bytes) => edited(bytes, /$/, '\0'.repeat(5000))],
    ['offsets that are all wrong', (bytes) => edited(bytes, '1 0 obj', '\n\n\n\n\n\n\n\n\n1 0 obj')],
    ['no index', (bytes) => edited(bytes, /xref[^]*trailer/, 'trailer')],
    ['no trailer', (bytes) => edited(bytes, /xref[^]*(?=%%EOF)/, '')],
    ['a wrong stream length', (bytes) => edited(bytes, /Length \d/, 'Length 1')],
    ['a key without a value', (bytes) => edited(bytes, '/Count 1', '/Count  ')],
  ])('copes with %s', async (_, damage) => {
    expect(contentOf(await openPdf(damage(sample())))).toContain('(First draft) Tj');
  });

  test('reads escapes in strings and names', async () => {
    const catalog = {
      'A#20#23b': { One: '(a\\(b\\051\\\r\nc)', Two: '<fe ff 00e9>', Three: '<efbbbfc3a9>' },
    };
    const dict = dictAt(
      (await openPdf(savePdf(await openPdf(buildPdf({ pages: [''], catalog }))))).catalog,
      'A #b',
    );
    expect(['One', 'Two', 'Three'].map((key) => stringAt(dict, key))).toEqual(['a(b)c', 'é', 'é']);
  });

  test('gives pages what they inherit', async () => {
    const bytes = buildPdf({ pages: [{ MediaBox: undefined }, { Rotate: 180 }] });
    const { pages } = await openPdf(
      edited(bytes, '/Count 2', '/Count 2 /Rotate -90 /MediaBox [200 100 0 0]'),
    );
    expect(pages.map(({ mediaBox, rotate }) => [mediaBox, rotate])).toEqual([
      [[0, 0, 200, 100], 270],
      [[0, 0, 612, 792], 180],
    ]);
  });

  test('makes two pages of one that is listed twice', async () => {
    const ref = indirect();
    const { pages } = await openPdf(buildPdf({ pages: [{ ref }, { ref, content: textAt(9, 9, 'Twice') }] }));
    expect(pages).toHaveLength(2);
    expect(pages[0].dict).not.toBe(pages[1].dict);
  });
});

describe('unpacking a stream', () => {
  const unpack = async (data, dict) =>
    contentOf(await openPdf(buildPdf({ pages: [{ content: stream(data, dict) }] })));
  const flate = (bytes, DecodeParms) => [
    deflateSync(Uint8Array.from(bytes)),
    { Filter: '/FlateDecode', DecodeParms },
  ];

  test.each([
    ['hexadecimal', ['41 42>', { Filter: '/AHx' }], 'AB'],
    ['base 85', ['5sdq,~>', { Filter: '/ASCII85Decode' }], 'ABCD'],
    ['run lengths', ['\xfeA\x00B\x80', { Filter: '/RunLengthDecode' }], 'AAAB'],
    ['LZW', ['\x80\x0b\x60\x50\x22\x0c\x0c\x85\x01', { Filter: '/LZWDecode' }], '-----A---B'],
    [
      'two filters',
      [`${deflateSync('AB').toString('hex')}>`, { Filter: ['/ASCIIHexDecode', '/FlateDecode'] }],
      'AB',
    ],
    ['Flate without its checksum', [deflateSync('AB').subarray(0, -4), { Filter: '/FlateDecode' }], 'AB'],
    [
      'PNG prediction',
      flate([1, 65, 1, 2, 2, 2, 3, 36, 2, 4, 2, 1], { Predictor: 15, Columns: 2 }),
      'ABCDEFGH',
    ],
    ['TIFF prediction', flate([65, 1, 67, 1], { Predictor: 2, Columns: 2 }), 'ABCD'],
    [
      'TIFF prediction of half bytes',
      flate([0x4d, 0x3e], { Predictor: 2, Columns: 4, BitsPerComponent: 4 }),
      'AB',
    ],
  ])('undoes %s', async (_, [data, dict], expected) => {
    expect(await unpack(data, dict)).toBe(expected);
  });

  test.each([
    ['damaged', 'not deflate', '/FlateDecode'],
    ['packed in an unknown way', 'abc', '/Mystery'],
  ])('refuses one that is %s', async (_, data, Filter) => {
    await expect(unpack(data, { Filter })).rejects.toMatchObject({ code: 'damaged-stream' });
  });

  test('stops one that unpacks past the limit', async () => {
    const bomb = deflateSync(deflateSync(Buffer.alloc(257 * 1024 * 1024), { level: 1 }));
    await expect(unpack(bomb, { Filter: ['/FlateDecode', '/FlateDecode'] })).rejects.toMatchObject({
      code: 'limit-exceeded',
    });
  });
});
