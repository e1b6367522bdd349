// Single pages on which every row has the name and something else: a picture, a link, a mark.
import * as mupdf from 'mupdf';
import { NAME } from './inputs.js';

const ROW_HEIGHT = 14;
/** In 5 point Helvetica, where the name starts after "signed by ". */
const [NAME_LEFT, NAME_RIGHT] = [43.3, 74];

const heightOf = (rows) => rows * ROW_HEIGHT + 40;
const baselinesOf = (rows) =>
  Array.from({ length: rows }, (_, row) => heightOf(rows) - 20 - row * ROW_HEIGHT);
const aroundName = (y) => [NAME_LEFT, y - 1, NAME_RIGHT, y + 4.5];

/** `drawing` gives the operators, and `annotation` the dictionary, for the row on a baseline. */
function crowdedPage(rows, { name = NAME, drawing = () => '', annotation }) {
  const document = new mupdf.PDFDocument();
  const grey = { Subtype: 'Image', Width: 2, Height: 2, ColorSpace: 'DeviceGray', BitsPerComponent: 8 };
  const resources = {
    Font: { F1: document.addObject({ Type: 'Font', Subtype: 'Type1', BaseFont: 'Helvetica' }) },
    XObject: { Im1: document.addStream('PPPP', grey) },
  };
  const content = baselinesOf(rows).map(
    (y) =>
      `BT /F1 5 Tf 6 TL 20 ${y} Td (signed by ${name} for the client) Tj (after written notice)' ET ${drawing(y)}`,
  );
  const page = document.addPage([0, 0, 400, heightOf(rows)], 0, resources, content.join('\n'));
  if (annotation)
    page.put(
      'Annots',
      baselinesOf(rows).map((y) => document.addObject(annotation(y))),
    );
  document.insertPage(0, page);
  return document.saveToBuffer('compress').asUint8Array();
}

const link = (y) => ({
  Subtype: 'Link',
  Rect: aroundName(y),
  A: { S: 'URI', URI: '(https://example.org/)' },
});

export const withPictures = (rows) =>
  crowdedPage(rows, { drawing: (y) => `q 5 0 0 5 300 ${y} cm /Im1 Do Q` });

export const withLinks = (rows) => crowdedPage(rows, { annotation: link });

export const withMarks = (rows) =>
  crowdedPage(rows, { annotation: (y) => ({ Subtype: 'Redact', Rect: aroundName(y), IC: [0, 0, 0] }) });

/** Each name is still there, under a black box. */
export const withCovers = (rows) =>
  crowdedPage(rows, { drawing: (y) => `${NAME_LEFT} ${y - 1} ${NAME_RIGHT - NAME_LEFT} 5.5 re f` });

/** One string with all the names, each under a black box. Courier at 5 points has letters 3 points wide. */
export function coveredLine(names) {
  const document = new mupdf.PDFDocument();
  const Font = { F1: document.addObject({ Type: 'Font', Subtype: 'Type1', BaseFont: 'Courier' }) };
  const words = `${NAME} and `;
  const step = 3 * words.length;
  const boxes = Array.from({ length: names }, (_, at) => `${20 + at * step} 19 ${3 * NAME.length} 5.5 re f`);
  const content = `BT /F1 5 Tf 20 20 Td (${words.repeat(names)}) Tj ET ${boxes.join('\n')}`;
  document.insertPage(0, document.addPage([0, 0, names * step + 40, 40], 0, { Font }, content));
  return document.saveToBuffer('compress').asUint8Array();
}

/** Each line has a token, an underline and a link. */
export const withTokens = (rows) =>
  crowdedPage(rows, { name: '[name]', drawing: (y) => `20 ${y - 1} 22 .3 re f`, annotation: link });

export const nameAreas = (rows) => baselinesOf(rows).map((y) => `1:${aroundName(y)}`);
