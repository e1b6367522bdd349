// A Strict file has its shapes, groups and canvases in the namespace of their anchors. In any other file Word
// gives each a namespace of its own, and needs the content of a text box to be `w:txbxContent`.
import { isTextBoxContent } from '../stories/content.ts';
import { localName } from '../xml/read.ts';
import type { XmlNode } from './nodes.ts';

const WORD_2010 = '{http://schemas.microsoft.com/office/word/2010/wordprocessing';
const [SHAPE, GROUP, CANVAS] = ['Shape', 'Group', 'Canvas'].map((kind) => `${WORD_2010}${kind}}`);
const OWN_NAMESPACE: Record<string, string | undefined> = {
  'wp:wsp': SHAPE,
  'wp:wgp': GROUP,
  'wp:wpc': CANVAS,
  'wp:contentPart': 'w14:',
};

function inheritedFrom(parent: XmlNode): string | undefined {
  // A chart on a canvas is described like one in a group.
  if (parent.name === `${CANVAS}graphicFrame`) return GROUP;
  return [SHAPE, GROUP, CANVAS, 'w14:'].find((namespace) => parent.name.startsWith(namespace));
}

/** `parent` has been renamed already. */
export function transitionalName(next: XmlNode, parent: XmlNode): string {
  if (isTextBoxContent(next)) return 'w:txbxContent';
  const namespace = next.name.startsWith('wp:') && (OWN_NAMESPACE[next.name] ?? inheritedFrom(parent));
  return namespace ? namespace + localName(next) : next.name;
}
