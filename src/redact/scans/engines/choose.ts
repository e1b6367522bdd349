// The portable side of `#scan-engine`: a browser has only the embedded engine, with English.
import { hasLanguage } from '#scan-assets';
import { badInput } from '../../../core/errors.ts';
import type { Engine } from './types.ts';

export async function chooseEngine(languages: readonly string[]): Promise<Engine | undefined> {
  if (!languages.every(hasLanguage))
    throw badInput(
      'no-ocr-language',
      'Only English is recognised here. Use the cleancopy command for other languages.',
    );
  const { readEmbedded } = await import('./embedded.ts');
  return { lanes: () => 1, read: (request) => readEmbedded(request, languages) };
}
