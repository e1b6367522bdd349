import { openWithPdfjs } from '../../../src/pdf/pdfjs.ts';
import { redactPdf } from '../../../src/redact/pdf/redact-pdf.ts';
import { buildPdf, form, indirect, literal, stream, textAt } from '../../support/pdf.ts';
import { describeWith } from '../../support/programs.ts';
import {
  changedPixels,
  expandedPdf,
  PDF_READERS,
  pdfDictionaries,
  pdfProblems,
  pdfText,
  renderPage,
} from '../../support/read-pdf.ts';
import { annotation, appearance, NAME } from './hiding-places.ts';

const FIRST_LINE = { page: 1, rect: [70, 695, 400, 715] };
const redact = async (input, options = {}) => (await redactPdf(input, { text: [NAME], ...options })).bytes;
const redactArea = (input, options = {}) => redact(input, { text: [], areas: [FIRST_LINE], ...options });
const valuesOf = (bytes, key) => pdfDictionaries(bytes).flatMap((dict) => dict[key] ?? []);
const rulesOf = ({ changes }) => changes.map(({ rule }) => rule);

function outline(...items) {
  const root = indirect();
  const refs = items.map(() => indirect());
  items.forEach(
    ([title, Dest], at) =>
      (refs[at].value = {
        Title: literal(title),
        Dest,
        Parent: root,
        Prev: refs[at - 1],
        Next: refs[at + 1],
      }),
  );
  return Object.assign(root, { value: { First: refs[0], Last: refs.at(-1), Count: refs.length } });
}

/** Each bookmark's title and the page, from 1, that a reader takes it to. */
async function bookmarks(bytes) {
  const document = await openWithPdfjs(bytes);
  const found = [];
  for (const { title, dest } of (await document.getOutline()) ?? []) {
    const [page] = typeof dest === 'string' ? await document.getDestination(dest) : dest;
    found.push([title, (await document.getPageIndex(page)) + 1]);
  }
  await document.destroy();
  return found;
}

describeWith(PDF_READERS, 'what a PDF carries besides its pages', () => {
  const input = buildPdf({
    pages: [
      {
        content: textAt(72, 700, NAME),
        Thumb: stream('thumbnail'),
        PieceInfo: { Editor: { Private: '(history)' } },
      },
    ],
    info: { Title: '(Letter to Ada Quill)', Producer: '(Typewriter)' },
    catalog: {
      Metadata: stream('<x xmlns:q="urn:quill"><title>Letter to Ada Quill &amp; Co</title></x>', {
        Type: '/Metadata',
      }),
      OpenAction: { S: '/JavaScript', JS: '(print)' },
      Names: { EmbeddedFiles: { Names: ['(a)', { EF: { F: stream('enclosure') } }] } },
    },
  });

  test('includes a script in an address, however the string is written', async () => {
    const URI = `<${Buffer.from('javascript:print()').toString('hex')}>`;
    const Annots = [{ Subtype: '/Link', Rect: [0, 0, 9, 9], A: { S: '/URI', URI } }];
    const { bytes } = await redactPdf(buildPdf({ pages: [{ Annots }] }), { text: [NAME] });
    expect(expandedPdf(bytes)).not.toContain('/URI');
  });

  test('is dropped, and the report says so', async () => {
    const { bytes, report } = await redactPdf(input, { text: [NAME] });
    expect(expandedPdf(bytes)).not.toMatch(/thumbnail|history|Letter|Typewriter|print|enclosure/);
    expect(rulesOf(report)).toEqual(
      expect.arrayContaining(
        ['metadata', 'scripts', 'thumbnails', 'private-data', 'attachments'].map((kind) => `dropped-${kind}`),
      ),
    );
  });

  test('is dropped but for the metadata, which is scrubbed, on request', async () => {
    const bytes = await redact(input, { keepMetadata: true });
    expect(pdfDictionaries(bytes)).toContainEqual({
      '/Title': 'u:Letter to [...]',
      '/Producer': 'u:Typewriter',
    });
    expect(expandedPdf(bytes)).toContain(
      '<x xmlns:q="urn:quill"><title>Letter to [...] &#38; Co</title></x>',
    );
    expect(expandedPdf(bytes)).not.toMatch(/thumbnail|history|print|enclosure/);
  });
});

