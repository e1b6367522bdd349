import fc from 'fast-check';
import { indexBoxes } from '../../../src/pdf/content/box-index.ts';
import { boxesMeet } from '../../../src/pdf/content/region.ts';

const size = fc.oneof(fc.constant(0), fc.nat(10), fc.nat(500));
const anyBox = fc
  .tuple(fc.integer({ min: -50, max: 50 }), fc.integer({ min: -200, max: 200 }), size, size)
  .map(([x, y, width, height]) => [x, y, x + width, y + height]);

test('finds the boxes that trying each would find', () => {
  fc.assert(
    fc.property(fc.array(anyBox, { maxLength: 40 }), anyBox, fc.nat(20), (boxes, wanted, margin) => {
      const items = boxes.map((box, index) => ({ box, index }));
      const found = indexBoxes(items)(wanted, margin).sort((one, other) => one.index - other.index);
      expect(found).toEqual(items.filter(({ box }) => boxesMeet(box, wanted, margin)));
    }),
    { numRuns: 500 },
  );
});
