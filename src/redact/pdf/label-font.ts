import { readPdfAsset } from '#pdf-assets';
import { CustomFontSubsetEmbedder, type PDFContext, type PDFRef, StandardFontEmbedder } from 'pdf-lib';
import { badInput } from '../../core/errors.ts';
import { loadFontkit } from '../../pdf/fonts/fontkit.ts';

export interface LabelFont {
  ref: PDFRef;
  /** At size 1. */
  widthOf(text: string): number;
  /** A string operand. */
  encode(text: string): string;
}

/** The fonts of one document's labels. Each is loaded when a label first needs it. */
export interface LabelFonts {
  fontFor(label: string): Promise<LabelFont>;
  /** Embeds the letters that were used. */
  finish(): Promise<void>;
}

type Embedder = StandardFontEmbedder | CustomFontSubsetEmbedder;
type FontName = Parameters<typeof StandardFontEmbedder.for>[0];

async function loadWiderFont(): Promise<CustomFontSubsetEmbedder> {
  const fontkit = await loadFontkit();
  const file = await readPdfAsset('standard_fonts', 'LiberationSans-Regular.ttf');
  if (!file) throw badInput('missing-font', 'The font for labels is missing. Install cleancopy again.');
  return CustomFontSubsetEmbedder.for(fontkit, file, 'LABELS+LiberationSans');
}

/** `mustEmbed` rules out Helvetica, which viewers bring themselves. */
export function labelFonts(context: PDFContext, mustEmbed: boolean): LabelFonts {
  let helvetica: StandardFontEmbedder | undefined;
  let wider: CustomFontSubsetEmbedder | undefined;
  const used = new Map<Embedder, PDFRef>();

  async function embedderFor(label: string): Promise<Embedder> {
    const letters = Array.from(label.replace(/\s/g, ' '), (letter) => letter.codePointAt(0) ?? 0);
    const { encoding } = (helvetica ??= StandardFontEmbedder.for('Helvetica' as FontName));
    if (!mustEmbed && letters.every((letter) => encoding.canEncodeUnicodeCodePoint(letter))) return helvetica;
    const { font } = (wider ??= await loadWiderFont());
    if (letters.every((letter) => font.glyphForCodePoint(letter)?.id)) return wider;
    throw badInput(
      'unsupported-label',
      'A label has letters that cannot be drawn. Give one in Latin, Greek or Cyrillic letters.',
    );
  }

  return {
    async fontFor(label) {
      const embedder = await embedderFor(label);
      const ref = used.get(embedder) ?? context.nextRef();
      used.set(embedder, ref);
      // Letter by letter, because the text is drawn without kerning.
      const widthOf = (text: string): number =>
        [...text].reduce((sum, letter) => sum + embedder.widthOfTextAtSize(letter, 1), 0);
      return { ref, widthOf, encode: (text) => embedder.encodeText(text).toString() };
    },
    async finish() {
      for (const [embedder, ref] of used) await embedder.embedIntoContext(context, ref);
    },
  };
}