describeWith(PDF_READERS, 'bookmarks and links', () => {
  test('still lead to their pages when their titles and destinations are scrubbed', async () => {
    const refs = [indirect(), indirect(), indirect()];
    const Names = [
      '(Ada_Quill)',
      [refs[1], '/Fit'],
      '(Budget)',
      [refs[2], '/Fit'],
      '(_r1)',
      [refs[0], '/Fit'],
    ];
    const catalog = {
      Outlines: outline(['About Ada Quill', '(Ada_Quill)'], ['Budget', '(Budget)'], ['Start', '(_r1)']),
      Names: { Dests: { Names } },
    };
    const bytes = await redact(buildPdf({ pages: refs.map((ref) => ({ ref })), catalog }));
    expect(await bookmarks(bytes)).toEqual([
      ['About [...]', 2],
      ['Budget', 3],
      ['Start', 1],
    ]);
    expect(JSON.stringify(valuesOf(bytes, '/Names'))).toMatch(/u:Budget.*u:_r1.*u:_r2/);
  });

  test('go when they lead out from removed text, and otherwise stay', async () => {
    const ref = indirect();
    const link = (Rect, target) => annotation('/Link', { Rect, ...target });
    const to = (address) => ({ A: { S: '/URI', URI: `(https://example.org/${address})` } });
    const Annots = [
      link([72, 696, 122, 712], to('u/4711')),
      link([72, 682, 122, 698], to('next-line')),
      link([72, 696, 122, 712], { Dest: [ref, '/Fit'] }),
    ];
    const bytes = await redact(
      buildPdf({ pages: [{ ref, Annots, content: textAt(72, 700, NAME) + textAt(72, 686, 'Next line') }] }),
    );
    expect(valuesOf(bytes, '/A')).toEqual([{ '/S': '/URI', '/URI': 'u:https://example.org/next-line' }]);
    expect(valuesOf(bytes, '/Annots')).toHaveLength(2);
  });

  test('keep an exception', async () => {
    const ref = indirect();
    const input = buildPdf({
      pages: [{ ref }],
      catalog: { Outlines: outline(['Quill of Quill-Street', [ref, '/Fit']]) },
    });
    expect(await bookmarks(await redact(input, { text: ['Quill'], except: ['Quill-Street'] }))).toEqual([
      ['[...] of Quill-Street', 1],
    ]);
  });
});

describeWith(PDF_READERS, 'text that no selector names', () => {
  function report(heading) {
    const refs = [indirect(), indirect()];
    return buildPdf({
      pages: [
        { ref: refs[0], content: textAt(72, 700, heading) + textAt(72, 600, 'Results') },
        { ref: refs[1] },
      ],
      info: { Title: '(Project Heron)' },
      catalog: {
        Outlines: outline(
          ['Project Heron', [refs[0], '/Fit']],
          ['Results', [refs[0], '/Fit']],
          ['Project', [refs[1], '/Fit']],
        ),
      },
    });
  }

  test.each([
    ['an area', 'Project Heron', { areas: [FIRST_LINE] }],
    ['an area with more in it', '1.2 Project Heron: a plan', { areas: [FIRST_LINE] }],
    ['a block', '#START# Project Heron #END#', { between: [['#START#', '#END#']] }],
    ['an expression that needs its context', 'Code: Project Heron', { regex: ['(?<=Code: )\\w+ \\w+'] }],
  ])('leaves bookmarks and properties when it is removed by %s', async (_, heading, selection) => {
    const bytes = await redact(report(heading), { text: [], keepMetadata: true, ...selection });
    expect(await bookmarks(bytes)).toEqual([
      ['[...]', 1],
      ['Results', 1],
      ['Project', 2],
    ]);
    expect(expandedPdf(bytes)).not.toContain('Heron');
  });

  test('takes the annotations and fields under an area along, with their replies', async () => {
    const note = annotation('/Text', { Rect: [80, 698, 98, 712], Contents: '(Covered note)' });
    const reply = annotation('/Text', { IRT: note, Contents: '(Covered reply)' });
    const field = indirect();
    const widget = annotation('/Widget', {
      Rect: [200, 690, 500, 710],
      Parent: field,
      AP: { N: appearance('Covered value') },
    });
    field.value = { FT: '/Tx', T: '(salary)', V: '(Covered value)', Kids: [widget] };
    const Annots = [
      note,
      reply,
      annotation('/Popup', { Parent: note }),
      widget,
      annotation('/Text', { Contents: '(Elsewhere)' }),
    ];
    const bytes = await redactArea(
      buildPdf({ pages: [{ Annots }], catalog: { AcroForm: { Fields: [field] } } }),
    );
    expect(expandedPdf(bytes)).not.toMatch(/Covered|salary/);
    expect(valuesOf(bytes, '/Annots')).toHaveLength(1);
    expect(expandedPdf(bytes)).toContain('Elsewhere');
  });
});

