// A PDF does not always say where its words end. Its text carries these marks where either reading is
// possible. They are Unicode noncharacters, which no document's own text needs.
import { isUnspaced } from './scripts.ts';

/** A hyphen at a line end. A literal without a hyphen reads past it; an expression sees a hyphen. */
export const LINE_HYPHEN = '\ufdd0';

/** A literal may read it as a space or as nothing; an expression sees a space. */
export const LIKELY_SPACE = '\ufdd1';

/** A literal may read it as a space or as nothing; an expression sees nothing. */
export const UNLIKELY_SPACE = '\ufdd2';

/** A line end after a hyphen, when line ends are kept. An expression sees a line feed. */
export const HYPHEN_LINE_END = '\ufdd3';

/** A space between figures that belong to different columns or rows, and so make no number together. */
export const APART = '\ufdd4';

export const JOINT_READINGS: Readonly<Record<string, string>> = {
  [LINE_HYPHEN]: '-',
  [LIKELY_SPACE]: ' ',
  [UNLIKELY_SPACE]: '',
  [HYPHEN_LINE_END]: '\n',
  [APART]: ' ',
};

const JOINTS = new RegExp(`[${Object.keys(JOINT_READINGS).join('')}]`, 'g');

/** Stands between texts that do not belong together. No selector is likely to match across it. */
export const BREAK = '\n\ufffc\n';

/** The text as a person would read it. */
export function withoutJoints(text: string): string {
  return text.replace(JOINTS, (joint) => JOINT_READINGS[joint]);
}

/** With a hyphen or a space for each joint, so that offsets stay as they are. */
export function withPlainJoints(text: string): string {
  return text.replace(JOINTS, (joint) => (joint === LINE_HYPHEN ? '-' : ' '));
}

/** A hyphen that may only be there because its line ends. */
export const ENDS_IN_HYPHEN = /[^\s-][-\u00ad\u2010\u2011]$/u;

/** What stands for the line end between two lines. A hyphen that ends the first must be marked already. */
export function lineJoint(before: string, after: string, raw: boolean): string {
  const last = before.slice(-1);
  if (last === LINE_HYPHEN) return raw ? HYPHEN_LINE_END : UNLIKELY_SPACE;
  if (raw) return '\n';
  const first = after.slice(0, 1);
  if (last < '\u0e00' && first < '\u0e00' && last !== '@' && last !== '/') return ' ';
  const [ends, starts] = [isUnspaced(last) || /[\u3000-\u303f\uff00-\uffef]/.test(last), isUnspaced(first)];
  if ((ends && starts) || last === '@') return UNLIKELY_SPACE;
  // Korean has spaces, but its lines may break anywhere.
  return ends || starts || /[/–—\uac00-\ud7af]/.test(last) ? LIKELY_SPACE : ' ';
}
