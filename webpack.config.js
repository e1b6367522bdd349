import HtmlPlugin from 'html-webpack-plugin';
import MinimizerPlugin from 'minimizer-webpack-plugin';
import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import webpack from 'webpack';
import { licences } from './scripts/licences-plugin.js';

const dist = path.join(import.meta.dirname, 'dist');
const typescript = { test: /\.tsx?$/, loader: 'swc-loader' };
/** What `#pdf-assets`, `#scan-assets` and `#fallback-fonts` load in a browser. */
const pdfAssets = {
  test: /\.(bcmap|pfb|ttf|wasm|gz)$/,
  include: /pdfjs-dist|google-fonts|tesseract|zxing/,
  type: 'asset/bytes',
};

/** The package does not export its WebAssembly files. */
const resolve = {
  alias: { 'tesseract-programs': path.join(import.meta.dirname, 'node_modules/tesseract-wasm/dist') },
};
/** It names a worker and those files by address, for uses that we do not make of it. */
const tesseract = { include: /tesseract-wasm.*\.js$/, parser: { url: false, worker: false } };

/** Packages that find files of their own at run time, or that users may leave out. */
const INSTALLED =
  /^(pdfjs-dist(?!\/(cmaps|standard_fonts|wasm)\b)|bullmq|ioredis|office-addin-dev-certs|@matbee\/|@napi-rs\/)/;

const esModules = {
  mode: 'production',
  context: import.meta.dirname,
  experiments: { outputModule: true },
  externalsType: 'module-import',
  externals: INSTALLED,
  // Readable output: people who trust this code with secrets should be able to audit what they installed.
  optimization: { minimize: false, chunkIds: 'named' },
  performance: false,
  stats: 'errors-warnings',
};

const command = {
  ...esModules,
  name: 'command',
  target: 'node20.19',
  entry: {
    'reading-thread': './src/redact/verify/reading-thread.node.ts',
    'recognition-thread': './src/redact/scans/engines/recognition-thread.node.ts',
    index: './src/index.ts',
    node: './src/runner/index.ts',
    cli: './src/runner/cli/main.ts',
    thread: './src/runner/batch/thread.ts',
  },
  output: {
    path: dist,
    library: { type: 'module' },
    filename: '[name].js',
    chunkFilename: 'chunks/[contenthash:12].js',
    clean: { keep: /^(browser|taskpane|types)\b/ },
  },
  // Paths are resolved where the package is installed, not where it was built.
  module: {
    rules: [typescript],
    parser: { javascript: { importMeta: false, url: false, worker: false, createRequire: false } },
  },
  plugins: [
    licences,
    new webpack.BannerPlugin({ banner: '#!/usr/bin/env node', raw: true, include: 'cli.js' }),
    (compiler) =>
      compiler.hooks.assetEmitted.tap('executable', (name, { targetPath }) => {
        if (name === 'cli.js') chmodSync(targetPath, 0o755);
      }),
    // The schema comes from the built command, so it cannot fall behind what the command accepts.
    (compiler) =>
      compiler.hooks.afterEmit.tap('schema', () => {
        const schema = execFileSync(process.execPath, [path.join(dist, 'cli.js'), 'init', '--schema']);
        writeFileSync(path.join(dist, 'recipe.schema.json'), schema);
      }),
  ],
};

const browser = {
  ...esModules,
  name: 'browser',
  target: ['web', 'es2022'],
  entry: { index: './src/index.ts' },
  resolve,
  plugins: [licences],
  output: {
    path: path.join(dist, 'browser'),
    filename: '[name].js',
    chunkFilename: '[contenthash:12].js',
    library: { type: 'module' },
    clean: true,
  },
  module: {
    rules: [typescript, pdfAssets],
    parser: { javascript: { importMeta: false, url: false, worker: false } },
  },
};

/** Adds files and flat folders to the output as they are: `{ name in the output: source }`. */
const copy = (sources) => (compiler) =>
  compiler.hooks.thisCompilation.tap('copy', (compilation) => {
    const emit = (name, source) => {
      if (statSync(source).isDirectory()) {
        for (const file of readdirSync(source)) emit(`${name}/${file}`, path.join(source, file));
      } else {
        compilation.emitAsset(name, new webpack.sources.RawSource(readFileSync(source)), { minimized: true });
      }
    };
    compilation.hooks.additionalAssets.tap('copy', () => {
      for (const [name, source] of Object.entries(sources))
        emit(name, path.join(import.meta.dirname, source));
    });
  });

const pane = {
  name: 'pane',
  mode: 'production',
  context: import.meta.dirname,
  target: ['web', 'es2022'],
  entry: './taskpane/main.tsx',
  resolve,
  output: { path: path.join(dist, 'taskpane'), filename: '[contenthash:12].js', clean: true },
  // A view gets the names that it takes from `src/pane`, and not all that those files list.
  module: {
    rules: [
      typescript,
      pdfAssets,
      tesseract,
      { include: path.join(import.meta.dirname, 'src'), sideEffects: false },
    ],
  },
  // With the minifier built into webpack 5.114, React starts and then renders nothing.
  optimization: { minimizer: [new MinimizerPlugin({ minify: MinimizerPlugin.swcMinify, parallel: false })] },
  plugins: [
    licences,
    new HtmlPlugin({ template: 'taskpane/index.html' }),
    copy({
      'manifest.xml': 'manifest.xml',
      'help.html': 'taskpane/help.html',
      assets: 'taskpane/assets',
    }),
  ],
  performance: false,
  stats: 'errors-warnings',
};

export default [command, browser, pane];
