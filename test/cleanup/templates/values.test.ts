import { clean } from '../../support/clean.ts';
import { control, p, R, run, table, wordPart } from '../../support/docx.ts';
import { partXml, validationErrors } from '../../support/read-docx.ts';
import { coreProperties } from '../../support/word-pieces.ts';
import { fill, lines } from './fill.ts';

describe('formats', () => {
  test.each([
    ['number:“#,##0.00”', '1234.5', 'en', '1,234.50'],
    ['number:"#,##0.00"', '$1,234.50', 'en', '1,234.50'],
    ['number:"#,##0.00 €"', '1.234,5', 'de-DE', '1.234,50 €'],
    ['number:"0.0"', '(12)', 'en', '-12.0'],
    ['number:"0%"', '15%', 'en', '15%'],
    ['number:"0.00 "kg""', 2, 'en', '2.00 kg'],
    ['date:"d mmmm yyyy"', '2027-03-04', 'de-DE', '4 März 2027'],
    ['date:"d mmmm yyyy"', '03/04/2027', 'en-GB', '3 April 2027'],
    ['date:"d mmmm yyyy"', '03/04/2027', 'en-US', '4 March 2027'],
    ['date:"dddd" | upper', '4 March 2027', 'en', 'THURSDAY'],
    ['date:"hh:mm"', '2027-03-04T09:05:00Z', 'en', '09:05'],
    ['title', 'ADA o’neil-McKay', 'en', 'Ada O’Neil-McKay'],
    ['number:"0.00" | default:"waived"', '', 'en', 'waived'],
    ['default:"none"', undefined, 'en', 'none'],
  ])('%s of %j in %s', async (filters, x, locale, expected) => {
    expect(await clean(p(`{x | ${filters}}`), { values: { x }, locale })).toMatchObject({
      texts: [expected],
      codes: [],
    });
  });

  test.each([
    ['date:"d mmmm yyyy"', '03/04/2027'],
    ['date:"d mmmm yyyy"', '2027-02-30'],
    ['number:"0.00"', 'on request'],
  ])('%s leaves %j as it was given, with a warning', async (filters, x) => {
    const { texts, report } = await clean(p(`{x | ${filters}}`), { values: { x } });
    expect(texts).toEqual([x]);
    expect(report.warnings).toMatchObject([
      { code: 'unreadable-value', message: expect.stringContaining('"x"') },
    ]);
  });

  test.each(['{x | uper}', '{x | number}', '{x | date:"0.00"}', '{x | number:"0.00}'])(
    '%s is an error',
    async (tag) => {
      await expect(clean(p(tag), { values: { x: 1 } })).rejects.toMatchObject({
        code: 'bad-tag',
        message: expect.stringContaining(tag),
      });
    },
  );

  test('an unknown locale is an error', async () => {
    await expect(clean(p('a'), { locale: 'en_GB' })).rejects.toMatchObject({ code: 'bad-option' });
  });
});

test.each([
  [lines('{a}', '{b} {b}', '', '{b}.', '{a}'), ['A', '', '.', 'A']],
  [p('{a}', '<w:r><w:br/></w:r>', '{b}', '<w:r><w:br/></w:r>', '{a}', '<w:r><w:br/></w:r>', '{b}'), ['A\nA']],
  [table([p('{b}')]) + p('end'), ['', 'end']],
  [lines('{#list}', '{b}', '{.}', '{/list}', 'end'), ['x', 'end']],
])('dropEmptyLines closes the gaps: %#', async (body, expected) => {
  expect((await fill(body, { a: 'A', b: '', list: ['x'] }, { dropEmptyLines: true })).texts).toEqual(
    expected,
  );
});

test('a right-to-left value gets runs of its own, in the look of its token', async () => {
  const { xml, texts, tracked } = await fill(p(run('To {who}.', '<w:b/><w:lang w:val="en-GB"/>')), {
    who: 'שלום Ada, בוקר טוב!',
  });
  expect(texts).toEqual(['To שלום Ada, בוקר טוב!.']);
  const marked = [...xml.matchAll(/<w:b\/><w:bCs\/><w:rtl\/><w:lang[^>]*><\/w:rPr><w:t[^>]*>([^<]*)/g)];
  expect(marked.map(([, text]) => text)).toEqual(['שלום ', ', בוקר טוב!']);
  expect(partXml(tracked).match(/<w:rtl\/>/g)).toHaveLength(2);
});

