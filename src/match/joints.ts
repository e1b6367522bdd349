// A PDF does not always say where its words end. Its text carries these marks where either reading is
// possible. They are Unicode noncharacters, which no document's own text needs.

/** A hyphen at a line end. A literal without a hyphen reads past it; an expression sees a hyphen. */
export const LINE_HYPHEN = '\ufdd0';

/** A literal may read it as a space or as nothing; an expression sees a space. */
export const LIKELY_SPACE = '\ufdd1';

/** A literal may read it as a space or as nothing; an expression sees nothing. */
export const UNLIKELY_SPACE = '\ufdd2';

/** A line end after a hyphen, when line ends are kept. An expression sees a line feed. */
export const HYPHEN_LINE_END = '\ufdd3';

export const JOINT_READINGS: Readonly<Record<string, string>> = {
  [LINE_HYPHEN]: '-',
  [LIKELY_SPACE]: ' ',
  [UNLIKELY_SPACE]: '',
  [HYPHEN_LINE_END]: '\n',
};

/** The text as a person would read it. */
export function withoutJoints(text: string): string {
  return text.replace(/[\ufdd0-\ufdd3]/g, (joint) => JOINT_READINGS[joint]);
}
