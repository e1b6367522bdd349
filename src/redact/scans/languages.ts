import { badInput } from '../../core/errors.ts';
import type { ScanOptions } from './types.ts';

export function languagesOf({ ocrLanguage = 'eng' }: ScanOptions): string[] {
  const codes = ocrLanguage.split(/[\s,+]+/).filter((code) => code !== '');
  if (codes.length > 0 && codes.every((code) => /^[a-z]{3}(_[a-z]+)*$/.test(code)))
    return [...new Set(codes)];
  throw badInput(
    'bad-option',
    'The language for recognition takes Tesseract\'s three-letter codes, such as "eng" or "eng,deu".',
  );
}
