import { decodeChunks, decodeText } from '../../src/data/decode-text.ts';

const TEXT = 'Zoë paid €5 – “déjà vu”\r\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');
const latin = (text) => Buffer.from(text, 'latin1');
const WINDOWS_1252 = latin('Zo\xeb paid \x805 \x96 \x93d\xe9j\xe0 vu\x94\r\n');

const ENCODED = [
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16LE', utf16(`\ufeff${TEXT}`)],
  ['UTF-16BE', utf16(`\ufeff${TEXT}`).swap16()],
  ['UTF-16LE with no mark', utf16(TEXT)],
  ['UTF-16BE with no mark', utf16(TEXT).swap16()],
  ['Windows-1252', WINDOWS_1252],
];

test.each(ENCODED)('reads %s', (_, bytes) => expect(decodeText(bytes)).toBe(TEXT));

test.each([
  'Conceição Gonçalves',
  'Þórður Guðmundsson þýðir',
  '« Été » à 20 °C, 12 m², ½ prix, n° 4',
  '¿Qué? ¡Sí! Nº 1ª',
  'hygiène, Hélène, où, sûr, tête, fjörður',
  'può, così, Niccolò, Mònica, Muñoz, Camões, irmãs',
  'Søren Bøe, Tõnu, Novák a Veselý',
  'Größe §§ 3, ACME®, Müßiggang',
  'JOSÉ\xa0ÁLVAREZ, O´Brien, col·legi',
])('takes %s for Windows-1252', (text) => expect(decodeText(latin(text))).toBe(text));

describe('a file whose few accents would also pass for two-byte characters', () => {
  test.each([
    'Müller',
    'Hélène',
    'él',
    'tre år',
    'öö',
    'Þú',
    '«sí»',
    '¡¡ Hola',
    'à\xa0:',
    '§§ 3',
    '20 °C',
    'Mayor 3, 2ºB',
  ])('is read if it says %s', (text) => expect(decodeText(latin(`name,${text}\n`))).toBe(`name,${text}\n`));

  test.each([
    ['Shift-JIS', '田中', '93639286'],
    ['Shift-JIS', '山田', '8e529363'],
    ['Shift-JIS', '日本', '93fa967b'],
    ['Shift-JIS', '林', '97d1'],
    ['GBK', '王', 'cdf5'],
    ['GBK', '李伟', 'c0eeceb0'],
    ['Big5', '陳', 'b3af'],
    ['EUC-KR', '김', 'b1e8'],
  ])('is refused if it is %s for %s', (_, __, hex) => {
    const recipe = Buffer.concat([latin('redact:\n  text: ['), Buffer.from(hex, 'hex'), latin(']\n')]);
    expect(() => decodeText(recipe)).toThrow(/does not say which encoding.*Save it as UTF-8/);
  });
});

test.each([
  ['Cyrillic', latin('name,\xc8\xe2\xe0\xed'), /does not say which encoding/],
  ['Korean', latin('name,\xb1\xe8\xb9\xce\xbc\xf6'), /does not say which encoding/],
  ['Japanese', latin('name,\x83\x41\x83\x43'), /does not say which encoding/],
  ['Mac Roman', latin('name,Ren\x8ee'), /does not say which encoding/],
  ['Polish', latin('name,Wa\xb3esa'), /does not say which encoding/],
  ['UTF-8 with a stray byte', Buffer.concat([Buffer.from('café '), latin('\xe9 ')]), /partly UTF-8/],
  ['UTF-16 cut short', utf16('\ufeffabc').subarray(0, 7), /partly UTF-16/],
  ['UTF-32', latin('\xff\xfe\0\0a\0\0\0'), /UTF-32/],
  ['a binary file', latin('PK\x03\x04\0\0\0\0abc'), /not a text file/],
])('names the cause for %s', (_, bytes, message) => {
  expect(() => decodeText(bytes, 'a.csv')).toThrow(message);
});

test.each([
  ['UTF-8', Buffer.from('é.'), 'é.'],
  ['Windows-1252', latin('\xe9.'), 'é.'],
])('finds %s whose first accent falls on the edge of a chunk', async (_, ending, expected) => {
  const start = 'a'.repeat(69_999);
  const bytes = Buffer.concat([Buffer.from(start), ending]);
  async function* chunks() {
    yield* [bytes.subarray(0, 70_000), bytes.subarray(70_000)];
  }
  let text = '';
  for await (const piece of decodeChunks(chunks(), 'a.csv')) text += piece;
  expect(text).toBe(start + expected);
});

test.each([
  ['Dvořák', '44766ff8e16b'],
  ['Zdeněk', '5a64656eec6b'],
  ['Kučera', '4b75e8657261'],
  ['Plzeň', '506c7a65f2'],
  ['Petrović', '506574726f7669e6'],
  ['Łukasz', 'a3756b61737a'],
  ['Michał', '4d69636861b3'],
  ['Kamiński', '4b616d69f1736b69'],
  ['Erdős', '457264f573'],
  ['Szűcs', '537afb6373'],
  ['Bălan', '42e36c616e'],
  ['Rareş', '52617265ba'],
  ['Yılmaz', '59fd6c6d617a'],
  ['Ayşe', '4179fe65'],
  ['Uğur', '55f07572'],
  ['İstanbul', 'dd7374616e62756c'],
  ['Jānis', '4ae26e6973'],
])('refuses %s in its own Windows code page', (_, hex) => {
  expect(() => decodeText(Buffer.from(hex, 'hex'))).toThrow(/does not say which encoding/);
});
