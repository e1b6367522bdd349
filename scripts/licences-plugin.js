// A webpack plugin that ships the licence of every package in a bundle beside that bundle.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import webpack from 'webpack';

const PACKAGE_FOLDER = /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;
const LICENCE_FILE = /^(licen[cs]e|copying|notice)/i;

function bundledFiles({ modules, chunkGraph }) {
  return [...modules]
    .filter((module) => chunkGraph.getNumberOfModuleChunks(module) > 0)
    .flatMap((module) => module.modules ?? module)
    .flatMap(({ resource }) => (resource && PACKAGE_FOLDER.test(resource) ? resource : []));
}

/** Fonts and decoders have licences of their own, in the folders that hold them. */
function noticeOf(folder, files) {
  const { name, version, license } = JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const texts = [...new Set([folder, ...files.map((file) => path.dirname(file))])].flatMap((inner) =>
    readdirSync(inner, { withFileTypes: true })
      .filter((entry) => entry.isFile() && LICENCE_FILE.test(entry.name))
      .map((entry) => readFileSync(path.join(inner, entry.name), 'utf8').trim()),
  );
  return [`${name} ${version} (${license})`, ...new Set(texts)].join('\n\n');
}

export function licences(compiler) {
  compiler.hooks.thisCompilation.tap('licences', (compilation) => {
    compilation.hooks.additionalAssets.tap('licences', () => {
      const files = bundledFiles(compilation).sort();
      const folderOf = (file) => PACKAGE_FOLDER.exec(file)[0];
      const notices = [...new Set(files.map(folderOf))].map((folder) =>
        noticeOf(
          folder,
          files.filter((file) => folderOf(file) === folder),
        ),
      );
      const text = `${notices.join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
      compilation.emitAsset('THIRD-PARTY-LICENSES.txt', new webpack.sources.RawSource(text));
    });
  });
}
