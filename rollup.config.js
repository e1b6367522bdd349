// Bundles the declarations that tsc wrote, so that users get only the public types and need no others.
import path from 'node:path';
import { dts } from 'rollup-plugin-dts';

const DECLARATIONS = '.declarations';

export default {
  input: { index: `${DECLARATIONS}/index.d.ts`, node: `${DECLARATIONS}/runner/index.d.ts` },
  output: { dir: 'dist/types', chunkFileNames: 'shared.d.ts' },
  external: (id) => !id.startsWith('.') && !path.isAbsolute(id),
  treeshake: { moduleSideEffects: false },
  plugins: [dts()],
};
