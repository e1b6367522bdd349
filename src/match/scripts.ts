/** Scripts written without spaces between words, as the inside of a character class. */
export const UNSPACED_SCRIPTS = ['Han', 'Hiragana', 'Katakana', 'Thai', 'Lao', 'Khmer', 'Myanmar']
  .map((script) => `\\p{Script=${script}}`)
  .join('')
  .concat('ー');

const UNSPACED = new RegExp(`[${UNSPACED_SCRIPTS}]`, 'u');

export function isUnspaced(character: string): boolean {
  return UNSPACED.test(character);
}