describeWith(PDF_READERS, 'tags', () => {
  test('lose their stand-in texts around removed content, and keep them elsewhere', async () => {
    const [ref, root, section] = [indirect(), indirect(), indirect()];
    const K = [
      indirect({ S: '/Span', P: section, Pg: ref, K: 0, ActualText: '(A. Q.)', E: '(the witness)' }),
      indirect({ S: '/Span', P: section, K: [{ Type: '/MCR', Pg: ref, MCID: 1 }], Alt: '(Untouched)' }),
    ];
    section.value = { S: '/Sect', P: root, K, Alt: '(About the witness)' };
    root.value = { Type: '/StructTreeRoot', K: section };
    const content = `/Span <</MCID 0>> BDC ${textAt(72, 700, NAME)} EMC /Span <</MCID 1>> BDC ${textAt(72, 600, 'Other')} EMC`;
    const bytes = await redact(buildPdf({ pages: [{ ref, content }], catalog: { StructTreeRoot: root } }));
    expect(expandedPdf(bytes)).not.toMatch(/witness|A\. Q\./);
    expect(valuesOf(bytes, '/Alt')).toEqual(['u:Untouched']);
    expect(valuesOf(bytes, '/S').sort()).toEqual(['/Sect', '/Span', '/Span']);
  });

  test('keep the names that the format gives them', async () => {
    const root = indirect();
    root.value = { Type: '/StructTreeRoot', K: indirect({ S: '/Figure', P: root }) };
    const input = buildPdf({
      pages: [`/Figure BMC ${textAt(72, 700, 'Figure 1 stays')} EMC`],
      catalog: { StructTreeRoot: root },
    });
    const bytes = await redact(input, { text: ['Figure', 'Font', 'Helvetica'], regex: ['\\d'] });
    expect(valuesOf(bytes, '/S')).toEqual(['/Figure']);
    expect(valuesOf(bytes, '/BaseFont')).toContain('/Helvetica');
    expect(pdfText(bytes)).toBe('stays');
  });
});

describeWith(PDF_READERS, 'form fields', () => {
  function withField(shows) {
    const field = annotation('/Widget', {
      FT: '/Tx',
      T: '(to)',
      DA: '(/Helv 12 Tf)',
      V: '(Dear Ada Quill, hello)',
      AP: { N: appearance(shows) },
    });
    return buildPdf({ pages: [{ Annots: [field] }], catalog: { AcroForm: { Fields: [field] } } });
  }

  test('keep the rest of their value and appearance', async () => {
    const bytes = await redact(withField('Dear Ada Quill, hello'));
    expect(valuesOf(bytes, '/V')).toEqual(['u:Dear [...], hello']);
    expect(pdfText(bytes)).toBe('Dear , hello');
  });

  test('lose an appearance that shows only a part of the name', async () => {
    const bytes = await redact(withField('Dear Ada Qui'));
    expect(valuesOf(bytes, '/AP')).toEqual([]);
    expect(valuesOf(bytes, '/AcroForm')).toMatchObject([{ '/NeedAppearances': true }]);
  });
});

describeWith(PDF_READERS, 'a renamed resource', () => {
  test('is still drawn', async () => {
    const input = buildPdf({
      pages: ['/AdaQuill Do'],
      resources: { XObject: { AdaQuill: form('72 72 99 99 re f') } },
    });
    expect(changedPixels(renderPage(input), renderPage(await redact(input)))).toBe(0);
  });
});

describeWith(PDF_READERS, 'a dropped page', () => {
  test('leaves no bookmark, link, destination or tag that holds on to it', async () => {
    const [refs, root] = [[indirect(), indirect(), indirect()], indirect()];
    const texts = ['First page', '#START# Gone #END#', 'Last page'];
    const K = refs.map((Pg, at) => indirect({ S: '/P', P: root, Pg, K: 0, T: `(tag ${at})` }));
    root.value = {
      Type: '/StructTreeRoot',
      K,
      ParentTree: { Nums: K.flatMap((element, at) => [at, [element]]) },
    };
    const links = [
      annotation('/Link', { Dest: '(middle)' }),
      annotation('/Link', { A: { S: '/GoTo', D: [refs[2], '/Fit'] } }),
    ];
    const pages = refs.map((ref, at) => ({
      ref,
      StructParents: at,
      content: `/P <</MCID 0>> BDC ${textAt(72, 400, texts[at])} EMC`,
      Annots: [links, [annotation('/Link', { Contents: '(On the lost page)' })], []][at],
    }));
    const catalog = {
      StructTreeRoot: root,
      OpenAction: [refs[1], '/Fit'],
      Outlines: outline(['One', [refs[0], '/Fit']], ['Two', '(middle)'], ['Three', [refs[2], '/Fit']]),
      Names: { Dests: { Names: ['(middle)', [refs[1], '/Fit']] } },
      PageLabels: { Nums: [0, { S: '/r' }] },
    };
    const bytes = await redact(buildPdf({ pages, catalog }), {
      text: [],
      between: [['#START#', '#END#']],
      dropEmptyPages: true,
    });

    expect(pdfProblems(bytes)).toBe('');
    expect(valuesOf(bytes, '/Type').filter((type) => type === '/Page')).toHaveLength(2);
    expect(await bookmarks(bytes)).toEqual([
      ['One', 1],
      ['Three', 2],
    ]);
    expect(valuesOf(bytes, '/Annots')).toHaveLength(1);
    expect(valuesOf(bytes, '/T')).toEqual(['u:tag 0', 'u:tag 2']);
    expect(expandedPdf(bytes)).not.toMatch(/middle|lost page|OpenAction/);
    const document = await openWithPdfjs(bytes);
    expect(await document.getPageLabels()).toEqual(['i', 'iii']);
    await document.destroy();
  });
});
