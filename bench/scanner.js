// Pages as a scanner gives them: drawn by MuPDF, askew, with noise, and stored as JPEG.
import * as mupdf from 'mupdf';

export const FONTS = ['Times-Roman', 'Helvetica', 'Courier'];
const PAPER = [0, 0, 612, 792];

/** Numbers from 0 to 1, the same in every run. */
export function seeded(seed) {
  let state = seed * 7919 + 1;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

/** Each line is a list of `{ text, isShown }`. Text that is not shown still takes its room. */
export function drawn(lines, { font = FONTS[0], size = 11, dpi = 300, skew = 0 }) {
  const face = new mupdf.Font(font);
  const [shown, hidden] = [new mupdf.Text(), new mupdf.Text()];
  lines.forEach((line, at) => {
    let pen = [size, 0, 0, -size, 66, 80 + 1.45 * size * at];
    for (const { text, isShown = true } of line) pen = showOn(isShown ? shown : hidden, face, pen, text);
  });
  const scale = mupdf.Matrix.scale(dpi / 72, dpi / 72);
  const [toMiddle, back] = [mupdf.Matrix.translate(-306, -396), mupdf.Matrix.translate(306, 396)];
  const ctm = [toMiddle, mupdf.Matrix.rotate(skew), back, scale].reduce((a, b) => mupdf.Matrix.concat(a, b));
  const pixmap = new mupdf.Pixmap(
    mupdf.ColorSpace.DeviceGray,
    mupdf.Rect.transform(PAPER, scale).map(Math.round),
    false,
  );
  pixmap.clear(255);
  const device = new mupdf.DrawDevice(mupdf.Matrix.identity, pixmap);
  device.fillText(shown, ctm, mupdf.ColorSpace.DeviceGray, [0], 1);
  device.close();
  for (const held of [device, shown, hidden]) held.destroy();
  return pixmap;
}

function showOn(text, face, [size, , , , x, y], string) {
  for (const letter of string) {
    const glyph = face.encodeCharacter(letter.codePointAt(0));
    text.showGlyph(face, [size, 0, 0, -size, x, y], glyph, letter.codePointAt(0));
    x += size * face.advanceGlyph(glyph);
  }
  return [size, 0, 0, -size, x, y];
}

/** `noise` is the share of each pixel's shade that is random. The pixmap is used up. */
export function scanned(pixmap, noise, random) {
  const pixels = pixmap.getPixels();
  for (let at = 0; at < pixels.length; at++) pixels[at] = (1 - noise) * pixels[at] + noise * 255 * random();
  const picture = { jpeg: pixmap.asJPEG(70).slice(), Width: pixmap.getWidth(), Height: pixmap.getHeight() };
  pixmap.destroy();
  return picture;
}

/** A page for each picture. A picture that is listed twice is stored twice. */
export function scanPdf(pictures) {
  const document = new mupdf.PDFDocument();
  for (const { jpeg, ...size } of pictures) {
    const kind = { Subtype: 'Image', ColorSpace: 'DeviceGray', BitsPerComponent: 8, Filter: 'DCTDecode' };
    const XObject = { Scan: document.addRawStream(jpeg, { ...kind, ...size }) };
    document.insertPage(-1, document.addPage(PAPER, 0, { XObject }, '612 0 0 792 0 0 cm /Scan Do'));
  }
  return document.saveToBuffer('').asUint8Array().slice();
}

/** The shades of each page's stored picture, whatever is drawn over it. */
export function* storedPictures(bytes) {
  const document = new mupdf.PDFDocument(bytes);
  for (let index = 0; index < document.countPages(); index++) {
    const pictures = [];
    document
      .findPage(index)
      .get('Resources', 'XObject')
      .forEach((picture) => pictures.push(picture));
    const pixmap = document
      .loadImage(pictures.find((one) => one.get('Subtype').asName() === 'Image'))
      .toPixmap();
    yield shadesOf(pixmap);
  }
}

/** The pixmap is used up. */
export function shadesOf(pixmap) {
  const shades = pixmap.getPixels().slice();
  pixmap.destroy();
  return shades;
}

/** The share of the ink in one picture that is still dark in another. */
export function inkLeft(ink, after) {
  let [all, left] = [0, 0];
  for (let at = 0; at < ink.length; at++) {
    if (ink[at] > 80) continue;
    all++;
    if (after[at] < 160) left++;
  }
  return left / all;
}
