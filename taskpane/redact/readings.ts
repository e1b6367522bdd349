// Recognition is slow, and the worker ends whenever a search is cancelled. So the pane keeps what was read.
import type { PageReading, Readings, ScanOptions } from '../../src/pane/redact.ts';
import type { PdfInput } from './worker/pdf-input.ts';

const kept = new WeakMap<Uint8Array, Map<string, Readings>>();

/** What has been read of this PDF with these options. Whoever reads more adds to it. */
export function readingsOf({ bytes }: PdfInput, { ocr = 'auto', ocrLanguage }: ScanOptions): Readings {
  const byOptions = kept.get(bytes) ?? new Map<string, Readings>();
  const key = `${ocr} ${ocrLanguage}`;
  const readings = byOptions.get(key) ?? new Map<number, PageReading>();
  kept.set(bytes, byOptions.set(key, readings));
  return readings;
}
