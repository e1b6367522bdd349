// The XML inside a PDF (XMP, XFA, rich text) is often not well formed, so it is taken apart by pattern.
import { LIKELY_SPACE } from '../../match/joints.ts';

const TOKEN = /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<(?:[^<>"']|"[^<"]*"|'[^<']*')*>|[^<]+|</g;
const ATTRIBUTE = /(?<=\s)([^\s=<>"']+)(\s*=\s*)(["'])(.*?)\3/gs;
/** Attributes that are part of the format, not something that a person wrote. */
const FORMAT_ATTRIBUTE = /^(xmlns(:.*)?|xml:lang|rdf:parseType|style)$/;
const STYLING_TAG = /<\/?(?:span|font|strong|em|sub|sup|[abiu])(?:\s[^<>]*)?>/g;
const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ' }));
const LAST_CODE_POINT = 0x10ffff;

function unescape(text: string): string {
  return text.replace(/&(#x[\da-f]+|#\d+|[a-z]+);/gi, (entity, body: string) => {
    if (body[0] !== '#') return ENTITIES.get(body) ?? entity;
    const code = Number(`0${body.slice(1)}`);
    return code <= LAST_CODE_POINT ? String.fromCodePoint(code) : entity;
  });
}

function escape(text: string): string {
  return text.replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

/** Passes each piece of text, attribute value and comment through `change`, and keeps the rest as it is. */
export function mapMarkupText(xml: string, change: (text: string, isContent: boolean) => string): string {
  function mapEscaped(written: string, isContent: boolean): string {
    const text = unescape(written);
    const changed = change(text, isContent);
    return changed === text ? written : escape(changed);
  }
  return xml.replace(TOKEN, (token) => {
    if (token.startsWith('<?')) return token;
    if (token.startsWith('<!--'))
      return change(token.slice(4, -3), false) === token.slice(4, -3) ? token : '';
    if (token.startsWith('<![CDATA[')) return `<![CDATA[${change(token.slice(9, -3), true)}]]>`;
    if (token[0] !== '<') return token.trim() === '' ? token : mapEscaped(token, true);
    return token.replace(ATTRIBUTE, (whole, key: string, equals: string, quote: string, value: string) =>
      FORMAT_ATTRIBUTE.test(key) ? whole : key + equals + quote + mapEscaped(value, false) + quote,
    );
  });
}

/** The content, in which only a tag that styles text can lie inside a word; then attributes and comments. */
export function markupReadings(xml: string): string[] {
  function textsOf(source: string, ofContent: boolean): string[] {
    const texts: string[] = [];
    mapMarkupText(source, (text, isContent) => {
      if (isContent === ofContent) texts.push(text.trim());
      return text;
    });
    return texts;
  }
  const pieces = [textsOf(xml, true), textsOf(xml.replace(STYLING_TAG, ''), true)];
  return [...pieces.map((texts) => texts.join(LIKELY_SPACE)), textsOf(xml, false).join('\n\0\n')];
}

/** Custom properties are elements and attributes that the author named. */
export function customNames(xml: string): string[] {
  return [...xml.matchAll(/[<\s](?:pdfx|custom):([^\s=<>/]+)/g)].map((match) => match[1]);
}
