// What Word tells about a document, and the files that it hands over.
import { relationshipsOf, type WordDocument } from '../../../src/pane/word.ts';
import { alignParagraphs } from '../cleanup/align.ts';
import { isHitFor, searchString } from '../cleanup/edges.ts';
import { takeSnapshot } from '../cleanup/snapshot.ts';
import { getDocumentFile } from '../file.ts';
import { supportsWordApi } from '../host.ts';
import { readSavedFile, saysTracking } from '../reading.ts';
import { type Lab, paragraphsOf, type Probe, says, textsOf } from './lab.ts';
import { COMMENT, control, deleted, FOOTNOTE, hidden, p, TAB, table } from './sample.ts';

const IN_COPY = 'The pane leaves them to a cleaned copy.';
const IN_BROWSER = 'Save the document from Word’s File menu, and drop it on the pane in a browser.';

const textsIn = ({ stories }: WordDocument, kind: string): string[] =>
  stories
    .filter((story) => story.kind === kind)
    .flatMap(({ paragraphs }) => paragraphs.map(({ text }) => text));

async function foundInPdf({ engine }: Lab, bytes: Uint8Array, text: string[]): Promise<string[]> {
  const { matches } = await engine.run('find', { bytes, selectors: { text } });
  return text.filter((word) => matches.some((match) => match.text === word));
}

const merged = (how: string, blocks: string): string => `<w:tcPr><w:vMerge${how}/></w:tcPr>${blocks}`;

const LISTED = {
  'merged cells': table(merged(' w:val="restart"', p('beta')), merged('', p())),
  'a content control': control(p('beta') + p('delta')),
  'hidden text': p('beta', hidden('delta')) + p(hidden('delta')),
  'a tracked deletion': p('beta', deleted('delta')),
};

export const READING_PROBES: Probe[] = [
  {
    id: 'xml',
    title: 'Reading the open document',
    instead: 'The pane reads the saved file, and offers only a cleaned copy.',
    async run(lab) {
      await lab.write(p('alpha', FOOTNOTE) + p('beta'), { tracked: supportsWordApi('1.4') });
      const reply = await lab.ask('getOoxml', async (context) => {
        const { document, paragraphs, xml } = await takeSnapshot(context);
        const body = /<w:body>.*<\/w:body>/s.exec(xml)?.[0] ?? '';
        return {
          body: textsIn(document, 'body'),
          extraParagraphs: (body.match(/<w:p[ />]/g)?.length ?? 0) - paragraphs.length,
          footnotes: textsIn(document, 'footnote'),
          trackRevisions: saysTracking(document),
        };
      });
      return says(reply?.body, 'alpha\ufffc', 'beta');
    },
  },
  {
    id: 'headers',
    title: 'Reading headers and footers',
    instead: IN_COPY,
    async run(lab) {
      const reply = await lab.ask('getOoxml with a header', async (context) => {
        const header = context.document.sections.getFirst().getHeader('Primary');
        const paragraphs = await paragraphsOf(context, header);
        // Added to, and never cleared: where Word hides its headers, this one may hold a letterhead.
        const added = paragraphs[0].getRange('Start').insertText('gamma', 'Start');
        await context.sync();
        try {
          const { document } = await takeSnapshot(context);
          return {
            text: textsIn(document, 'header').some((text) => text.includes('gamma')),
            link: relationshipsOf(document.file, document.body.part.name).some(
              ({ kind }) => kind === 'header',
            ),
          };
        } finally {
          added.insertText('', 'Replace');
          await context.sync();
        }
      });
      return reply?.text;
    },
  },
  {
    id: 'notes',
    title: 'Reaching footnotes',
    instead: IN_COPY,
    needs: '1.5',
    async run(lab) {
      await lab.write(p('alpha', FOOTNOTE));
      const texts = await lab.ask('body.footnotes', async (context) => {
        const notes = context.document.body.footnotes.load('items');
        await context.sync();
        return textsOf(context, notes.items[0].body);
      });
      return texts?.join().includes('delta');
    },
  },
  {
    id: 'paragraphs',
    title: 'Finding paragraphs in tables, controls and hidden text',
    instead: 'The pane leaves such places to a cleaned copy.',
    async run(lab) {
      const results = [];
      for (const [name, blocks] of Object.entries(LISTED)) {
        await lab.write(p('alpha') + blocks + p('gamma'));
        const reply = await lab.ask(`body.paragraphs with ${name}`, async (context) => {
          const { document, paragraphs } = await takeSnapshot(context);
          const ours = document.body.paragraphs;
          const texts = paragraphs.map(({ text }) => text);
          const aligned = alignParagraphs(ours, texts);
          return { texts, linesUp: ours.every(({ text, index }) => text === '' || aligned.has(index)) };
        });
        results.push(reply?.linesUp);
      }
      return results.every(Boolean);
    },
  },
  {
    id: 'search',
    title: 'Finding tabs, quotes and non-breaking spaces',
    instead: 'The pane leaves such places to a cleaned copy.',
    async run(lab) {
      await lab.write(p('alpha', TAB, 'beta "gamma" “gamma” alpha\u00a0delta alpha delta ^beta'));
      const results = [];
      for (const text of ['alpha\tbeta', '"gamma"', '“gamma”', 'alpha\u00a0delta', 'alpha delta', '^beta']) {
        const hits = await lab.ask(`search for ${searchString(text)}`, async (context) => {
          const found = context.document.body
            .search(searchString(text), { matchCase: true })
            .load('items/text');
          await context.sync();
          return found.items.map((hit) => hit.text);
        });
        results.push(hits?.filter((hit) => isHitFor(text, hit)).length === 1);
      }
      return results.every(Boolean);
    },
  },
  {
    id: 'file',
    title: 'Getting the Word file, for a cleaned or redacted copy',
    instead: IN_BROWSER,
    async run(lab) {
      const tracked = supportsWordApi('1.4');
      await lab.write(p('alpha') + p('gamma'), { tracked });
      const reply = await lab.ask('getFileAsync, compressed', async () => {
        const { document } = await readSavedFile();
        return { body: textsIn(document, 'body'), trackRevisions: saysTracking(document) };
      });
      return says(reply?.body, 'alpha', 'gamma');
    },
  },
  {
    id: 'pdf-markup',
    title: 'A PDF without tracked changes and comments',
    instead: 'The pane warns before it exports a document that has any.',
    async run(lab) {
      await lab.write(p('alpha ', deleted('beta'), COMMENT));
      const shown = await lab.ask(
        'getFileAsync, PDF, with a deletion (beta) and a comment (delta)',
        async () => foundInPdf(lab, await getDocumentFile('pdf'), ['alpha', 'beta', 'delta']),
      );
      return says(shown, 'alpha');
    },
  },
  {
    id: 'redaction',
    title: 'Exporting a redacted PDF, verified',
    instead: 'Make a redacted copy of the Word file, and save that as a PDF.',
    async run(lab) {
      await lab.write(p('alpha beta gamma'));
      const left = await lab.ask('redact beta in Word’s PDF', async () => {
        const input = { bytes: await getDocumentFile('pdf'), name: '', options: { text: ['beta'] } };
        const { bytes } = await lab.engine.run('redactPdf', input);
        return foundInPdf(lab, bytes, ['alpha', 'beta', 'gamma']);
      });
      return says(left, 'alpha', 'gamma');
    },
  },
];
