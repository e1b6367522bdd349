import path from 'node:path';
import { workspace } from '../../support/command.ts';
import { paragraphTexts, partNames, validationErrors } from '../../support/read-docx.ts';

test('the example invoice fills without a warning', async () => {
  const space = workspace();
  const [template, recipe] = ['invoice.docx', 'recipe.yaml'].map((name) =>
    path.resolve('examples/invoice', name),
  );
  expect(
    await space.run(['clean', template, '--recipe', recipe, '--strict', '-o', 'out.docx']),
  ).toMatchObject({ status: 0 });
  const bytes = space.read('out.docx');
  expect(paragraphTexts(bytes).join('|')).toMatch(
    /Ltd\|12 Fell Road.*\|2\|Site plans \(A1 prints\)\|4\|£96\.40\|.*3 April 2027\.\|Invoices over[^{]*$/,
  );
  expect(partNames(bytes).filter((name) => name.endsWith('.png'))).toHaveLength(1);
  expect(await validationErrors(bytes)).toEqual([]);
});
