import { compileCorrections, compileNearSpellings } from '../../src/match/misreadings.ts';

const corrected = (term, text) =>
  compileCorrections(
    [term],
    false,
  )(text).reduceRight(
    (rest, { start, end, text: right }) => rest.slice(0, start) + right + rest.slice(end),
    text,
  );

test.each([
  ['Denholm', 'by Denho1rn.', 'by Denholm.'],
  ['Marner', 'Mamer said', 'Marner said'],
  ['Olsson', '0lsson', 'Olsson'],
  ['José Müller', 'Jose Miiller', 'José Müller'],
  ['Harriet Denholm', 'HarrietDenholm', 'Harriet Denholm'],
  ['anything', 'SSN 2l9-47-3O58', 'SSN 219-47-3058'],
])('%s is seen in "%s"', (term, text, right) => {
  expect(corrected(term, text)).toBe(right);
});

test.each([
  ['Ali', 'we all agree'],
  ['Theresa', 'there’s a way'],
  ['Denholm', 'Denkolm'],
])('%s is not seen in "%s"', (term, text) => {
  expect(corrected(term, text)).toBe(text);
});

test('a long word is near with one letter wrong, and a short one is not', () => {
  const text = 'Denkolm, Xenholm and Dunkolm met Lea';
  const near = compileNearSpellings(['Denholm', 'Lee'])(text);
  expect(near.map(({ start, end }) => text.slice(start, end))).toEqual(['Denkolm', 'Xenholm']);
});
