// What a probe works with. Each request and its reply are recorded, and can hold none of the author's text.
import type { Engine } from '../../redact/engine.ts';
import { setTracking } from '../cleanup/tracking.ts';
import { toBase64 } from '../file.ts';
import { supportsWordApi } from '../host.ts';
import { sample, WORDS } from './sample.ts';

type Value = boolean | number | string[];
type Reply = Value | Record<string, Value>;

export interface Exchange {
  request: string;
  reply?: Reply;
  /** The code alone, since a message may quote the document. */
  error?: string;
}

export interface Lab {
  engine: Engine;
  /** Resolves to undefined if it fails. */
  ask<Answer extends Reply>(
    request: string,
    work: (context: Word.RequestContext) => Promise<Answer>,
  ): Promise<Answer | undefined>;
  /** Gives the document this body. Rejects if it cannot. */
  write(blocks: string, options?: { tracked?: boolean }): Promise<void>;
}

export interface Probe {
  id: string;
  title: string;
  /** What the pane does where this does not work. */
  instead: string;
  needs?: '1.4' | '1.5';
  /** Resolves to whether it works. */
  run(lab: Lab): Promise<boolean | undefined>;
}

const KNOWN_OR_LETTER = new RegExp(`(${WORDS.join('|')})|[\\p{L}\\p{N}\\p{M}]`, 'gu');

/** Whatever the check did not write itself, such as what the author typed meanwhile, becomes question marks. */
function masked<Answer extends Reply>(reply: Answer): Answer {
  const mask = (_: string, value: unknown): unknown =>
    typeof value === 'string' ? value.replace(KNOWN_OR_LETTER, (_, word?: string) => word ?? '?') : value;
  return JSON.parse(JSON.stringify(reply), mask) as Answer;
}

function codeOf(error: unknown): string {
  const { code, name } = Object(error) as { code?: unknown; name?: unknown };
  return (
    [code, name].find((text): text is string => typeof text === 'string' && /^[\w.-]+$/.test(text)) ??
    'unknown'
  );
}

export async function clear(context: Word.RequestContext): Promise<void> {
  if (supportsWordApi('1.4')) await setTracking(context, 'Off');
  context.document.body.clear();
  await context.sync();
}

export async function paragraphsOf(
  context: Word.RequestContext,
  body = context.document.body,
): Promise<Word.Paragraph[]> {
  const { paragraphs } = body;
  paragraphs.load('items/text');
  await context.sync();
  return paragraphs.items;
}

export async function textsOf(context: Word.RequestContext, body?: Word.Body): Promise<string[]> {
  return (await paragraphsOf(context, body)).map(({ text }) => text);
}

/** Whether these are the paragraphs with text. */
export const says = (texts: string[] | undefined, ...wanted: string[]): boolean =>
  texts?.filter(Boolean).join('|') === wanted.join('|');

export function createLab(engine: Engine, exchanges: Exchange[]): Lab {
  const ask: Lab['ask'] = async (request, work) => {
    try {
      const reply = masked(await Word.run(work));
      exchanges.push({ request, reply });
      return reply;
    } catch (error) {
      exchanges.push({ request, error: codeOf(error) });
      return undefined;
    }
  };
  return {
    engine,
    ask,
    async write(blocks, { tracked } = {}) {
      const texts = await ask('insertFileFromBase64 into the empty body', async (context) => {
        await clear(context);
        const [first] = await paragraphsOf(context);
        first.getRange('Start').insertFileFromBase64(toBase64(sample(blocks)), 'Start');
        if (tracked) await setTracking(context, 'TrackAll');
        return textsOf(context);
      });
      if (!texts) throw new Error('The sample could not be written.');
    },
  };
}
