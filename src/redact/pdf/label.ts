import { LABEL_ALIGNMENTS } from '../../core/choices.ts';
import { writeNumber, writeNumbers } from '../../pdf/edit/syntax.ts';
import { contrastTo, writeFill } from './colour.ts';
import type { LabelFont } from './label-font.ts';
import type { Look } from './look.ts';

const LARGEST_SIZE = 12;
const SMALLEST_SIZE = 1;
const SHRINK = 0.95;
/** As parts of the font size. */
const [LINE_HEIGHT, CAP_HEIGHT, PADDING] = [1.15, 0.72, 0.1];
/** Keeps a repeated label in an absurdly large box from filling the memory. */
const MOST_LINES = 500;
const MOST_REPEATS = 200;

interface Layout {
  size: number;
  lines: string[];
}

function wrap(label: string, font: LabelFont, room: number): string[] {
  return label.split(/\r\n?|\n/).flatMap((paragraph) => {
    const lines: string[] = [];
    for (const word of paragraph.trim().split(/\s+/)) {
      const longer = `${lines.at(-1)} ${word}`;
      if (lines.length > 0 && font.widthOf(longer) <= room) lines[lines.length - 1] = longer;
      else lines.push(word);
    }
    return lines;
  });
}

function layOut({ label, labelSize, repeat }: Look, font: LabelFont, width: number, height: number): Layout {
  for (let size = labelSize ?? LARGEST_SIZE; ; size *= SHRINK) {
    const room = width / size - 2 * PADDING;
    const lines = wrap(label, font, room);
    const rows = Math.floor((height / size + LINE_HEIGHT - 1) / LINE_HEIGHT);
    const fits = lines.length <= rows && lines.every((line) => font.widthOf(line) <= room);
    if (!fits && size > SMALLEST_SIZE) continue;
    if (!fits || !repeat) return { size, lines };

    const space = font.widthOf(' ');
    const across = lines.length > 1 ? 1 : Math.floor((room + space) / (font.widthOf(lines[0]) + space));
    const row = lines.map((line) => new Array<string>(Math.min(across, MOST_REPEATS)).fill(line).join(' '));
    const down = Math.floor(Math.min(rows, MOST_LINES) / row.length) || 1;
    return { size, lines: new Array<string[]>(down).fill(row).flat() };
  }
}

/** Draws the label in a box whose lower left corner is the origin. It shrinks until it fits. */
export function writeLabel(
  look: Look,
  font: LabelFont,
  fontName: string,
  width: number,
  height: number,
): string {
  const { size, lines } = layOut(look, font, width, height);
  const firstBaseline = (height + size * ((lines.length - 1) * LINE_HEIGHT - CAP_HEIGHT)) / 2;
  const shown = lines.map((line, row) => {
    const spare = width - size * (font.widthOf(line) + 2 * PADDING);
    const x = size * PADDING + (spare * LABEL_ALIGNMENTS.indexOf(look.align)) / 2;
    return `1 0 0 1 ${writeNumbers([x, firstBaseline - row * size * LINE_HEIGHT], 3)} Tm ${font.encode(line)} Tj`;
  });
  const colour = writeFill(look.labelColour ?? contrastTo(look.fill));
  const clip = `0 0 ${writeNumbers([width, height], 3)} re W n`;
  return `${clip} BT ${colour} ${fontName} ${writeNumber(size, 3)} Tf\n${shown.join('\n')}\nET`;
}
