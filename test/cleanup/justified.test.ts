import { clean } from '../support/clean.ts';
import { p } from '../support/docx.ts';

const JUSTIFIED = '<w:jc w:val="both"/>';
const DOTS = '<w:tabs><w:tab w:val="right" w:leader="dot" w:pos="9000"/></w:tabs>';

test.each([
  ['ends in a tab in justified text, so that it is not stretched', JUSTIFIED, true],
  ['has no tab in other text', '', false],
  ['has no tab where that would draw dots', DOTS + JUSTIFIED, false],
])("a value's line %s", async (_, look, hasTab) => {
  const { xml } = await clean(p(`<w:pPr>${look}</w:pPr>`, '{to}'), { values: { to: 'Mill Lane\nEastwick' } });
  expect(xml).toContain(`Mill Lane</w:t>${hasTab ? '<w:tab/>' : ''}<w:br/>`);
});
