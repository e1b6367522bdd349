// Drawings and shapes that are hidden in Word's selection pane.
import type { XmlElement } from '../../word/xml/parse.ts';
import { attribute, child, findAll, isTrue, localName, walk } from '../../word/xml/read.ts';

const GROUP = /^(wgp|grpSp|wpc)$/;

/** A hidden VML shape with nothing in it is Word's own, such as the one that comes with a watermark. */
function isInvisibleVml(shape: XmlElement): boolean {
  return (
    shape.name.startsWith('v:') &&
    /visibility:\s*hidden/.test(attribute(shape, 'style') ?? '') &&
    findAll(shape, 'v:textbox', 'v:textpath', 'v:imagedata').length > 0
  );
}

function isInvisibleMember(shape: XmlElement): boolean {
  // A picture keeps these properties one level deeper than a shape does.
  const holder = child(shape, 'pic:nvPicPr') ?? shape;
  const properties = holder.children.find((next) => localName(next) === 'cNvPr');
  return isTrue(attribute(properties, 'hidden'));
}

/** For the child of a run. */
export function isInvisibleDrawing(element: XmlElement): boolean {
  if (element.name === 'w:pict') return element.children.length > 0 && element.children.every(isInvisibleVml);
  const drawing = child(element, 'mc:Choice', 'w:drawing') ?? element;
  return drawing.name === 'w:drawing' && isTrue(attribute(child(drawing.children[0], 'wp:docPr'), 'hidden'));
}

/** The invisible shapes of drawings that also hold something else. */
export function invisibleShapes(root: XmlElement): XmlElement[] {
  const shapes: XmlElement[] = [];
  walk(root, (element) => {
    const { name, children } = element;
    // An object or a control refers to its shape.
    const isPlainPicture = name === 'w:pict' && children.every((next) => next.name.startsWith('v:'));
    if (isPlainPicture || name === 'v:group') shapes.push(...children.filter(isInvisibleVml));
    else if (!name.startsWith('w:') && GROUP.test(localName(element)))
      shapes.push(...children.filter(isInvisibleMember));
  });
  return shapes;
}
