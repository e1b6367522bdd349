// Jest runs tests in a sandbox where each use of a global, such as Math or Uint8Array, is a slow call out of
// JavaScript. Declaring the language's own as constants makes them plain variables again.
import { runInContext } from 'node:vm';
import { TestEnvironment } from 'jest-environment-node';

const BUILT_INS =
  `Array ArrayBuffer Boolean DataView Float32Array Float64Array Int16Array Int32Array JSON Map Math
  Number Object Promise RegExp Set String Symbol Uint16Array Uint32Array Uint8ClampedArray Uint8Array WeakMap
  isNaN parseFloat parseInt`.split(/\s+/);

export default class extends TestEnvironment {
  async setup() {
    await super.setup();
    runInContext(`const { ${BUILT_INS.join(', ')} } = globalThis;`, this.getVmContext());
  }
}
