// The portable side of `#pdf-assets`. The bundler turns each folder into a chunk that loads on first use,
// so a page that embeds the library has no files to serve. Under Node they are read from disk.

/** The folders of pdfjs-dist that hold data. */
export type AssetFolder = 'cmaps' | 'standard_fonts' | 'wasm';

const LOADERS: Record<AssetFolder, (stem: string, extension: string) => Promise<unknown>> = {
  cmaps: (stem) => import(/* webpackMode: "lazy-once" */ `pdfjs-dist/cmaps/${stem}.bcmap`),
  standard_fonts: (stem, extension) =>
    extension === 'ttf'
      ? import(`pdfjs-dist/standard_fonts/${stem}.ttf`)
      : import(`pdfjs-dist/standard_fonts/${stem}.pfb`),
  wasm: (stem) => import(`pdfjs-dist/wasm/${stem}.wasm`),
};

/** Such as `readPdfAsset('wasm', 'jbig2.wasm')`. Nothing, if there is no such file. */
export async function readPdfAsset(folder: AssetFolder, file: string): Promise<Uint8Array | undefined> {
  const [stem, extension] = file.split('.');
  try {
    return ((await LOADERS[folder](stem, extension)) as { default: Uint8Array }).default.slice();
  } catch (error) {
    if ((error as { code?: string }).code === 'MODULE_NOT_FOUND') return undefined;
    throw error;
  }
}
