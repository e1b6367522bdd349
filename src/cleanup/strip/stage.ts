import type { Report } from '../../core/report.ts';
import type { Package } from '../../word/package/parts.ts';
import type { CleanOptions, Strippable } from '../options.ts';

export function askedOf(kinds: readonly Strippable[], options: CleanOptions): Strippable[] {
  return kinds.filter((kind) => options.strip?.includes(kind));
}

/** Strips those of the kinds that the options ask for. If it returns true, the document must be read again. */
export async function stripStage(
  file: Package,
  kinds: readonly Strippable[],
  options: CleanOptions,
  report: Report,
): Promise<boolean> {
  const wanted = askedOf(kinds, options);
  if (wanted.length === 0) return false;
  const { strip } = await import('./strip.ts');
  for (const kind of wanted) strip(file, kind, options, report);
  return true;
}
