// The three ways out: a PDF, a Word file, and a new document in Word.
import type { ReactNode } from 'react';
import { badInput, type CallOptions, type Report, throwIfCancelled } from '../../src/pane/core.ts';
import { handOverCopy } from '../files/copy.tsx';
import { outputName, withoutExtension } from '../files/names.ts';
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
}

interface Order {
  engine: Engine;
  source: Source;
  settings: Settings;
}

const nameOf = (source: Source): string => (source.kind === 'word' ? documentName() : source.name);
const stemOf = (source: Source): string => withoutExtension(nameOf(source));

/** The engine counts blocks apart, and a match once for each selector that found it. */
function countedAsListed(report: Report, ticked: Match[]): Report {
  const others = report.changes.filter(({ rule }) => rule !== 'redacted-text' && rule !== 'redacted-blocks');
  if (others.length === report.changes.length) return report;
  return { ...report, changes: [{ rule: 'redacted-text', count: ticked.length }, ...others] };
}

export async function exportPdf(
  { engine, source, settings }: Order,
  file: PdfInput,
  { ticked, kept }: { ticked: Match[]; kept: Match[] },
  call: CallOptions,
): Promise<Delivered> {
  const keep = kept.map(({ quads }) => ({ quads }));
  const options = { ...pdfOptionsOf(settings), keep, readings: readingsOf(file, settings) };
  // No short time limit: the search has shown that these patterns come to an end, and pictures can be slow.
  const { bytes, report } = await engine.run('redactPdf', { ...file, name: stemOf(source), options }, call);
  const saveAgain = (): Promise<ReactNode> => saveFile(outputName(nameOf(source), 'redacted', 'pdf'), bytes);
  const whereabouts = await saveAgain();
  return { whereabouts, report: countedAsListed(report, ticked), keptCount: kept.length, saveAgain };
}

export async function makeCopy({ engine, source, settings }: Order, call: CallOptions): Promise<Delivered> {
  if (settings.areas?.length || settings.pages) {
    throw badInput(
      'no-pages',
      'A Word document has no fixed pages, so areas and page numbers do not apply to it. Remove them, or redact a PDF.',
    );
  }
  const original = source.kind === 'word' ? await getDocumentFile('docx', call) : source.bytes;
  const input = { bytes: original, name: stemOf(source), options: docxOptionsOf(settings) };
  const { bytes, report } = await engine.run('redactDocx', input, {
    ...call,
    hasPatterns: hasPatterns(settings),
  });
  throwIfCancelled(call.signal);
  const name = outputName(nameOf(source), 'redacted');
  if (source.kind === 'word') return { whereabouts: await handOverCopy(name, bytes), report };
  const saveAgain = (): Promise<ReactNode> => saveFile(name, bytes);
  return { whereabouts: await saveAgain(), report, saveAgain };
}
