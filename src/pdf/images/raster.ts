/** Samples as PDF stores them: rows from the top, components interleaved, each row padded to a byte. */
export interface Raster {
  width: number;
  height: number;
  components: number;
  bits: number;
  data: Uint8Array;
}

/** Pixels `from` up to `to` of one row. */
export interface PixelRun {
  row: number;
  from: number;
  to: number;
}

export function rowBytesOf({ width, components, bits }: Omit<Raster, 'data'>): number {
  return Math.ceil((width * components * bits) / 8);
}

/** Overwrites the pixels with one sample for each component. */
export function paintRuns(raster: Raster, runs: readonly PixelRun[], colour: readonly number[]): void {
  const { components, bits, data } = raster;
  const rowBytes = rowBytesOf(raster);
  for (const { row, from, to } of runs) {
    for (let index = from * components; index < to * components; index++) {
      const sample = colour[index % components];
      const at = row * rowBytes + Math.floor((index * bits) / 8);
      if (bits === 16) {
        data[at] = sample >> 8;
        data[at + 1] = sample;
      } else {
        const shift = 8 - bits - ((index * bits) % 8);
        data[at] = (data[at] & ~(((1 << bits) - 1) << shift)) | (sample << shift);
      }
    }
  }
}

const PNG_UP = 2;

/** Each row as its difference from the row above, in PNG's form, which deflates far better. */
export function predictRows(raster: Raster): Uint8Array {
  const { height, data } = raster;
  const rowBytes = rowBytesOf(raster);
  const predicted = new Uint8Array((rowBytes + 1) * height);
  for (let row = 0, from = 0, to = 0; row < height; row++) {
    predicted[to++] = PNG_UP;
    for (const end = from + rowBytes; from < end; from++) {
      predicted[to++] = row === 0 ? data[from] : data[from] - data[from - rowBytes];
    }
  }
  return predicted;
}
