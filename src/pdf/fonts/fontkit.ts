import type { CustomFontSubsetEmbedder } from 'pdf-lib';

type Fontkit = Parameters<typeof CustomFontSubsetEmbedder.for>[0];

/** It is large, and only embedding a font file needs it. */
export function loadFontkit(): Promise<Fontkit> {
  return import('@cantoo/fontkit');
}
