// What Word's edits really do.
import { findAll } from '../../../src/pane/word.ts';
import { isComplete } from '../../cleanup/outcome.ts';
import { cleanOpenDocument } from '../cleanup/clean.ts';
import { DELETIONS } from '../cleanup/perform.ts';
import { takeSnapshot } from '../cleanup/snapshot.ts';
import { toBase64 } from '../file.ts';
import { supportsWordApi } from '../host.ts';
import { type Lab, paragraphsOf, type Probe, says, textsOf } from './lab.ts';
import { control, p, sample, table } from './sample.ts';

const CHECKED = 'The pane notices a wrong result, stops, and offers a cleaned copy.';

interface Deletion {
  name: string;
  what: keyof typeof DELETIONS;
  blocks: string;
  /** The index of the paragraph to start from, if it is not the one that says "beta". */
  at?: number;
  controlsLeft?: number;
}

const around = (blocks: string): string => p('alpha') + blocks + p('gamma');

const BLOCKS: Deletion[] = [
  { name: 'the last paragraph', what: 'paragraph', blocks: p('alpha') + p('gamma') + p('beta') },
  { name: 'a row', what: 'row', blocks: table(p('alpha'), p('beta')) + p('gamma') },
  { name: 'a table', what: 'table', blocks: around(table(p('beta'))) },
  { name: 'a control', what: 'control', blocks: around(control(p('beta'))) },
];

const CONTROLS: Deletion[] = [
  {
    name: 'a control in another',
    what: 'control',
    blocks: control(p('alpha') + control(p('beta'))) + p('gamma'),
    controlsLeft: 1,
  },
  { name: 'an empty control', what: 'control', blocks: around(control(p())), at: 1 },
];

async function deletes(
  lab: Lab,
  { name, what, blocks, at, controlsLeft = 0 }: Deletion,
  tracked: boolean,
): Promise<boolean> {
  await lab.write(blocks, { tracked });
  const reply = await lab.ask(`delete ${name}${tracked ? ', tracked' : ''}`, async (context) => {
    const paragraphs = await paragraphsOf(context);
    DELETIONS[what](paragraphs[at ?? paragraphs.findIndex(({ text }) => text === 'beta')]);
    const { body } = (await takeSnapshot(context)).document;
    return {
      texts: body.paragraphs.map(({ text }) => text),
      controls: findAll(body.root, 'w:sdt').length,
      keepsDeleted: findAll(body.root, 'w:delText').length > 0,
    };
  });
  if (!says(reply?.texts, 'alpha', 'gamma')) return false;
  return tracked ? reply!.keepsDeleted || at !== undefined : reply!.controls === controlsLeft;
}

async function deletesAll(lab: Lab, deletions: Deletion[], modes: boolean[]): Promise<boolean> {
  const results = [];
  for (const tracked of modes)
    for (const deletion of deletions) results.push(await deletes(lab, deletion, tracked));
  return results.every(Boolean);
}

export const EDITING_PROBES: Probe[] = [
  {
    id: 'clean-up',
    title: 'Cleaning up the open document',
    instead: 'Use “Make a cleaned copy”.',
    async run(lab) {
      await lab.write(
        p('alpha {beta} gamma') + p('[[') + table(p('delta')) + p(']]') + p().repeat(4) + p('gamma'),
      );
      const reply = await lab.ask('clean up', async (context) => {
        const outcome = await cleanOpenDocument({
          previewed: (await takeSnapshot(context)).document,
          isTracking: false,
          options: { values: { beta: 'delta' }, blocks: [['[[', ']]']] },
          choices: {},
          onStage: () => undefined,
        });
        return { isComplete: isComplete(outcome), texts: await textsOf(context) };
      });
      return reply?.isComplete && reply.texts.join('|') === 'alpha delta gamma|||gamma';
    },
  },
  {
    id: 'replace',
    title: 'Replacing words, and keeping the spaces around them',
    instead: CHECKED,
    async run(lab) {
      await lab.write(p('alpha beta gamma beta delta'));
      const texts = await lab.ask(
        'insertText in place of a word, and nothing in place of another',
        async (context) => {
          const hits = context.document.body.search('beta', { matchCase: true }).load('items/text');
          await context.sync();
          hits.items[1].insertText('', 'Replace');
          hits.items[0].insertText('delta ', 'Replace');
          return textsOf(context);
        },
      );
      return says(texts, 'alpha delta  gamma  delta');
    },
  },
  {
    id: 'delete',
    title: 'Removing paragraphs, rows and tables',
    instead: CHECKED,
    run: (lab) => deletesAll(lab, BLOCKS, [false]),
  },
  {
    id: 'delete-tracked',
    title: 'Tracking the pane’s changes',
    instead: 'Turn on Track Changes yourself, or make a cleaned copy with tracked changes.',
    needs: '1.4',
    run: (lab) => deletesAll(lab, BLOCKS, [true]),
  },
  {
    id: 'delete-controls',
    title: 'Removing nested and empty content controls',
    instead: 'The pane always leaves them to a cleaned copy.',
    run: (lab) => deletesAll(lab, CONTROLS, supportsWordApi('1.4') ? [false, true] : [false]),
  },
  {
    id: 'include',
    title: 'Bringing in a file',
    instead: CHECKED,
    async run(lab) {
      await lab.write(p('alpha') + p('gamma'));
      const texts = await lab.ask('insertFileFromBase64 in front of a paragraph', async (context) => {
        const [, second] = await paragraphsOf(context);
        second.getRange('Start').insertFileFromBase64(toBase64(sample(p('beta') + p('delta'))), 'Start');
        return textsOf(context);
      });
      // The pane copes with both ways to end the file.
      return says(texts, 'alpha', 'beta', 'delta', 'gamma') || says(texts, 'alpha', 'beta', 'deltagamma');
    },
  },
  {
    id: 'failed-batch',
    title: 'Telling how far a failed step got',
    instead: 'After a failure the pane lists the places that you should check.',
    async run(lab) {
      await lab.write(p('alpha') + p('beta') + p('gamma') + p('delta'));
      const reply = await lab.ask('three deletions, of which the second fails', async (context) => {
        const [first, second, third] = await paragraphsOf(context);
        // There is no table around the second.
        for (const edit of [() => third.delete(), () => DELETIONS.table(second), () => first.delete()]) {
          edit();
          context.trace('edited');
        }
        const failure = await context.sync().then(
          () => undefined,
          (error: OfficeExtension.Error) => error,
        );
        return {
          failed: !!failure,
          traces: failure?.traceMessages?.length ?? 0,
          texts: await textsOf(context),
        };
      });
      return reply?.failed && reply.traces === 4 - reply.texts.filter(Boolean).length;
    },
  },
];
