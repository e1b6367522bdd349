// The ways out: a redacted or a marked PDF, a Word file, and a new document in Word.
import type { ReactNode } from 'react';
import { badInput, type CallOptions, type Report, throwIfCancelled } from '../../src/pane/core.ts';
import type { KeptReadings, RedactOptions } from '../../src/pane/redact.ts';
import { handOverCopy } from '../files/copy.tsx';
import { outputName } from '../files/names.ts';
import { saveFile } from '../files/save.tsx';
import type { Source } from '../source.ts';
import { getDocumentFile } from '../word/file.ts';
import { documentName } from '../word/host.ts';
import type { Engine } from './engine.ts';
import { readingsOf } from './readings.ts';
import { docxOptionsOf, hasPatterns, pdfOptionsOf, type Settings } from './settings.ts';
import type { Match } from './worker/find.ts';
import type { PdfInput } from './worker/pdf-input.ts';

export interface Delivered {
  /** Where the result is. */
  whereabouts: ReactNode;
  report: Report;
  /** How many matches the author chose to leave in. */
  keptCount?: number;
  saveAgain?: () => Promise<ReactNode>;
  /** Missing for a marked PDF, from which nothing is removed. */
  saveLog?: () => Promise<ReactNode>;
}

interface Order {
  engine: Engine;
  source: Source;
  settings: Settings;
}

const nameOf = (source: Source): string => (source.kind === 'word' ? documentName() : source.name);
const logSaver =
  (source: Source, log: string): Delivered['saveLog'] =>
  () =>
    saveFile(outputName(nameOf(source), 'log', 'csv'), new TextEncoder().encode(log));

export interface Review {
  ticked: Match[];
  kept: Match[];
}

function optionsFor(settings: Settings, file: PdfInput, { kept }: Review): RedactOptions & KeptReadings {
  const keep = kept.map(({ quads }) => ({ quads }));
  return { ...pdfOptionsOf(settings), keep, readings: readingsOf(file, settings) };
}

/** The engine counts blocks apart, and a match once for each selector that found it. */
function countedAsListed(report: Report, ticked: Match[]): Report {
  const others = report.changes.filter(({ rule }) => rule !== 'redacted-text' && rule !== 'redacted-blocks');
  if (others.length === report.changes.length) return report;
  return { ...report, changes: [{ rule: 'redacted-text', count: ticked.length }, ...others] };
}

export async function exportPdf(
  { engine, source, settings }: Order,
  file: PdfInput,
  review: Review,
  call: CallOptions,
): Promise<Delivered> {
  const name = outputName(nameOf(source), 'redacted', 'pdf');
  const options = optionsFor(settings, file, review);
  // No short time limit: the search has shown that these patterns come to an end, and pictures can be slow.
  const { bytes, report, log } = await engine.run('redactPdf', { ...file, name, options }, call);
  const saveAgain = (): Promise<ReactNode> => saveFile(name, bytes);
  return {
    whereabouts: await saveAgain(),
    report: countedAsListed(report, review.ticked),
    keptCount: review.kept.length,
    saveAgain,
    saveLog: logSaver(source, log),
  };
}

export async function saveMarked(
  { engine, source, settings }: Order,
  file: PdfInput,
  review: Review,
  call: CallOptions,
): Promise<Delivered> {
  const { bytes, report } = await engine.run(
    'markPdf',
    { ...file, options: optionsFor(settings, file, review) },
    call,
  );
  const saveAgain = (): Promise<ReactNode> => saveFile(outputName(nameOf(source), 'marked', 'pdf'), bytes);
  return { whereabouts: await saveAgain(), report, keptCount: review.kept.length, saveAgain };
}

export async function makeCopy({ engine, source, settings }: Order, call: CallOptions): Promise<Delivered> {
  if (settings.areas?.length || settings.pages) {
    throw badInput(
      'no-pages',
      'A Word document has no fixed pages, so areas and page numbers do not apply to it. Remove them, or redact a PDF.',
    );
  }
  const original = source.kind === 'word' ? await getDocumentFile('docx', call) : source.bytes;
  const name = outputName(nameOf(source), 'redacted');
  const input = { bytes: original, name, options: docxOptionsOf(settings) };
  const { bytes, report, log } = await engine.run('redactDocx', input, {
    ...call,
    hasPatterns: hasPatterns(settings),
  });
  throwIfCancelled(call.signal);
  const saveLog = logSaver(source, log);
  if (source.kind === 'word') return { whereabouts: await handOverCopy(name, bytes), report, saveLog };
  const saveAgain = (): Promise<ReactNode> => saveFile(name, bytes);
  return { whereabouts: await saveAgain(), report, saveAgain, saveLog };
}