describe('text outside paragraphs', () => {
  const DRAWING = 'http://schemas.openxmlformats.org/drawingml/2006';
  const drawn = (...pieces) =>
    `<a:p xmlns:a="${DRAWING}/main">${pieces.map((text) => `<a:r><a:t>${text}</a:t></a:r>`).join('')}</a:p>`;
  const graphic = (kind, content, description = '') =>
    `<w:r><w:drawing><wp:inline><wp:extent cx="9" cy="9"/><wp:docPr id="${kind.length}" name="x" descr="${description}"/><a:graphic>` +
    `<a:graphicData uri="${DRAWING}/${kind}">${content}</a:graphicData></a:graphic></wp:inline></w:drawing></w:r>`;
  const chart = graphic('chart', `<c:chart xmlns:c="${DRAWING}/chart" r:id="chart"/>`, 'Chart of {who}');
  const chartPart = {
    id: 'chart',
    type: 'chart',
    target: 'charts/chart1.xml',
    contentType: 'application/vnd.openxmlformats-officedocument.drawingml.chart+xml',
    data:
      `<c:chartSpace xmlns:c="${DRAWING}/chart"><c:chart><c:title><c:tx><c:rich><a:bodyPr xmlns:a="${DRAWING}/main"/>${drawn('Sales to {w', 'ho}')}</c:rich></c:tx></c:title>` +
      '<c:plotArea><c:pieChart/></c:plotArea></c:chart></c:chartSpace>',
  };
  const watermark = wordPart(
    'header',
    p('<w:r><w:pict><v:shape id="mark"><v:textpath string="For {who} {other}"/></v:shape></w:pict></w:r>'),
  );
  const equation = '<m:oMath><m:r><m:t>r={ra</m:t></m:r><m:r><m:t>te}+{n}</m:t></m:r></m:oMath>';
  const values = { who: 'Fenn & "Co"', rate: '4' };

  test.each([false, true])('is filled, or warned of, with track %s', async (track) => {
    const parts = {
      related: [chartPart, watermark],
      rootRelated: [coreProperties('<dc:title>Offer to {who}</dc:title>')],
    };
    const { bytes, xml, report } = await clean(p('{who}', chart, equation), { values, track }, parts);
    expect(xml).toContain('descr="Chart of Fenn &amp; &quot;Co&quot;"');
    expect(xml).toContain('<m:t>r=4</m:t></m:r><m:r><m:t>+{n}</m:t>');
    expect(partXml(bytes, 'word/charts/chart1.xml')).toContain(
      'Sales to Fenn &amp; "Co"</a:t></a:r><a:r><a:t></a:t>',
    );
    expect(partXml(bytes, 'word/header.xml')).toContain('For Fenn &amp; &quot;Co&quot; {other}');
    expect(partXml(bytes, 'docProps/core.xml')).toContain('Offer to Fenn &amp; "Co"');
    expect(report.warnings).toMatchObject([
      { code: 'unknown-token', where: 'watermark in unused header' },
      ...(track ? [{ code: 'untracked-change' }] : []),
    ]);
  });

  test('is filled in the data and in the drawing of SmartArt', async () => {
    const part = (id, type, data) => ({
      id,
      type,
      target: `diagrams/${id}.xml`,
      contentType: 'application/xml',
      data,
    });
    const link =
      '<dataModelExt xmlns="http://schemas.microsoft.com/office/drawing/2008/diagram" relId="drawing"/>';
    const related = [
      part('data', 'diagramData', `<data>${drawn('Call {rate}')}${link}</data>`),
      part(
        'drawing',
        'http://schemas.microsoft.com/office/2007/relationships/diagramDrawing',
        drawn('Call {rate}'),
      ),
    ];
    const { bytes } = await clean(
      p(graphic('diagram', `<relIds xmlns="${DRAWING}/diagram" xmlns:r="${R}" r:dm="data"/>`)),
      { values },
      { related },
    );
    for (const name of ['data', 'drawing'])
      expect(partXml(bytes, `word/diagrams/${name}.xml`)).toContain('Call 4');
  });

  test('gives each item of a list a chart of its own', async () => {
    const body = p('{#all}') + p(chart) + p('{/all}') + p('end');
    const { bytes } = await clean(
      body,
      { values: { all: [{ who: 'Ana' }, { who: 'Bo' }] } },
      { related: [chartPart] },
    );
    const charts = [...partXml(bytes, 'word/_rels/document.xml.rels').matchAll(/charts\/[^"]+/g)];
    expect(charts.map(([name]) => /Sales to (\w+)/.exec(partXml(bytes, `word/${name}`))[1])).toEqual([
      'Ana',
      'Bo',
    ]);
    expect(await validationErrors(bytes)).toEqual([]);
  });

  test('stays in a protected region', async () => {
    const { report } = await clean(
      control('<w:lock w:val="contentLocked"/>', p(chart)),
      { values },
      { related: [chartPart] },
    );
    expect(report).toMatchObject({ changes: [], skipped: [{ rule: 'tokens', count: 2 }] });
  });
});
