// The MQ coder of JBIG2 (ITU-T T.88, annex E).

// Table E.1. For each state: how likely the rarer bit is, and the state that follows a usual and a rarer one.
const LIKELIHOODS = (
  '5601 3401 1801 ac1 521 221 5601 5401 4801 3801 3001 2401 1c01 1601 5601 5401 5101 4801 3801 3401 3001 2801 ' +
  '2401 2201 1c01 1801 1601 1401 1201 1101 ac1 9c1 8a1 521 441 2a1 221 141 111 85 49 25 15 9 5 1 5601'
)
  .split(' ')
  .map((digits) => parseInt(digits, 16));
const AFTER_USUAL = LIKELIHOODS.map((_, state) => ({ 5: 38, 13: 29, 45: 45, 46: 46 })[state] ?? state + 1);
const AFTER_RARE = [
  1, 6, 9, 12, 29, 33, 6, 14, 14, 14, 17, 18, 20, 21, 14, 14, 15, 16, 17, 18, 19, 19, 20, 21, 22, 23, 24, 25,
  26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 46,
];
const SWITCHES = new Set([0, 6, 14]);

export interface ArithmeticCoder {
  /** Each item of `contexts` is a state, doubled, plus the usual bit. */
  write(contexts: Uint8Array, context: number, bit: number): void;
  finish(): Uint8Array;
}

export function arithmeticCoder(): ArithmeticCoder {
  // The first byte is not output: it takes a carry that cannot happen.
  const bytes = [0];
  let [interval, code, free] = [0x8000, 0, 12];

  function writeByte(): void {
    const last = bytes.length - 1;
    if (bytes[last] !== 0xff && code >= 0x8000000) {
      bytes[last]++;
      code &= 0x7ffffff;
    }
    const shift = bytes[last] === 0xff ? 20 : 19;
    bytes.push(code >>> shift);
    code &= (1 << shift) - 1;
    free = 27 - shift;
  }

  return {
    write(contexts, context, bit) {
      const state = contexts[context] >> 1;
      const usual = contexts[context] & 1;
      const share = LIKELIHOODS[state];
      interval -= share;
      if (bit === usual && interval >= 0x8000) {
        code += share;
        return;
      }
      if (interval < share === (bit === usual)) interval = share;
      else code += share;
      contexts[context] =
        bit === usual
          ? 2 * AFTER_USUAL[state] + usual
          : 2 * AFTER_RARE[state] + (usual ^ Number(SWITCHES.has(state)));
      do {
        interval <<= 1;
        code <<= 1;
        if (--free === 0) writeByte();
      } while (interval < 0x8000);
    },
    finish() {
      const most = code + interval;
      code |= 0xffff;
      if (code >= most) code -= 0x8000;
      for (let count = 0; count < 2; count++) {
        code <<= free;
        writeByte();
      }
      return Uint8Array.from([...bytes.slice(1), ...(bytes.at(-1) === 0xff ? [] : [0xff]), 0xac]);
    },
  };
}
