// The portable side of `#fallback-fonts`: the bundler makes each file a chunk that loads on first use.
import type { Fallback, Family, Style } from './nearest.ts';

const LOADERS: Record<Family, (style: Style) => Promise<unknown>> = {
  Arimo: (style) =>
    import(/* webpackInclude: /[47]00/ */ `@expo-google-fonts/arimo/${style}/Arimo_${style}.ttf`),
  Carlito: (style) => import(`@expo-google-fonts/carlito/${style}/Carlito_${style}.ttf`),
  Tinos: (style) => import(`@expo-google-fonts/tinos/${style}/Tinos_${style}.ttf`),
  Cousine: (style) => import(`@expo-google-fonts/cousine/${style}/Cousine_${style}.ttf`),
};

export async function readFallbackFont({ family, style }: Fallback): Promise<Uint8Array> {
  return ((await LOADERS[family](style)) as { default: Uint8Array }).default;
}
