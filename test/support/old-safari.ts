/** Runs at the top of each script, in the page and in workers: takes away what Safari 16.4 does not have. */
export function becomeOldSafari() {
  if (globalThis.isOldSafari) return;
  globalThis.isOldSafari = true;
  const iterator = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
  const LACKING = [
    [globalThis, 'Iterator Float16Array ImageDecoder requestIdleCallback scheduler DisposableStack'],
    [iterator, 'map filter take drop flatMap reduce toArray forEach some every find'],
    [ReadableStream, 'from'],
    [ReadableStream.prototype, 'values'],
    [Promise, 'withResolvers try'],
    [Object, 'groupBy'],
    [Map, 'groupBy'],
    [Map.prototype, 'getOrInsert getOrInsertComputed'],
    [WeakMap.prototype, 'getOrInsert getOrInsertComputed'],
    [
      Set.prototype,
      'union intersection difference symmetricDifference isSubsetOf isSupersetOf isDisjointFrom',
    ],
    [ArrayBuffer.prototype, 'transfer transferToFixedLength detached'],
    [Uint8Array, 'fromBase64 fromHex'],
    [Uint8Array.prototype, 'toBase64 toHex setFromBase64 setFromHex'],
    [DataView.prototype, 'getFloat16 setFloat16'],
    [Math, 'sumPrecise f16round'],
    [RegExp, 'escape'],
    [Error, 'isError'],
    [URL, 'canParse parse'],
    [AbortSignal, 'any'],
    [Blob.prototype, 'bytes'],
    [Response.prototype, 'bytes'],
  ];
  for (const [owner, names] of LACKING) for (const name of names.split(' ')) delete owner[name];
  delete ReadableStream.prototype[Symbol.asyncIterator];
}
