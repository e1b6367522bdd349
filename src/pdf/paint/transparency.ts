// What lets through, or holds back, the paint of something that is drawn.
import type { Drawn, Path, Source } from '../content/types.ts';
import { dictAt } from '../document/index.ts';
import { isPlainBox } from './shapes.ts';

export interface Transparency {
  alpha: number;
  /** `normal` lies over what is there, and `darken` tints it, as a highlighter does. */
  blend: 'normal' | 'darken' | 'other';
  /** A see-through group, in which coats do not add up. */
  group?: Source;
}

/** A page that never restores its state piles up clips, of which the last say the most. */
const MOST_CLIPS = 16;

/** The clips that the state's box does not tell all about. */
export function clipsOf({ state }: Drawn): Path[] {
  const clips: Path[] = [];
  for (let path = state.clipPath; path && clips.length < MOST_CLIPS; path = path.state.clipPath)
    clips.push(path);
  return clips.filter((path) => !isPlainBox(path));
}

/** A transparency group is painted as a whole with the state that draws it, whatever it sets inside. */
export function transparencyOf({ state, source }: Drawn, own: number): Transparency {
  let [alpha, mode, isMasked] = [own, state.blendMode, state.softMask !== undefined];
  let group: Source | undefined;
  for (let form = source; form.invocation; form = form.invocation.source) {
    if (!dictAt(form.stream, 'Group')) continue;
    const outer = form.invocation.state;
    alpha = Math.min(alpha, outer.fillAlpha);
    if (outer.fillAlpha < 1) group = form;
    if (outer.blendMode !== 'Normal') mode = outer.blendMode;
    isMasked ||= outer.softMask !== undefined;
  }
  if (isMasked || state.isClippedToText) return { alpha, blend: 'other' };
  return {
    alpha,
    group,
    blend: /^(Normal|Compatible)$/.test(mode)
      ? 'normal'
      : /^(Multiply|Darken)$/.test(mode)
        ? 'darken'
        : 'other',
  };
}
