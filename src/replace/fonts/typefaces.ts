// Chooses the font for a piece of new text: the PDF's own, else the user's, else the nearest that ships.
import { readFallbackFont } from '#fallback-fonts';
import type { PDFContext } from 'pdf-lib';
import { badInput } from '../../core/errors.ts';
import { type Report, warn } from '../../core/report.ts';
import type { Content, TextRun } from '../../pdf/content/types.ts';
import type { FontChar } from '../../pdf/fonts/types.ts';
import { type EmbeddedFont, embedFont } from './embedded-font.ts';
import { type Fallback, nearestFallback, plainName } from './nearest.ts';
import { ownTypeface } from './own-font.ts';
import type { Typeface } from './typeface.ts';

export interface Typefaces {
  /** Notes which glyphs a page draws: those are sure to be in their fonts. */
  learn(content: Content): void;
  /** `run` is the text being replaced, and `what` names the new text in an error. */
  choose(run: TextRun | undefined, text: string, what: string): Promise<Typeface>;
  finish(): Promise<void>;
}

/** Text as it can be drawn: one kind of space and of line end, and nothing invisible. */
export function drawable(text: string): string {
  return text
    .normalize('NFC')
    .replace(/\r\n?|[\v\f\u0085\u2028\u2029]/g, '\n')
    .replace(/[^\S\n]/g, ' ')
    .replace(/[^\P{Cc}\n]|[\u00ad\u200b\u200e\u200f\u2060]|\ufe0f/gu, '');
}

function missingLetter(letter: string, what: string): Error {
  const point = `U+${(letter.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  return badInput(
    'missing-glyph',
    `No font has the letter "${letter}" (${point}) in ${what}. Give one that has it with --font.`,
  );
}

export async function openTypefaces(
  context: PDFContext,
  file: Uint8Array | undefined,
  report: Report,
): Promise<Typefaces> {
  const given = file && (await embedFont(context, file));
  const shipped = new Map<string, EmbeddedFont>();
  const drawn = new Set<FontChar>();

  async function shippedFont(fallback: Fallback): Promise<EmbeddedFont> {
    const key = fallback.family + fallback.style;
    const font = shipped.get(key) ?? (await embedFont(context, await readFallbackFont(fallback)));
    shipped.set(key, font);
    return font;
  }

  async function substitute(
    run: TextRun | undefined,
    letters: string[],
    what: string,
  ): Promise<EmbeddedFont> {
    const hasAll = (font: EmbeddedFont): boolean => letters.every((letter) => font.has(letter));
    if (given && hasAll(given)) return given;
    const wanted = nearestFallback(run);
    const nearest = await shippedFont(wanted);
    // Of the shipped fonts, Arimo has the most letters.
    const font = hasAll(nearest) ? nearest : await shippedFont({ ...wanted, family: 'Arimo' });
    if (hasAll(font)) return font;
    const notGiven = letters.filter((letter) => !given?.has(letter));
    throw missingLetter(notGiven.find((letter) => !font.has(letter)) ?? notGiven[0], what);
  }

  return {
    learn({ glyphs }) {
      for (const char of glyphs.char) drawn.add(char);
    },
    async choose(run, text, what) {
      const line = text.replaceAll('\n', ' ');
      if (run?.state.font.vertical && line.trim() !== '') {
        throw badInput('vertical-text', `Vertical writing cannot be replaced, so ${what} has no place.`);
      }
      const own = run && (await ownTypeface(run.state.font, line, drawn));
      if (own) return own;
      const font = await substitute(run, [...new Set(line.replaceAll(' ', ''))], what);
      const name = run && plainName(run.state.font);
      const message = `The PDF's font${name ? ` ${name}` : ''} lacks letters of the new text, so ${font.name} was used.`;
      if (run) warn(report, { code: 'fallback-font', message });
      return font;
    },
    async finish() {
      for (const font of [given, ...shipped.values()]) await font?.finish();
    },
  };
}
