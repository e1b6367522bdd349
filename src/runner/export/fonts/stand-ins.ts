import { createRequire } from 'node:module';

const STYLES = ['400Regular', '400Regular_Italic', '700Bold', '700Bold_Italic'];

/** Carlito has the widths of Calibri, Word's usual font. Linux distributions install LibreOffice without it. */
export function standInFonts(): string[] {
  return STYLES.map((style) =>
    createRequire(import.meta.url).resolve(`@expo-google-fonts/carlito/${style}/Carlito_${style}.ttf`),
  );
}
