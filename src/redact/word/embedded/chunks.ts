// Plain text and web pages that Word imports when it opens the document.
import { firstIndex } from '../../../core/sorted.ts';
import type { TextMatch } from '../../../match/types.ts';
import type { Span } from '../../../word/stories/types.ts';
import { applySplices, type Splice } from '../../../word/xml/splice.ts';
import { groupOverlapping, noteMatches, type Pass, placeholderFor, replaceMatches, spanOf } from '../pass.ts';
import { INLINE_TAG } from '../secrets.ts';

const TOKEN =
  /<!--[^]*?-->|<!\[CDATA\[|<style\b[^]*?<\/style>|<[a-z/!?](?:[^<>"']|"[^"]*"|'[^']*')*>|&#?\w+;?|[^<&]+|[<&]/gi;
const ATTRIBUTE = /(?<=\s)([^\s=<>"']+)(\s*=\s*)("[^"]*"|'[^']*'|[^\s>]+)/g;
const LAYOUT_ATTRIBUTE =
  /^(xmlns.*|class|lang|dir|v?align|width|height|border|cell\w+|(col|row)span|(bg)?color|face|size|type|rel|target|charset|http-equiv)$/i;
const STYLE_SHEET = /<style\b[^>]*>([^]*?)<\/style>/gi;

/** A stretch of what the page shows, and its source. */
interface Shown extends Span {
  source: Span;
  isMarkup: boolean;
}

/** Undefined if the encoding is in doubt: guessing could miss an accented name. */
export function decodeChunk(bytes: Uint8Array): string | undefined {
  const marked = { 0xfffe: 'utf-16le', 0xfeff: 'utf-16be' }[(bytes[0] << 8) | bytes[1]];
  try {
    const text = new TextDecoder(marked ?? 'utf-8', { fatal: true }).decode(bytes);
    return /^\s*(\{\\rtf|MIME-Version)/i.test(text) || text.includes('\0') ? undefined : text;
  } catch {
    return undefined;
  }
}

/** The strings and addresses among declarations. The rest is the words of CSS, and the names of fonts. */
function writtenInCss(declarations: string): string {
  const rest = declarations.replace(/font[\w-]*\s*:[^;}]*|url\(\s*["']?data:image\/(?!svg)[^)]*\)/gi, '');
  return `\n${rest.match(/"[^"]*"|'[^']*'|(?<=url\()[^)]*/gi)?.join('\n') ?? ''}\n`;
}

function note(pass: Pass, part: string, matches: TextMatch[]): TextMatch[] {
  noteMatches(pass, matches, { kind: 'text', part });
  return matches;
}

export function redactPlainText(pass: Pass, part: string, text: string): string {
  return replaceMatches(text, note(pass, part, pass.secrets.inText(text)), pass);
}

export async function redactHtml(pass: Pass, part: string, html: string): Promise<string> {
  const { decodeHTML, encodeXML } = await import('entities');
  const splices: Splice[] = [];

  function redactMarkup(markup: string): string {
    if (/^<(!--|\?(?!xml\s)|style)/i.test(markup)) {
      const prose = markup.replace(STYLE_SHEET, (_, sheet: string) =>
        sheet.replace(/\{[^}]*\}/g, writtenInCss),
      );
      return note(pass, part, pass.secrets.inValue(decodeHTML(prose))).length > 0 ? '' : markup;
    }
    return markup.replace(ATTRIBUTE, (whole, name: string, equals: string, written: string) => {
      const value = decodeHTML(written.replace(/^(["'])(.*)\1$/s, '$2'));
      if (name.toLowerCase() === 'style')
        return note(pass, part, pass.secrets.inValue(writtenInCss(value))).length > 0 ? '' : whole;
      if (LAYOUT_ATTRIBUTE.test(name) || /^(data:image\/(?!svg)|text\/html;)/.test(value)) return whole;
      const matches = note(pass, part, pass.secrets.inValue(value));
      if (matches.length === 0) return whole;
      return `${name}${equals}"${encodeXML(replaceMatches(value, matches, pass))}"`;
    });
  }

  let text = '';
  const shown = Array.from(html.matchAll(TOKEN), ({ 0: token, index }): Shown => {
    const [source, start] = [{ start: index, end: index + token.length }, text.length];
    const isMarkup = token[0] === '<' && token.length > 1;
    const xml = isMarkup ? redactMarkup(token) : token;
    if (xml !== token) splices.push({ ...source, xml });
    if (isMarkup) text += token[1] === '!' || INLINE_TAG.test(token) ? '' : '\n';
    else text += token[0] === '&' ? decodeHTML(token) : token.replace(/\s/g, ' ');
    return { start, end: text.length, source, isMarkup };
  }).filter(({ isMarkup }) => !isMarkup);

  for (const group of groupOverlapping(note(pass, part, pass.secrets.inText(text)))) {
    const { start, end } = spanOf(group);
    const reached = shown.slice(
      firstIndex(shown, (piece) => piece.end > start),
      firstIndex(shown, (piece) => piece.start >= end),
    );
    reached.forEach((piece, index) => {
      const { source } = piece;
      const isEntity = html[source.start] === '&';
      splices.push({
        start: isEntity ? source.start : source.start + Math.max(0, start - piece.start),
        end: isEntity ? source.end : source.end - Math.max(0, piece.end - end),
        xml: index === 0 ? encodeXML(placeholderFor(pass, group).text) : '',
      });
    });
  }
  return applySplices(html, splices);
}
