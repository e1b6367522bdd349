import { documentPart } from './package/open.ts';
import { type Package, xmlOf } from './package/parts.ts';
import { styleChain } from './styles.ts';
import type { XmlElement } from './xml/parse.ts';
import { child, closest, isOn, valueOf } from './xml/read.ts';

/**
 * A function that tells whether Word hides a run, or the mark of a paragraph when given its `w:pPr`.
 * Its own formatting decides. Else its two styles do, and each one that hides turns the other round.
 */
export function isHiddenRun(file: Package): (run: XmlElement) => boolean {
  const styles = documentPart(file, 'styles');
  const canStylesHide = styles !== undefined && xmlOf(styles).includes('vanish');
  const hides = (id: string | undefined): boolean =>
    isOn(
      styleChain(file, id)
        .map((style) => child(style, 'w:rPr', 'w:vanish'))
        .find(Boolean),
    );
  return (run) => {
    const own = child(run, 'w:rPr', 'w:vanish');
    if (own || !canStylesHide) return isOn(own);
    return (
      hides(valueOf(run, 'w:rPr', 'w:rStyle')) !== hides(valueOf(closest(run, 'w:p'), 'w:pPr', 'w:pStyle'))
    );
  };
}
