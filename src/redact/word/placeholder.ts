// What stands in for a match. Nothing about it depends on the match: not its width, not its formatting.
import { parseColour } from '../../core/colour.ts';
import { withoutForbiddenCharacters } from '../../core/xml-text.ts';
import type { XmlElement } from '../../word/xml/parse.ts';
import { child, outerXml } from '../../word/xml/read.ts';
import type { Style } from '../groups.ts';

export const BAR = '█████';
/** Has the block character on every system, or a stand-in of the same width. */
const BAR_FONT = '<w:rFonts w:ascii="Arial" w:hAnsi="Arial" w:eastAsia="Arial" w:cs="Arial"/>';
const BLANK = '\u00a0'.repeat(12);

export interface Placeholder {
  text: string;
  /** The properties of its run, sized like those of the text around it. */
  properties(neighbour: XmlElement | undefined, isHidden: boolean): string;
}

function hex(channels: readonly number[]): string {
  const digits = channels.map((channel) => Math.round(channel * 255).toString(16));
  return digits.map((pair) => pair.padStart(2, '0').toUpperCase()).join('');
}

export function placeholderOf({ label = '', fill = 'black' }: Style): Placeholder {
  const channels = parseColour(fill);
  const colour = channels.length > 0 ? channels : undefined;
  const words = withoutForbiddenCharacters(label).replace(/\s+/g, ' ').trim();
  const isDark = colour && 0.3 * colour[0] + 0.59 * colour[1] + 0.11 * colour[2] < 0.5;
  const labelColour = isDark ? 'FFFFFF' : '000000';

  function properties(neighbour: XmlElement | undefined, isHidden: boolean): string {
    const like = (...names: string[]): string =>
      names
        .flatMap((name) => child(neighbour, name) ?? [])
        .map(outerXml)
        .join('');
    const xml = [
      words ? like('w:rFonts', 'w:b', 'w:i') : BAR_FONT,
      '<w:noProof/>',
      isHidden ? '<w:vanish/>' : '',
      colour ? `<w:color w:val="${words ? labelColour : hex(colour)}"/>` : like('w:color'),
      like('w:sz', 'w:szCs'),
      colour ? `<w:shd w:val="clear" w:color="auto" w:fill="${hex(colour)}"/>` : '',
      words ? '' : like('w:rtl'),
    ];
    return `<w:rPr>${xml.join('')}</w:rPr>`;
  }
  return { text: words || (colour ? BAR : BLANK), properties };
}
