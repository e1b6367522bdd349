/** Every content operator with how many operands it takes; -1 if that varies (ISO 32000-2, annex A). */
export const ARITIES: ReadonlyMap<string, number> = new Map(
  Object.entries({
    '-1': 'SC SCN sc scn',
    0: 'b B b* B* BI BT BX EI EMC ET EX f F f* h ID n q Q s S T* W W*',
    1: "BMC CS cs Do G g gs i j J M MP ri sh Tc Tj TJ TL Tr Ts Tw Tz w '",
    2: 'BDC d d0 DP l m Td TD Tf',
    3: 'RG rg "',
    4: 'K k re v y',
    6: 'c cm d1 Tm',
  }).flatMap(([arity, names]) => names.split(' ').map((operator) => [operator, Number(arity)] as const)),
);

const BY_PACKED_BYTES = new Map(
  [...ARITIES.keys()].map((operator) => [
    [...operator].reduce((packed, letter) => packed * 256 + letter.charCodeAt(0), 0),
    operator,
  ]),
);

/** The operator that these bytes spell, found without making a string of them. */
export function operatorAt(bytes: Uint8Array, start: number, end: number): string | undefined {
  if (end - start > 3) return undefined;
  let packed = 0;
  for (let at = start; at < end; at++) packed = (packed << 8) | bytes[at];
  return BY_PACKED_BYTES.get(packed);
}

/** Some producers leave out the space after an operator, as in `ETQ` or `q1 0 0 1 0 0 cm`. */
export function leadingOperator(word: string): string | undefined {
  if (word.length > 24) return undefined;
  return [word.slice(0, 3), word.slice(0, 2), word.slice(0, 1)].find((operator) => {
    const rest = word.slice(operator.length);
    return ARITIES.has(operator) && (/^[\d.+-]+$/.test(rest) || ARITIES.get(rest) === 0);
  });
}
