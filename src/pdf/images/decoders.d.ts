// pdf.js ships its picture decoders without types.
declare module 'pdfjs-dist/legacy/image_decoders/pdf.image_decoders.mjs' {
  export class JpegImage {
    constructor(options: { colorTransform?: number });
    width: number;
    height: number;
    numComponents: number;
    parse(data: Uint8Array): void;
    getData(options: { width: number; height: number; isSourcePDF: boolean }): Uint8ClampedArray;
  }

  export class JpxImage {
    static setOptions(options: {
      useWasm: boolean;
      useWorkerFetch: boolean;
      handler: { sendWithPromise(action: string, data: { filename: string }): Promise<Uint8Array> };
    }): void;
    static parseImageProperties(data: Uint8Array): { width: number; height: number };
    static decode(
      data: Uint8Array,
      options: { numComponents: number; isIndexedColormap: boolean; smaskInData: boolean },
    ): Promise<Uint8ClampedArray>;
  }

  export function setVerbosityLevel(level: number): void;
}
