const CHUNK = 8192;

/** Text that is being written, with the glyph behind each code unit. One buffer serves page after page. */
export class TextBuffer {
  units = new Uint16Array(CHUNK);
  glyphs = new Int32Array(CHUNK);
  length = 0;

  /** `glyph` is -1 for text that no glyph draws. */
  add(text: string, glyph: number): void {
    for (let at = 0; at < text.length; at++) this.addUnit(text.charCodeAt(at), glyph);
  }

  addUnit(unit: number, glyph: number): void {
    const at = this.length++;
    if (at === this.units.length) this.grow(2 * at);
    this.units[at] = unit;
    this.glyphs[at] = glyph;
  }

  private grow(capacity: number): void {
    const { units, glyphs } = this;
    (this.units = new Uint16Array(capacity)).set(units);
    (this.glyphs = new Int32Array(capacity)).set(glyphs);
  }

  charAt(at: number): string {
    return String.fromCharCode(this.units[at]);
  }

  set(at: number, character: string): void {
    this.units[at] = character.charCodeAt(0);
  }

  slice(start: number, end: number): string {
    const parts: string[] = [];
    for (let at = start; at < end; at += CHUNK) {
      parts.push(
        String.fromCharCode.apply(
          null,
          this.units.subarray(at, Math.min(end, at + CHUNK)) as unknown as number[],
        ),
      );
    }
    return parts.join('');
  }
}
