import { type PDFDict, PDFRef, type PDFStream } from 'pdf-lib';
import { badInput } from '../../core/errors.ts';
import { checkLimit } from '../../core/limits.ts';
import { dictAt, matrixAt, nameAt, rawAt, rectangleAt, streamAt } from '../document/objects.ts';
import { decodeStream } from '../document/streams.ts';
import { type Box, IDENTITY, intersectBoxes, multiply, transformBox, UNIT_BOX } from './geometry.ts';
import { Lexer, type Operation } from './lexer.ts';
import { type Drawing, drawn, type Handler, type Library, type Machine, nameOf } from './machine.ts';
import { ARITIES } from './operators.ts';
import { PATH_OPERATORS } from './path-operators.ts';
import { listWith } from './resources.ts';
import { endMark, initialState, STATE_OPERATORS } from './state-operators.ts';
import { checkTally } from './tally.ts';
import { emptyGlyphs, showNext, TEXT_OPERATORS } from './text-operators.ts';
import type { Content, Drawn, FormInvocation, Operand, OperandDict, Source } from './types.ts';

type Surroundings = Pick<Drawn, 'state' | 'mark' | 'layers'>;

/** What a form with no BBox is taken to span. */
const EVERYWHERE: Box = [-1e6, -1e6, 1e6, 1e6];

const HANDLERS = new Map(
  Object.entries<Handler>({
    ...STATE_OPERATORS,
    ...PATH_OPERATORS,
    ...TEXT_OPERATORS,
    Do: drawObject,
    BI: drawInlineImage,
  }).map(([operator, handle]) => [
    operator,
    { handle, arity: operator === 'BI' ? 2 : (ARITIES.get(operator) ?? -1) },
  ]),
);

/** Few pages come near either, so few pay for being counted. */
const HEAVY = { bytes: 4 * 1024 ** 2, forms: 10_000 };

function admit(drawing: Drawing, source: Source): void {
  const { sources } = drawing.content;
  const isHeavy = (): boolean => drawing.byteCount > HEAVY.bytes || sources.length > HEAVY.forms;
  const wasHeavy = isHeavy();
  checkLimit('pageBytes', (drawing.byteCount += source.bytes.length));
  checkLimit('pageForms', sources.push(source));
  if (!wasHeavy && isHeavy()) checkTally(sources[0], bytesOfForm);
}

function run(drawing: Drawing, source: Source, { state, mark, layers }: Surroundings): void {
  admit(drawing, source);
  const machine: Machine = {
    drawing,
    source,
    state,
    isStateShared: true,
    savedStates: [],
    fonts: new Map(),
    textMatrix: IDENTITY,
    lineMatrix: IDENTITY,
    mark,
    layers,
    outerLayers: [],
    pathStart: -1,
    pathPoints: [],
    pathClip: undefined,
  };
  const lexer = new Lexer(source.bytes);
  for (;;) {
    if (showNext(machine, lexer)) continue;
    const operation = lexer.next();
    if (!operation) break;
    const handler = HANDLERS.get(operation.operator);
    const { operands } = operation;
    // As in other readers, an operator short of operands does nothing, and surplus ones are dropped.
    if (!handler || operands.length < handler.arity) continue;
    const surplus = handler.arity < 0 ? 0 : operands.length - handler.arity;
    handler.handle(machine, surplus > 0 ? operands.slice(surplus) : operands, operation);
  }
  source.unclosedSaves = machine.savedStates.length;
  while (machine.outerLayers.length > 0) endMark(machine);
}

function drawInlineImage(machine: Machine, operands: Operand[], operation: Operation): void {
  const [dict, data] = operands as [OperandDict, Uint8Array];
  const box = transformBox(machine.state.ctm, UNIT_BOX);
  machine.drawing.content.images.push({ ...drawn(machine, operation), box, kind: 'inline', dict, data });
}

