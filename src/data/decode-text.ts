import { concatBytes, startsWithBytes } from '../core/bytes.ts';
import { badInput, type CleancopyError } from '../core/errors.ts';
import { readWindows1252 } from './code-page.ts';

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

const SAVE_AS_UTF8 = 'Save it as UTF-8 text.';
const SAMPLE_BYTES = 64 * 1024;

/** The encoding that a byte-order mark, or the zero bytes of UTF-16, give away. */
function markedEncoding(head: Uint8Array, name: string): Encoding | undefined {
  if (startsWithBytes(head, [0xff, 0xfe, 0, 0]) || startsWithBytes(head, [0, 0, 0xfe, 0xff])) {
    throw badInput('bad-encoding', `${name} is in UTF-32. ${SAVE_AS_UTF8}`);
  }
  if (startsWithBytes(head, [0xef, 0xbb, 0xbf])) return 'utf-8';
  if (startsWithBytes(head, [0xff, 0xfe])) return 'utf-16le';
  if (startsWithBytes(head, [0xfe, 0xff])) return 'utf-16be';
  const zeros = [0, 0];
  head.subarray(0, SAMPLE_BYTES).forEach((byte, index) => byte === 0 && zeros[index % 2]++);
  const enough = Math.min(head.length, SAMPLE_BYTES) / 40;
  if (zeros[1] > enough && zeros[1] > zeros[0] * 4) return 'utf-16le';
  if (zeros[0] > enough && zeros[0] > zeros[1] * 4) return 'utf-16be';
  return undefined;
}

function damaged(name: string, encoding: Encoding): CleancopyError {
  const label = encoding === 'utf-8' ? 'UTF-8' : 'UTF-16';
  return badInput(
    'bad-encoding',
    `${name} is partly ${label} and partly something else, or is cut short. ${SAVE_AS_UTF8}`,
  );
}

function decodeWindows1252(bytes: Uint8Array, name: string): string {
  const { text, isDoubtful } = readWindows1252(bytes);
  if (/[ÂÃ][\xa0-\xbf]|â€/.test(text)) throw damaged(name, 'utf-8');
  if (isDoubtful) {
    throw badInput(
      'bad-encoding',
      `${name} is not UTF-8, UTF-16 or Windows-1252, and does not say which encoding it is in. ${SAVE_AS_UTF8}`,
    );
  }
  return text;
}

/** A decoder for successive chunks. An unmarked file is judged by the first chunk that is not all ASCII. */
function createDecoder(head: Uint8Array, name: string): (chunk: Uint8Array, last: boolean) => string {
  let encoding = markedEncoding(head, name);
  const decoder = new TextDecoder(encoding ?? 'utf-8', { fatal: true });
  /** The end of the previous chunk, when it may be the start of the first UTF-8 sequence. */
  let undecided: Uint8Array = new Uint8Array();

  return (chunk, last) => {
    if (!encoding?.startsWith('utf-16') && chunk.includes(0)) {
      throw badInput('not-text', `${name} is not a text file. ${SAVE_AS_UTF8}`);
    }
    if (encoding === 'windows-1252') return decodeWindows1252(chunk, name);
    try {
      const text = decoder.decode(chunk, { stream: !last });
      if (encoding === undefined && /[^\0-\x7f]/.test(text)) encoding = 'utf-8';
      if (encoding === undefined) undecided = concatBytes([undecided, chunk]).slice(text.length);
      return text;
    } catch {
      if (encoding !== undefined) throw damaged(name, encoding);
      encoding = 'windows-1252';
      return decodeWindows1252(concatBytes([undecided, chunk]), name);
    }
  };
}

/**
 * The text of a file in UTF-8 (with or without a byte-order mark), UTF-16 or Windows-1252.
 * Line ends are left as they are. `name` stands for the file in errors.
 */
export function decodeText(bytes: Uint8Array, name = 'The file'): string {
  return createDecoder(bytes, name)(bytes, true);
}

/** `decodeText` for a file that arrives in chunks. */
export async function* decodeChunks(chunks: AsyncIterable<Uint8Array>, name: string): AsyncGenerator<string> {
  let decode: ReturnType<typeof createDecoder> | undefined;
  let waiting: Uint8Array = new Uint8Array();
  for await (const chunk of chunks) {
    waiting = concatBytes([waiting, chunk]);
    if (waiting.length < SAMPLE_BYTES) continue;
    decode ??= createDecoder(waiting, name);
    yield decode(waiting, false);
    waiting = new Uint8Array();
  }
  yield (decode ?? createDecoder(waiting, name))(waiting, true);
}
