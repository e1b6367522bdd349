// The portable side of `#scan-assets`. The bundler makes each file a chunk that loads on first use.

const bytesOf = (module: unknown): Uint8Array => (module as { default: Uint8Array }).default;

export async function readEngineProgram(hasVectors: boolean): Promise<Uint8Array> {
  return bytesOf(
    await (hasVectors
      ? import('tesseract-programs/tesseract-core.wasm')
      : import('tesseract-programs/tesseract-core-fallback.wasm')),
  );
}

export function hasLanguage(language: string): boolean {
  return language === 'eng';
}

/** Gzipped. */
export async function readLanguage(language: string): Promise<Uint8Array> {
  if (!hasLanguage(language)) throw new Error('The language is not bundled.');
  return bytesOf(await import('@tesseract.js-data/eng/4.0.0_best_int/eng.traineddata.gz'));
}

export async function readCodeProgram(): Promise<Uint8Array> {
  return bytesOf(await import('zxing-wasm/reader/zxing_reader.wasm'));
}