function drawObject(machine: Machine, [operand]: Operand[], operation: Operation): void {
  const { drawing, source } = machine;
  const name = nameOf(operand);
  const objects = listWith(source, 'XObject', name);
  const stream = streamAt(objects, name);
  if (!stream) return;
  const stored = rawAt(objects, name);
  const placement = {
    ...drawn(machine, operation),
    name,
    ref: stored instanceof PDFRef ? stored : undefined,
  };
  const layer = dictAt(stream, 'OC');
  if (layer) placement.layers = [...placement.layers, drawing.layers.layerOf(layer)];

  const subtype = nameAt(stream, 'Subtype') ?? (rawAt(stream, 'Width') ? 'Image' : 'Form');
  if (subtype === 'Image') {
    drawing.content.images.push({
      ...placement,
      box: transformBox(machine.state.ctm, UNIT_BOX),
      kind: 'xobject',
      stream,
    });
  } else if (subtype === 'Form') {
    checkAncestry(source, stream);
    runForm(drawing, stream, source.resources, placement, placement);
  }
}

function checkAncestry(drawer: Source, form: PDFStream): void {
  let depth = 0;
  for (let source: Source | undefined = drawer; source; source = source.invocation?.source) {
    checkLimit('nesting', ++depth);
    if (source.stream !== form) continue;
    throw badInput(
      'cyclic-form',
      'The PDF is damaged: a drawing in it contains itself. Get a fresh copy of the file.',
    );
  }
}

/** A form may be drawn on every page, and thousands of times on one. Keyed by the bytes, which an edit replaces. */
const decodedForms = new WeakMap<Uint8Array, WeakRef<Uint8Array>>();

function bytesOfForm(stream: PDFStream): Uint8Array {
  const packed = stream.getContents();
  let bytes = decodedForms.get(packed)?.deref();
  if (!bytes) decodedForms.set(packed, new WeakRef((bytes = decodeStream(stream))));
  return bytes;
}

function runForm(
  drawing: Drawing,
  stream: PDFStream,
  inherited: PDFDict | undefined,
  around: Surroundings,
  placement?: Omit<FormInvocation, 'box'>,
): Box {
  const own = matrixAt(stream, 'Matrix');
  const matrix = own ? multiply(own, around.state.ctm) : around.state.ctm;
  const box = transformBox(matrix, rectangleAt(stream, 'BBox') ?? EVERYWHERE);
  const source: Source = {
    bytes: bytesOfForm(stream),
    resources: dictAt(stream, 'Resources') ?? inherited,
    matrix,
    stream,
    invocation: placement && { ...placement, box },
    unclosedSaves: 0,
    strayRestores: 0,
  };
  const state = { ...around.state, ctm: matrix, clip: intersectBoxes(box, around.state.clip ?? box) };
  run(drawing, source, { state, mark: around.mark, layers: around.layers });
  return box;
}

function startDrawing(library: Library, box: Box, rotation: number): [Drawing, Surroundings] {
  const content: Content = {
    sources: [],
    runs: [],
    glyphs: emptyGlyphs(),
    images: [],
    paths: [],
    shadings: [],
    marks: [],
    box,
    rotation,
  };
  const state = initialState(library.fontOf(undefined));
  return [
    { ...library, content, itemCount: 0, byteCount: 0 },
    { state, mark: undefined, layers: [] },
  ];
}

function finish({ content }: Drawing): Content {
  content.glyphs.char.length = content.glyphs.count;
  return content;
}

export function interpretPage(
  library: Library,
  page: { bytes: Uint8Array; resources: PDFDict | undefined; box: Box; rotation: number },
): Content {
  const [drawing, around] = startDrawing(library, page.box, page.rotation);
  const { bytes, resources } = page;
  run(drawing, { bytes, resources, matrix: IDENTITY, unclosedSaves: 0, strayRestores: 0 }, around);
  return finish(drawing);
}

export function interpretForm(
  library: Library,
  stream: PDFStream,
  inherited: PDFDict | undefined,
  placement = IDENTITY,
): Content {
  const [drawing, around] = startDrawing(library, EVERYWHERE, 0);
  around.state.ctm = placement;
  drawing.content.box = runForm(drawing, stream, inherited, around);
  return finish(drawing);
}
