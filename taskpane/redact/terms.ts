/** Word's marks for a comment and an optional hyphen, which take no room in the text. */
// eslint-disable-next-line no-control-regex
const UNSEEN = /[\x05\x1f]/g;
const UNBREAKING_HYPHEN = '\x1e';

/**
 * The terms in pasted or selected text. It is cut at line ends, cell ends and note marks, since on the page
 * something else may stand there. Leftovers such as a lone comma would match all over the document.
 */
export function termsIn(text: string): string[] {
  const pieces = text
    .replace(UNSEEN, '')
    .replaceAll(UNBREAKING_HYPHEN, '-')
    .split(/\p{Cc}/u);
  return pieces.map((piece) => piece.trim()).filter((piece) => /[\p{L}\p{N}]/u.test(piece));
}
