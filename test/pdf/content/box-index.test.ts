import fc from 'fast-check';
import { indexBoxes } from '../../../src/pdf/content/box-index.ts';
import { boxesMeet } from '../../../src/pdf/content/region.ts';

const size = fc.oneof(fc.constant(0), fc.nat(10), fc.nat(500));
const anyBox = fc
  .tuple(fc.integer({ min: -50, max: 50 }), fc.integer({ min: -200, max: 200 }), size, size)
  .map(([x, y, width, height]) => [x, y, x + width, y + height]);

test('finds the boxes that trying each would find, in the same order', () => {
  fc.assert(
    fc.property(
      fc.array(anyBox, { maxLength: 200, size: 'max' }),
      anyBox,
      fc.nat(20),
      (boxes, wanted, margin) => {
        const items = boxes.map((box, index) => ({ box, index }));
        const found = indexBoxes(items)(wanted, margin);
        expect(found).toEqual(items.filter(({ box }) => boxesMeet(box, wanted, margin)));
      },
    ),
    { numRuns: 500 },
  );
});

test('boxes that are endless, alike or no numbers hide no others', () => {
  const odd = [[NaN, 0, 1, NaN], [-Infinity, 500, Infinity, 501], ...new Array(40).fill([7, 7, 8, 8])];
  const rows = Array.from({ length: 100 }, (_, row) => [0, 10 * row, 5, 10 * row + 5]);
  const near = indexBoxes([...odd, ...rows].map((box) => ({ box })));
  expect(near([1, 500, 2, 502]).map(({ box }) => box)).toEqual([odd[1], rows[50]]);
  expect(near([7, 7, 7, 7])).toHaveLength(40);
});
