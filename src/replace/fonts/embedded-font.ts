// A font file, of which the letters that are used get embedded.
import { CustomFontSubsetEmbedder, type PDFContext } from 'pdf-lib';
import { badInput } from '../../core/errors.ts';
import { loadFontkit } from '../../pdf/fonts/fontkit.ts';
import type { Typeface } from './typeface.ts';

export interface EmbeddedFont extends Required<Typeface> {
  name: string;
  has(letter: string): boolean;
  /** Writes the subset into the PDF, if anything was encoded. */
  finish(): Promise<void>;
}

/** Six capitals, which must differ between the subsets in a file. */
function subsetTag(objectNumber: number): string {
  const digits = [...objectNumber.toString(26).padStart(5, '0')];
  return `Q${digits.map((digit) => String.fromCharCode(65 + parseInt(digit, 26))).join('')}`;
}

async function openFont(bytes: Uint8Array, tag: string): Promise<CustomFontSubsetEmbedder> {
  const fontkit = await loadFontkit();
  // Without ligatures every letter stays a glyph of its own, which any reader can search for.
  const features = { liga: false, clig: false };
  const { font } = await CustomFontSubsetEmbedder.for(fontkit, bytes);
  return CustomFontSubsetEmbedder.for(fontkit, bytes, `${tag}+${font.postscriptName ?? 'Font'}`, features);
}

export async function embedFont(context: PDFContext, bytes: Uint8Array): Promise<EmbeddedFont> {
  const unusable = (): never => {
    throw badInput(
      'bad-font',
      'The font file cannot be used. Give a single TrueType or OpenType font (.ttf or .otf).',
    );
  };
  const guarded = <Value>(work: () => Value): Value => {
    try {
      return work();
    } catch {
      return unusable();
    }
  };
  const ref = context.nextRef();
  const embedder = await openFont(bytes, subsetTag(ref.objectNumber)).catch(unusable);
  let isUsed = false;
  return {
    ref,
    name: embedder.font.postscriptName ?? 'the given font',
    has: (letter) => guarded(() => Boolean(embedder.font.glyphForCodePoint(letter.codePointAt(0) ?? 0)?.id)),
    encode: (word) =>
      guarded(() => {
        if (word === ' ' && !embedder.font.glyphForCodePoint(32)?.id) return undefined;
        isUsed = true;
        const hex = embedder.encodeText(word).asString();
        return { hex, width: embedder.widthOfTextAtSize(word, 1), glyphCount: hex.length / 4 };
      }),
    async finish() {
      if (isUsed) await embedder.embedIntoContext(context, ref).catch(unusable);
    },
  };
}
