import { LABEL_ALIGNMENTS } from '../../core/choices.ts';
import { parseColour } from '../../core/colour.ts';
import { badInput } from '../../core/errors.ts';
import type { TextSelectors } from '../../match/selectors.ts';
import { stylesOf } from '../groups.ts';
import { BLACK, type Colour } from './colour.ts';
import type { BoxStyle, LabelAlign } from './options.ts';

/** How one box is drawn. */
export interface Look {
  fill: Colour;
  label: string;
  repeat: boolean;
  align: LabelAlign;
  /** By default the label is fitted to the box, in a colour that shows on the fill. */
  labelSize?: number;
  labelColour?: Colour;
}

const DEFAULT_LOOK: Look = { fill: BLACK, label: '', repeat: false, align: 'center' };

/** Makes a function that gives a group's look, or for no group the plain one. */
export function looksOf(options: BoxStyle & TextSelectors): (group?: number) => Look {
  const looks = stylesOf(options).map((style) => lookOf({ ...options, ...style }));
  return (group = -1) => looks[group + 1];
}

/** `base`, changed by whatever the style says. */
export function lookOf(style: BoxStyle, base = DEFAULT_LOOK): Look {
  const {
    fill,
    label = base.label,
    labelRepeat: repeat = base.repeat,
    labelAlign: align = base.align,
  } = style;
  if (!LABEL_ALIGNMENTS.includes(align)) {
    throw badInput('bad-option', `A label cannot be aligned "${align}". Use left, center or right.`);
  }
  const colours = fill === undefined ? {} : { fill: parseColour(fill), labelColour: undefined };
  return { ...base, ...colours, label, repeat, align };
}
