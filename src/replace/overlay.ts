// Draws new text over the page, for when there is no old text, or the old text's clip would cut it off.
import type { Matrix } from '../pdf/content/geometry.ts';
import { glyphMatrix } from '../pdf/content/glyphs.ts';
import { listWith } from '../pdf/content/resources.ts';
import type { TextRun } from '../pdf/content/types.ts';
import { valueAt } from '../pdf/document/index.ts';
import { addResource, referenceTo } from '../pdf/edit/rewriter.ts';
import { writeNumber, writeNumbers } from '../pdf/edit/syntax.ts';
import type { PageFilling } from './filling.ts';
import type { SetText } from './fonts/typeface.ts';
import { offsetOf } from './lines.ts';

/** A line of new text and where it starts, in a view. */
export interface LineOnPage {
  text: SetText;
  x: number;
  y: number;
}

interface Look {
  run: TextRun | undefined;
  turn: Matrix;
  size: number;
  em: number;
}

const DEVICE_COLOURS: Record<string, string> = { DeviceGray: 'g', DeviceRGB: 'rg', DeviceCMYK: 'k' };

function paintOf({ rewriter, edit }: PageFilling, run: TextRun | undefined): string {
  if (!run) return '0 g';
  const { context } = rewriter.pdf;
  const [page] = edit.content.sources;
  const { fill, fillAlpha } = run.state;
  const alpha =
    fillAlpha === 1
      ? ''
      : ` ${addResource(rewriter, page, 'ExtGState', context.register(context.obj({ ca: fillAlpha })))} gs`;
  if (Object.hasOwn(DEVICE_COLOURS, fill.space))
    return `${writeNumbers(fill.components)} ${DEVICE_COLOURS[fill.space]}${alpha}`;
  const space = fill.pattern
    ? undefined
    : valueAt(listWith(run.source, 'ColorSpace', fill.space), fill.space);
  if (!space) return `0 g${alpha}`;
  return `${addResource(rewriter, page, 'ColorSpace', context.register(space))} cs ${writeNumbers(fill.components)} scn${alpha}`;
}

export function drawOver(filling: PageFilling, { run, turn, size, em }: Look, lines: LineOnPage[]): void {
  const { rewriter, edit, overlays } = filling;
  const own = run?.state.font.dict;
  const shape = run
    ? glyphMatrix(edit.content, run.firstGlyph).slice(0, 4)
    : [...offsetOf(turn, em), ...offsetOf(turn, 0, size)];
  for (const { text, x, y } of lines) {
    const ref = text.face.ref ?? (own && referenceTo(own));
    if (!ref) continue;
    const font = addResource(rewriter, edit.content.sources[0], 'Font', ref);
    const place = writeNumbers([...shape, ...offsetOf(turn, x, y)]);
    overlays.push(
      `q ${paintOf(filling, run)} BT ${font} 1 Tf ${writeNumber(text.letterSpacing)} Tc ${place} Tm ${text.operand}TJ ET Q`,
    );
  }
}
