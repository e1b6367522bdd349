const ESCAPES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&apos;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
};
const FORBIDDEN_IN_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
/** All but printable ASCII, and its `&`, `<` and `>`. Most text has none, and is passed over only once. */
const MAY_NEED_CARE = /[^ -%'-;=?-~]/;

export function withoutForbiddenCharacters(text: string): string {
  return text.replace(FORBIDDEN_IN_XML, '');
}

export function escapeText(text: string): string {
  if (!MAY_NEED_CARE.test(text)) return text;
  return withoutForbiddenCharacters(text).replace(/[&<>\r]/g, (character) => ESCAPES[character]);
}

export function escapeAttribute(text: string): string {
  return withoutForbiddenCharacters(text).replace(/[&<>"'\t\n\r]/g, (character) => ESCAPES[character]);
}
