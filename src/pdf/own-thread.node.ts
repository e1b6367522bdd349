/**
 * Where there are web streams, pdf.js sets one up to unpack each page, which takes longer than its own
 * decoder does. Only for threads that we started: the globals of a user's program are not ours to change.
 */
export function hideDecompressionStreams(): void {
  Reflect.deleteProperty(globalThis, 'DecompressionStream');
}
