// "Check this Word": tries what the pane relies on, in a blank document, and leaves that blank again.
import { badInput } from '../../../src/pane/core.ts';
import { blocksIn, type WordDocument } from '../../../src/pane/word.ts';
import { wordPlatform } from '../../office-helpers.ts';
import type { Engine } from '../../redact/engine.ts';
import { setTracking } from '../cleanup/tracking.ts';
import { supportsWordApi, wordApiVersion, wordBuild } from '../host.ts';
import { isTracking, readWord } from '../reading.ts';
import { EDITING_PROBES } from './editing-probes.ts';
import { clear, createLab, type Exchange, type Probe } from './lab.ts';
import { READING_PROBES } from './reading-probes.ts';

export const PROBES = [...EDITING_PROBES, ...READING_PROBES];

export interface Finding {
  id: string;
  /** `untried` means that the sample could not be written. */
  result: 'works' | 'fails' | 'unavailable' | 'untried';
  exchanges: Exchange[];
}

export interface CheckReport {
  version: 1;
  word: { platform?: string; build?: string; api?: string };
  /** `engines` are those that the user agent names, with their versions. */
  webView: { engines: string[]; iteratesStreams?: boolean; drawsInWorker?: boolean };
  findings: Finding[];
}

function isBlank({ stories }: WordDocument): boolean {
  return stories.every(({ root, paragraphs }) => {
    const blocks = blocksIn(root);
    return blocks.length <= 1 && blocks.every(({ name }) => name === 'w:p') && !paragraphs[0]?.pieces.length;
  });
}

/** Resolves to whether Track Changes is on. */
async function checkBlank(): Promise<boolean | undefined> {
  const reading = await readWord();
  const { snapshot, file } = reading;
  // The file may lag behind, and it is some drawings that keep Word from giving its XML.
  if (!snapshot || !isBlank(snapshot.document) || (file && !isBlank(file.document))) {
    throw badInput(
      'not-blank',
      'This document is not blank, so nothing was done. Choose File > New > Blank document, open this pane there, and check again.',
    );
  }
  if (isTracking(reading) && !supportsWordApi('1.4'))
    throw badInput('cannot-track', 'Turn off Track Changes in the Review tab, and check again.');
  return isTracking(reading);
}

async function tryProbe(probe: Probe, engine: Engine): Promise<Finding> {
  const exchanges: Exchange[] = [];
  if (probe.needs && !supportsWordApi(probe.needs)) return { id: probe.id, result: 'unavailable', exchanges };
  const result = await probe.run(createLab(engine, exchanges)).then(
    (works) => (works ? 'works' : 'fails'),
    () => 'untried' as const,
  );
  // So that the next one does not start with tracking on. If this fails, its first request says why.
  await Word.run(clear).catch(() => undefined);
  return { id: probe.id, result, exchanges };
}

export async function checkThisWord(engine: Engine, onProbe: (done: number) => void): Promise<CheckReport> {
  const wasTracking = await checkBlank();
  const findings: Finding[] = [];
  for (const probe of PROBES) {
    onProbe(findings.length);
    findings.push(await tryProbe(probe, engine));
  }
  if (wasTracking) await Word.run((context) => setTracking(context, 'TrackAll')).catch(() => undefined);
  const engines = navigator.userAgent.match(/\b(AppleWebKit|Chrome|Edg|Firefox|Version)\/[\d.]+/g) ?? [];
  const features = await engine.run('features', undefined).catch(() => ({}));
  engine.stop();
  return {
    version: 1,
    word: { platform: wordPlatform(), build: wordBuild(), api: wordApiVersion() },
    webView: { engines, ...features },
    findings,
  };
}
