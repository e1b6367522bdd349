import type { PDFDict, PDFRef, PDFStream } from 'pdf-lib';
import type { Font, FontChar } from '../fonts/types.ts';
import type { Box, Matrix } from './geometry.ts';

/** A string is a name without its slash; bytes are a PDF string. */
export type Operand = number | boolean | null | string | Uint8Array | Operand[] | OperandDict;
export type OperandDict = Map<string, Operand>;

/** Bytes `start` up to `end` of `source.bytes`: one operator with its operands, unless said otherwise. */
export interface Span {
  source: Source;
  start: number;
  end: number;
}

/** One execution of a content stream. A form that is drawn twice is two sources with the same bytes. */
export interface Source {
  /** Decoded. The streams of a page are joined by line feeds. */
  bytes: Uint8Array;
  /** The resources in force, which a form may inherit from what draws it. */
  resources: PDFDict | undefined;
  /** From the stream's own space to the page's user space, with the form's Matrix included. */
  matrix: Matrix;
  /** The form, unless this is a page's own content. */
  stream?: PDFStream;
  /** The `Do` that drew the form. The outermost source has none. */
  invocation?: FormInvocation;
  /** How many `q` are still open at the end, and how many `Q` came with none open. */
  unclosedSaves: number;
  strayRestores: number;
}

/** What everything drawn has in common. */
export interface Drawn extends Span {
  /** Its place among all that the page draws: later things cover earlier ones. */
  order: number;
  state: GraphicsState;
  /** The innermost marked content around it, also from outside its form. */
  mark: Mark | undefined;
  /** The optional content that it belongs to. */
  layers: readonly Layer[];
}

export interface Paint {
  /** DeviceGray, DeviceRGB, DeviceCMYK, Pattern, or the name of a colour space in the resources. */
  space: string;
  components: readonly number[];
  pattern?: string;
}

/** The `gs` that set a soft mask, and the matrix that was current then. */
export interface SoftMaskSetting extends Span {
  name: string;
  ctm: Matrix;
}

/** Shared between the things drawn with it, and never changed. */
export interface GraphicsState {
  ctm: Matrix;
  /** Bounds of the clipping path in user space, if anything clips. */
  clip: Box | undefined;
  /** The last path that clipped. Its own state has the one before. */
  clipPath: Path | undefined;
  /** Whether the outlines of letters clip as well. */
  isClippedToText: boolean;
  fill: Paint;
  stroke: Paint;
  fillAlpha: number;
  strokeAlpha: number;
  blendMode: string;
  softMask: SoftMaskSetting | undefined;
  lineWidth: number;
  lineCap: number;
  font: Font;
  /** The font's name in the resources. Empty if a graphics state dictionary set it. */
  fontName: string;
  fontSize: number;
  charSpacing: number;
  wordSpacing: number;
  /** 1 for 100%. */
  horizontalScale: number;
  leading: number;
  rise: number;
  renderMode: number;
}

/** Marked content. Its span is the `BMC` or `BDC` operator. */
export interface Mark extends Span {
  tag: string;
  parent: Mark | undefined;
  /** Written in the stream, or the name of an entry in the resources' Properties. */
  properties: OperandDict | string | undefined;
  mcid: number | undefined;
  actualText: string | undefined;
  /** The glyphs inside it: `firstGlyph` up to `endGlyph`. */
  firstGlyph: number;
  endGlyph: number;
}

export interface Layer {
  /** One group's name, or those of all the groups of a membership dictionary. */
  names: string[];
  /** In the document's default configuration. */
  visible: boolean;
}

/** One text-showing operator. */
export interface TextRun extends Drawn {
  operator: 'Tj' | 'TJ' | "'" | '"';
  /** The text matrix as the first operand is reached, and the line matrix then in force. */
  textMatrix: Matrix;
  lineMatrix: Matrix;
  /** `textMatrix` times `state.ctm`: from text space to user space. */
  matrix: Matrix;
  /** Its glyphs: `firstGlyph` up to `endGlyph`. */
  firstGlyph: number;
  endGlyph: number;
}

/**
 * All glyphs in drawing order, as columns, since a long document has millions.
 * A glyph's index is its identity: reading a page again gives the same indices.
 */
export interface Glyphs {
  count: number;
  char: FontChar[];
  /** An index into `runs`. */
  run: Uint32Array;
  /** The pen's position in user space, with the text rise included. */
  x: Float32Array;
  y: Float32Array;
}

/** An image fills the unit square of `state.ctm`. The span of an inline one runs from `BI` to `EI`. */
export type ImagePlacement = Drawn & { box: Box } & (
    | { kind: 'xobject'; name: string; stream: PDFStream; ref: PDFRef | undefined }
    | { kind: 'inline'; dict: OperandDict; data: Uint8Array }
  );

export interface FormInvocation extends Drawn {
  name: string;
  ref: PDFRef | undefined;
  /** The form's BBox in user space. */
  box: Box;
}

/** In the space of `state.ctm`. The `v` and `y` curves are spelled out as `c`; `re` is x, y, width, height. */
export interface PathSegment {
  operator: 'm' | 'l' | 'c' | 're' | 'h';
  points: number[];
}

/** Its span runs from the first segment to the painting operator. */
export interface Path extends Drawn {
  /** Read from the stream on first use. */
  readonly segments: PathSegment[];
  /** `S`, `f*`, `n` and so on. */
  operator: string;
  filled: boolean;
  stroked: boolean;
  clip: 'W' | 'W*' | undefined;
  /** Around all control points, in user space, without the line's width. */
  box: Box;
}

/** An `sh` operator, which paints all of `state.clip`. */
export interface Shading extends Drawn {
  name: string;
}

/** All that a page or a form draws. Coordinates are in user space: /Rotate is not applied. */
export interface Content {
  /** The first is the page's own content, or the form that was asked for. */
  sources: Source[];
  runs: TextRun[];
  glyphs: Glyphs;
  images: ImagePlacement[];
  paths: Path[];
  shadings: Shading[];
  marks: Mark[];
  /** The crop box of a page, or the BBox of a form. */
  box: Box;
  /** 0, 90, 180 or 270. */
  rotation: number;
}
