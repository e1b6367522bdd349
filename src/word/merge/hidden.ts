// The host's styles win, but not so far as to show what the source hid: that may be a note for its author only.
import { isHiddenRun } from '../hidden.ts';
import { styleChain } from '../styles.ts';
import type { XmlElement } from '../xml/parse.ts';
import { attribute, child, isOn } from '../xml/read.ts';
import { find, node, setChild, valueAt, wordNames, type XmlNode } from './nodes.ts';
import { adoptStyle, wasCopied } from './styles.ts';
import type { Transfer } from './transfer.ts';

const BEFORE_VANISH = wordNames(
  'rStyle rFonts b bCs i iCs caps smallCaps strike dstrike outline shadow emboss imprint noProof snapToGrid',
);

const vanishIn = (style: XmlElement): XmlElement | undefined => child(style, 'w:rPr', 'w:vanish');

/** Whether a style of the source hides text once it is the host's. */
function hidesInHost(transfer: Transfer, sourceId: string | undefined): boolean {
  for (const style of styleChain(transfer.source, sourceId)) {
    const id = attribute(style, 'w:styleId') ?? '';
    const hostId = adoptStyle(transfer, id);
    if (!wasCopied(transfer, id))
      return isOn(styleChain(transfer.host.file, hostId).map(vanishIn).find(Boolean));
    if (vanishIn(style)) return isOn(vanishIn(style));
  }
  return false;
}

/** Hides directly each run that only the source's styles hide. Call it before they are adopted. */
export function keepHidden(transfer: Transfer, root: XmlNode): void {
  const isHidden = isHiddenRun(transfer.source);
  const wouldShow = (run: XmlNode, paragraph: XmlNode | undefined): boolean =>
    !find(run, 'w:rPr', 'w:vanish') &&
    hidesInHost(transfer, valueAt(run, 'w:rPr', 'w:rStyle')) ===
      hidesInHost(transfer, valueAt(paragraph, 'w:pPr', 'w:pStyle'));
  const visit = (next: XmlNode, paragraph: XmlNode | undefined): void => {
    if (next.name === 'w:r' && next.origin && isHidden(next.origin) && wouldShow(next, paragraph)) {
      const properties = find(next, 'w:rPr') ?? setChild(next, node('w:rPr'), () => true);
      setChild(properties, node('w:vanish'), (name) => !BEFORE_VANISH.includes(name));
    }
    for (const inner of next.children) visit(inner, next.name === 'w:p' ? next : paragraph);
  };
  visit(root, undefined);
}
