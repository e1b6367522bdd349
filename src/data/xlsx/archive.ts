import { unzipSync } from 'fflate';
import { SaxesParser } from 'saxes';
import { badInput, CleancopyError } from '../../core/errors.ts';
import { checkLimit } from '../../core/limits.ts';

export interface Archive {
  bytes: Uint8Array;
  /** Stands for the file in errors. */
  name: string;
}

/** An element as it opens, or as it closes with the text just before. Names have no prefix. */
type XmlEvent =
  | { opens: string; closes?: undefined; attributes: Partial<Record<string, string>> }
  | { opens?: undefined; closes: string; text: string };

const STEP_BYTES = 64 * 1024;

export function damaged({ name }: Archive): CleancopyError {
  return badInput('bad-data', `${name} is a damaged workbook. Open it in Excel and save it again.`);
}

export function unpack(archive: Archive, part: string | undefined): Uint8Array | undefined {
  let count = 0;
  try {
    const files = unzipSync(archive.bytes, {
      filter({ name, originalSize }) {
        checkLimit('parts', ++count);
        if (name.replaceAll('\\', '/').toLowerCase() !== part?.toLowerCase()) return false;
        checkLimit('partBytes', originalSize);
        return true;
      },
    });
    return Object.values(files)[0];
  } catch (error) {
    throw error instanceof CleancopyError ? error : damaged(archive);
  }
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/** Parses a little at a time, so that a long sheet is never in memory as a tree. */
export function* xmlEvents(archive: Archive, xml: Uint8Array | undefined): Generator<XmlEvent> {
  if (!xml) return;
  const parser = new SaxesParser();
  const decoder = new TextDecoder(xml[0] === 0xff ? 'utf-16le' : 'utf-8');
  const events: XmlEvent[] = [];
  let text = '';
  parser.on('text', (more) => (text += more));
  parser.on('cdata', (more) => (text += more));
  parser.on('closetag', ({ name }) => events.push({ closes: localName(name), text }));
  parser.on('opentag', ({ name, attributes }) => {
    text = '';
    const named = Object.entries(attributes).map(([key, value]) => [localName(key), value] as const);
    events.push({ opens: localName(name), attributes: Object.fromEntries(named) });
  });
  for (let at = 0; at <= xml.length; at += STEP_BYTES) {
    try {
      parser.write(decoder.decode(xml.subarray(at, at + STEP_BYTES), { stream: true }));
      if (at + STEP_BYTES > xml.length) parser.close();
    } catch {
      throw damaged(archive);
    }
    yield* events.splice(0);
  }
}
