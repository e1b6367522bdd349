// Takes glyphs out of a Type 1 font, whose outlines are in a lightly enciphered part after `eexec`.
import { latin1, latin1Bytes } from '../../../core/bytes.ts';

const [FIRST_KEY, MULTIPLIER, INCREMENT] = [55665, 52845, 22719];

function cipher(bytes: Uint8Array, direction: 'encipher' | 'decipher'): Uint8Array {
  let key = FIRST_KEY;
  return bytes.map((byte) => {
    const other = byte ^ (key >> 8);
    key = (Math.imul((direction === 'decipher' ? byte : other) + key, MULTIPLIER) + INCREMENT) & 0xffff;
    return other;
  });
}

function withoutOutlines(program: string, keeps: (name: string) => boolean): string | undefined {
  const entry = /\/([^\s/]+)\s+(\d+)\s+(?:RD|-\|) /g;
  const ending = /\s*(?:ND|\|-|noaccess\s+def)\s*/y;
  let [result, copied] = ['', 0];
  entry.lastIndex = program.indexOf('/CharStrings');
  if (entry.lastIndex < 0) return undefined;
  for (let found; (found = entry.exec(program)); entry.lastIndex = ending.lastIndex) {
    ending.lastIndex = entry.lastIndex + Number(found[2]);
    if (!ending.test(program)) return undefined;
    if (keeps(found[1])) continue;
    result += program.slice(copied, found.index);
    copied = ending.lastIndex;
  }
  return result + program.slice(copied);
}

/** Returns the font's three parts, or nothing if it is not laid out as expected. */
export function keepType1Glyphs(
  font: Uint8Array,
  keeps: (name: string) => boolean,
): Uint8Array[] | undefined {
  const text = latin1(font);
  const opening = /currentfile\s+eexec(?:\r\n|[ \r\n])/.exec(text);
  if (!opening || !text.startsWith('%')) return undefined;
  const start = opening.index + opening[0].length;
  const isHex = /^[\da-f\s]{8}/i.test(text.slice(start, start + 8));
  const hexBytes = (): Uint8Array =>
    Uint8Array.from(text.slice(start).match(/[\da-f]{2}/gi) ?? [], (pair) => parseInt(pair, 16));
  const deciphered = latin1(cipher(isHex ? hexBytes() : font.subarray(start), 'decipher'));
  const closing = /closefile\s?/.exec(deciphered);
  const program = closing && withoutOutlines(deciphered.slice(0, closing.index + closing[0].length), keeps);
  if (!program) return undefined;

  const header = text
    .slice(0, start)
    .replace(/dup\s+\S+?\s*\/([^\s/]+)\s+put\s*/g, (line, name: string) => (keeps(name) ? line : ''));
  const trailer = `${`${'0'.repeat(64)}\n`.repeat(8)}cleartomark\n`;
  return [latin1Bytes(header), cipher(latin1Bytes(program), 'encipher'), latin1Bytes(trailer)];
}
