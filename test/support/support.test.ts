import { docx, imagePart, p, picture, table, textBox, wordPart } from './docx.ts';
import { validationErrors } from './read-docx.ts';

test('the builders make valid files, and the validator can tell', async () => {
  const body = p('Text', picture('logo'), textBox(p('Box'), 2)) + table([p('Cell')]) + p();
  const related = [imagePart('logo'), wordPart('header', p('Head'))];
  expect(await validationErrors(docx(body, { related }))).toEqual([]);
  expect(await validationErrors(docx('<w:t/>'))).not.toEqual([]);
});
